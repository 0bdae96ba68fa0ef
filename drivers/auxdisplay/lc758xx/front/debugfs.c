// SPDX-License-Identifier: GPL-2.0-only
/* The frames last sent, field by field, to hold against a datasheet. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "../pure/layout.h"
#include "front.h"
#include "trial.h"

static struct dentry *lc758xx_debugfs_root;

static void show_field(struct seq_file *seq, const struct lc758xx_field *field, const u8 *data,
		       unsigned int pos)
{
	unsigned int len = lc758xx_field_len(field);
	bool numbered = len > 1 && field->id != LC758XX_PAB &&
			(field->id == LC758XX_D || lc758xx_is_control(field));

	seq_setwidth(seq, 11);
	seq_printf(seq, "  %s", lc758xx_field_kinds[field->id].name);
	if (numbered)
		seq_printf(seq, "%u-%u", field->first, field->last);
	seq_pad(seq, ' ');

	for (unsigned int i = pos; i < pos + len; i++)
		seq_putc(seq, data[i / BITS_PER_BYTE] & BIT(i % BITS_PER_BYTE) ? '1' : '0');
	seq_putc(seq, '\n');
}

static int frames_show(struct seq_file *seq, void *unused)
{
	struct lc758xx *lcd = seq->private;
	const struct lc758xx_field *field;

	guard(mutex)(&lcd->lock);
	if (!lcd->sent_format) {
		seq_puts(seq, "unknown: the last update failed, or a trial stands\n");
		return 0;
	}

	for (unsigned int i = 0; i < lcd->sent_format->num_frames; i++) {
		const struct lc758xx_frame *frame = &lcd->sent[i];
		unsigned int pos = 0;

		seq_printf(seq, "frame %u: ", i + 1);
		if (lcd->setup.chip->address != LC758XX_NO_ADDRESS)
			seq_printf(seq, "%02x ", lcd->setup.chip->address);
		seq_printf(seq, "%*ph\n", frame->len, frame->data);
		for (field = lcd->sent_format->layouts[i].fields; field->id; field++) {
			show_field(seq, field, frame->data, pos);
			pos += lc758xx_field_len(field);
		}
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(frames);

static void remove_directory(void *directory)
{
	debugfs_remove_recursive(directory);
}

int lc758xx_debugfs_register(struct lc758xx *lcd)
{
	struct dentry *directory = debugfs_create_dir(lcd->name, lc758xx_debugfs_root);

	debugfs_create_file("frames", 0400, directory, lcd, &frames_fops);
	debugfs_create_file("trial", 0200, directory, lcd, &lc758xx_trial_fops);

	return devm_add_action_or_reset(lcd->dev, remove_directory, directory);
}

void lc758xx_debugfs_init(void)
{
	lc758xx_debugfs_root = debugfs_create_dir("lc758xx", NULL);
}

void lc758xx_debugfs_exit(void)
{
	debugfs_remove(lc758xx_debugfs_root);
}
