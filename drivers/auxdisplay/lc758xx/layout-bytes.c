// SPDX-License-Identifier: GPL-2.0-only
/*
 * The compiled form of a layout file. People keep these, so version 1 must load for good.
 *
 *   "LC758XX", and the version
 *   The chip's name, in 16 bytes that end with zeros
 *   The CCB address, and the number of duties
 *   For each duty: its commons, its &enum lc758xx_evidence and its number of frames
 *     For each frame: its fields, and then a 0
 *       For each field: its &enum lc758xx_field_id, the value of DD, and the
 *       numbers of its first and its last bit, in two bytes each with the low one first
 *   A byte that brings the sum of all to 0
 */

#include <linux/string.h>

#include "layout.h"

#define LC758XX_MAGIC_SIZE	(sizeof(LC758XX_LAYOUT_MAGIC) - 1)
#define LC758XX_VERSION		1

struct reader {
	const u8 *bytes;
	size_t size;
	size_t pos;
};

static u8 sum(const u8 *bytes, size_t size)
{
	u8 total = 0;

	while (size--)
		total += *bytes++;

	return total;
}

static u8 *save_format(const struct lc758xx_format *format, u8 *out)
{
	const struct lc758xx_field *field;

	*out++ = format->commons;
	*out++ = format->evidence;
	*out++ = format->num_frames;

	for (unsigned int i = 0; i < format->num_frames; i++) {
		for (field = format->layouts[i].fields; field->id; field++) {
			*out++ = field->id;
			*out++ = field->direction;
			*out++ = field->first & 0xff;
			*out++ = field->first >> 8;
			*out++ = field->last & 0xff;
			*out++ = field->last >> 8;
		}
		*out++ = LC758XX_END;
	}

	return out;
}

/**
 * lc758xx_layout_save() - compile a chip's frames
 * @chip: the chip, for its name and its address
 * @formats: the frames
 * @bytes: room for %LC758XX_MAX_LAYOUT_BYTES
 *
 * Return: the number of bytes.
 */
size_t lc758xx_layout_save(const struct lc758xx_chip *chip, const struct lc758xx_format *formats,
			   u8 *bytes)
{
	u8 *out = bytes, *count;

	memcpy(out, LC758XX_LAYOUT_MAGIC, LC758XX_MAGIC_SIZE);
	out += LC758XX_MAGIC_SIZE;
	*out++ = LC758XX_VERSION;
	memset(out, 0, LC758XX_NAME_SIZE);
	memcpy(out, chip->name, strlen(chip->name));
	out += LC758XX_NAME_SIZE;
	*out++ = chip->address;

	count = out++;
	for (*count = 0; formats[*count].num_frames; ++*count)
		out = save_format(&formats[*count], out);
	*out = -sum(bytes, out - bytes);

	return out + 1 - bytes;
}

/* Past the end it gives zeros, and the caller finds that out from the position. */
static u8 next(struct reader *in)
{
	return in->pos++ < in->size ? in->bytes[in->pos - 1] : 0;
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
	if (next(&in) != LC758XX_VERSION)
		return lc758xx_refuse(fault,
				      "is in another version of the format; compile it again");
	if (sum(bytes, size) || !load_all(file, &in))
		return lc758xx_refuse(fault, "is damaged; compile it again");

	return lc758xx_layout_check(file, fault);
}
