// SPDX-License-Identifier: GPL-2.0-only
/*
 * The file "trial" in debugfs, through which "lc758xxctl identify" sends any frames.
 *
 * A write is a list of frames, each an address, a length in bytes, and those bytes.
 * Foreign frames can put a steady voltage on the glass, and the driver's own may not
 * reach the latches that they set. So the first write must be frames that undo the
 * later ones. Those and the display's own are sent when the file is closed, when the
 * display stops, or when nothing has been written for two seconds. If the bus fails
 * then, they are sent once it works again, if the file is still open.
 *
 * Nothing would restore a neighbour on the same CE, so its addresses are refused.
 */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../core.h"
#include "trial.h"

#define LC758XX_TRIAL_MS	2000
#define LC758XX_MAX_TRIAL_BYTES	4096
#define LC758XX_TRIAL_HEAD	2

/* The display's lock guards @undo and @shown. */
struct lc758xx_trial {
	struct lc758xx *lcd;
	struct delayed_work end_work;
	struct notifier_block listener;
	bool shown;
	u8 *undo;
	size_t undo_size;
};

static bool is_list_of_frames(const u8 *list, size_t size)
{
	size_t pos = 0;

	while (pos + LC758XX_TRIAL_HEAD <= size && list[pos + 1] &&
	       list[pos + 1] <= LC758XX_MAX_FRAME_BYTES)
		pos += LC758XX_TRIAL_HEAD + list[pos + 1];

	return size && pos == size;
}

static int check_addresses(struct lc758xx *lcd, const u8 *list, size_t size)
{
	if (!lcd->running)
		return -ENODEV;

	for (size_t pos = 0; pos < size; pos += LC758XX_TRIAL_HEAD + list[pos + 1])
		if (lc758xx_is_a_neighbours(lcd, list[pos]))
			return -EADDRINUSE;

	return 0;
}

/* Passes over the frames for a neighbour that has come since the list was checked. */
static int send_list(struct lc758xx *lcd, const u8 *list, size_t size)
{
	struct lc758xx_frame frame;
	int ret;

	for (size_t pos = 0; pos < size; pos += LC758XX_TRIAL_HEAD + frame.len) {
		frame.len = list[pos + 1];
		memcpy(frame.data, list + pos + LC758XX_TRIAL_HEAD, frame.len);
		ret = lc758xx_send_foreign(lcd, list[pos], &frame);
		if (ret && ret != -EADDRINUSE)
			return ret;
	}

	return 0;
}

static void end_trial(struct lc758xx_trial *trial)
{
	struct lc758xx *lcd = trial->lcd;
	int ret;

	if (!trial->shown || !lcd->running)
		return;

	ret = send_list(lcd, trial->undo, trial->undo_size);
	if (!ret)
		ret = lc758xx_send_all(lcd, &lcd->state);
	if (!lc758xx_heal_on_error(lcd, ret))
		trial->shown = false;
}

static void end_work(struct work_struct *work)
{
	struct lc758xx_trial *trial = container_of(work, struct lc758xx_trial, end_work.work);

	guard(mutex)(&trial->lcd->lock);
	end_trial(trial);
}

static int display_event(struct notifier_block *listener, unsigned long event, void *unused)
{
	struct lc758xx_trial *trial = container_of(listener, struct lc758xx_trial, listener);
	bool overdue = !delayed_work_pending(&trial->end_work);

	if (event == LC758XX_STOPPING || (event == LC758XX_HEALED && overdue))
		end_trial(trial);

	return NOTIFY_OK;
}

static ssize_t trial_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	struct lc758xx_trial *trial = file->private_data;
	u8 *copy, *list __free(kfree) = NULL;
	int ret;

	if (size > LC758XX_MAX_TRIAL_BYTES)
		return -EINVAL;

	/* The kfree cleanup of older kernels cannot take an ERR_PTR(). */
	copy = memdup_user(buf, size);
	if (IS_ERR(copy))
		return PTR_ERR(copy);

	list = copy;
	if (!is_list_of_frames(list, size))
		return -EINVAL;

	guard(mutex)(&trial->lcd->lock);
	ret = check_addresses(trial->lcd, list, size);
	if (ret)
		return ret;

	ret = send_list(trial->lcd, list, size);
	trial->shown = true;
	if (!trial->undo) {
		trial->undo = no_free_ptr(list);
		trial->undo_size = size;
	}
	mod_delayed_work(lc758xx_wq, &trial->end_work, msecs_to_jiffies(LC758XX_TRIAL_MS));
	if (ret)
		return ret;

	return size;
}

static int trial_open(struct inode *inode, struct file *file)
{
	struct lc758xx_trial *trial = kzalloc(sizeof(*trial), GFP_KERNEL);

	if (!trial)
		return -ENOMEM;

	trial->lcd = inode->i_private;
	lc758xx_get(trial->lcd);
	INIT_DELAYED_WORK(&trial->end_work, end_work);
	trial->listener.notifier_call = display_event;
	lc758xx_listen(trial->lcd, &trial->listener);
	file->private_data = trial;

	return nonseekable_open(inode, file);
}

static int trial_release(struct inode *inode, struct file *file)
{
	struct lc758xx_trial *trial = file->private_data;

	cancel_delayed_work_sync(&trial->end_work);
	end_work(&trial->end_work.work);
	lc758xx_unlisten(trial->lcd, &trial->listener);
	lc758xx_put(trial->lcd);
	kfree(trial->undo);
	kfree(trial);

	return 0;
}

const struct file_operations lc758xx_trial_fops = {
	.owner = THIS_MODULE,
	.open = trial_open,
	.write = trial_write,
	.release = trial_release,
};
