// SPDX-License-Identifier: GPL-2.0-only
/*
 * The compiled form of a layout file. People keep these, so version 1 must load for good.
 *
 *   "LC758XX", and the version
 *   The chip's name, in 16 bytes that end with zeros
 *   The CCB address
 *   The number of duties, plus LC758XX_LAYOUT_NO_ADDRESS if the chip has no address
 *   For each duty: its commons, its &enum lc758xx_evidence and its number of frames
 *     For each frame: its fields, and then a 0
 *       For each field: its &enum lc758xx_field_id, the value of DD, and the
 *       numbers of its first and its last bit, in two bytes each with the low one first
 *   A byte that brings the sum of all to 0
 */

#include <linux/string.h>

#include "layout.h"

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
	*out++ = LC758XX_LAYOUT_VERSION;
	memset(out, 0, LC758XX_NAME_SIZE);
	memcpy(out, chip->name, strlen(chip->name));
	out += LC758XX_NAME_SIZE;
	*out++ = chip->address & 0xff;

	count = out++;
	for (*count = 0; formats[*count].num_frames; ++*count)
		out = save_format(&formats[*count], out);
	if (chip->address == LC758XX_NO_ADDRESS)
		*count += LC758XX_LAYOUT_NO_ADDRESS;
	*out = -lc758xx_layout_sum(bytes, out - bytes);

	return out + 1 - bytes;
}
