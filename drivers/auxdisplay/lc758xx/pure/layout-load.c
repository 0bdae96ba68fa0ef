// SPDX-License-Identifier: GPL-2.0-only
/* Reading a compiled layout file, whose form layout-save.c describes. */

#include <linux/string.h>

#include "layout.h"

struct reader {
	const u8 *bytes;
	size_t size;
	size_t pos;
};

/* Past the end it gives zeros, and the caller finds that out from the position. */
static u8 next(struct reader *in)
{
	size_t pos = in->pos++;

	return pos < in->size ? in->bytes[pos] : 0;
}

static u16 next_two(struct reader *in)
{
	u8 low = next(in);

	return low | next(in) << 8;
}

static bool load_frame(struct lc758xx_layout_file *file, struct lc758xx_layout *layout,
		       struct reader *in)
{
	layout->fields = &file->fields[file->num_fields];

	while (file->num_fields < LC758XX_MAX_LAYOUT_FIELDS) {
		struct lc758xx_field *field = &file->fields[file->num_fields++];

		field->id = next(in);
		if (field->id == LC758XX_END)
			return true;
		if (field->id >= LC758XX_NUM_FIELD_IDS)
			return false;

		field->direction = next(in);
		field->first = next_two(in);
		field->last = next_two(in);
	}

	return false;
}

static bool load_format(struct lc758xx_layout_file *file, unsigned int n, struct reader *in)
{
	struct lc758xx_format *format = &file->formats[n];

	format->layouts = file->layouts[n];
	format->commons = next(in);
	format->evidence = next(in);
	format->num_frames = next(in);
	if (format->evidence >= LC758XX_NUM_GRADES || !format->num_frames ||
	    format->num_frames > LC758XX_MAX_FRAMES)
		return false;

	for (unsigned int i = 0; i < format->num_frames; i++)
		if (!load_frame(file, &file->layouts[n][i], in))
			return false;

	return true;
}

static bool load_all(struct lc758xx_layout_file *file, struct reader *in)
{
	unsigned int count;

	for (unsigned int i = 0; i < LC758XX_NAME_SIZE; i++)
		file->name[i] = next(in);
	file->chip.address = next(in);

	count = next(in);
	if (count >= LC758XX_LAYOUT_NO_ADDRESS) {
		count -= LC758XX_LAYOUT_NO_ADDRESS;
		file->chip.address = LC758XX_NO_ADDRESS;
	}
	if (file->name[LC758XX_NAME_SIZE - 1] || !count || count > LC758XX_MAX_DUTIES)
		return false;

	for (unsigned int n = 0; n < count; n++)
		if (!load_format(file, n, in))
			return false;

	return in->pos + 1 == in->size;
}

/**
 * lc758xx_layout_load() - read a compiled layout, and check all of it
 * @file: zeroed
 * @bytes: the compiled layout
 * @size: its size
 * @fault: zeroed; says why, if the layout is refused
 *
 * Return: whether it is sound.
 */
bool lc758xx_layout_load(struct lc758xx_layout_file *file, const u8 *bytes, size_t size,
			 struct lc758xx_layout_fault *fault)
{
	struct reader in = { .bytes = bytes, .size = size, .pos = LC758XX_MAGIC_SIZE };

	if (size < LC758XX_MAGIC_SIZE || memcmp(bytes, LC758XX_LAYOUT_MAGIC, LC758XX_MAGIC_SIZE))
		return lc758xx_refuse(fault,
				      "is no compiled layout; \"lc758xxctl layout\" makes one");
	if (next(&in) != LC758XX_LAYOUT_VERSION)
		return lc758xx_refuse(fault,
				      "is in another version of the format; compile it again");
	if (lc758xx_layout_sum(bytes, size) || !load_all(file, &in))
		return lc758xx_refuse(fault, "is damaged; compile it again");

	return lc758xx_layout_check(file, fault);
}
