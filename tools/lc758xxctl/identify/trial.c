// SPDX-License-Identifier: GPL-2.0-only
/* Building trials. They are for known layouts, whose D bits come first in a frame. */

#include <string.h>

#include "identify/trial.h"

/* Returns the index of the trial's frame that has this layout's length and DD, or -1. */
int trial_find_frame(const struct trial *trial, const struct lc758xx_layout *layout)
{
	unsigned int bits = lc758xx_layout_bits(layout);
	const struct lc758xx_field *dd = layout->fields;

	while (dd->id && dd->id != LC758XX_DD)
		dd++;

	for (unsigned int i = 0; i < trial->count; i++) {
		bool fits = trial->rest[i].len == bits / BITS_PER_BYTE;

		for (unsigned int n = 0; fits && dd->id && n < lc758xx_field_len(dd); n++)
			fits = frame_bit(&trial->rest[i], bits - 1 - n) == (dd->direction >> n & 1);
		if (fits)
			return i;
	}

	return -1;
}

/* Adds such a frame at rest, unless the trial has one. Returns its index. */
unsigned int trial_add_frame(struct trial *trial, const struct lc758xx_layout *layout)
{
	int index = trial_find_frame(trial, layout);
	struct lc758xx_frame frame = {};
	unsigned int pos = 0;

	if (index >= 0)
		return index;

	for (const struct lc758xx_field *field = layout->fields; field->id; field++)
		for (unsigned int n = lc758xx_field_len(field); n--; pos++)
			if (field->id == LC758XX_ONE ||
			    (field->id == LC758XX_DD && (field->direction >> n & 1)))
				frame_set_bits(&frame, pos, 1);
	frame.len = pos / BITS_PER_BYTE;

	trial->rest[trial->count] = frame;
	trial->sets[0][trial->count] = frame;
	trial->sets[1][trial->count] = frame;

	return trial->count++;
}

/* The same for a frame of which only the length and the DD are known */
unsigned int trial_add_code(struct trial *trial, unsigned int bits, unsigned int code_bits,
			    unsigned int code)
{
	const struct lc758xx_field fields[] = {
		{ LC758XX_PAD, .first = 1, .last = bits - code_bits },
		{ code_bits ? LC758XX_DD : LC758XX_END, code, .first = 1, .last = code_bits },
		{},
	};

	return trial_add_frame(trial, &(struct lc758xx_layout){ fields });
}

void trial_set_bits(struct trial *trial, unsigned int sets, unsigned int frame, unsigned int pos,
		    unsigned int count)
{
	for (unsigned int set = 0; set < 2; set++)
		if (sets & BIT(set))
			frame_set_bits(&trial->sets[set][frame], pos, count);
}

/* Sets the D bits from @first to @last, as far as the format has them. */
void trial_light(struct trial *trial, unsigned int sets, const struct lc758xx_format *format,
		 unsigned int first, unsigned int last)
{
	for (unsigned int i = 0; i < format->num_frames; i++) {
		const struct lc758xx_field *field = format->layouts[i].fields;
		unsigned int from = first > field->first ? first : field->first;
		unsigned int to = last < field->last ? last : field->last;

		if (field->id == LC758XX_D && from <= to)
			trial_set_bits(trial, sets, trial_add_frame(trial, &format->layouts[i]),
				       from - field->first, to + 1 - from);
	}
}

/* Clears all bits that the first set of @allowed lacks. Both trials have the same frames. */
void trial_keep_only(struct trial *trial, const struct trial *allowed)
{
	for (unsigned int set = 0; set < 2; set++)
		for (unsigned int i = 0; i < trial->count; i++)
			for (unsigned int n = 0; n < trial->rest[i].len; n++)
				trial->sets[set][i].data[n] &= allowed->sets[0][i].data[n];
}

/*
 * Makes the frames of @dark as long as can be, and switches all but their last @len bytes. A
 * chip whose frames are no longer than that either ignores these or keeps only their end.
 */
void trial_of_excess(struct trial *trial, const struct trial *dark, unsigned int len)
{
	*trial = (struct trial){ .address = dark->address, .count = dark->count };

	for (unsigned int i = 0; i < dark->count; i++) {
		const struct lc758xx_frame *own = &dark->rest[i];
		struct lc758xx_frame frame = { .len = LC758XX_MAX_FRAME_BYTES };

		memcpy(frame.data + frame.len - own->len, own->data, own->len);
		trial->rest[i] = frame;
		trial->sets[0][i] = frame;
		trial->sets[1][i] = frame;
		trial_set_bits(trial, IN_FIRST, i, 0, (frame.len - len) * BITS_PER_BYTE);
	}
}

/* Keeps the first byte of each frame of @flash, which a chip with shorter frames would drop. */
void trial_of_first_byte(struct trial *trial, const struct trial *flash)
{
	*trial = *flash;

	for (unsigned int i = 0; i < trial->count; i++) {
		trial->sets[0][i] = flash->rest[i];
		trial->sets[0][i].data[0] = flash->sets[0][i].data[0];
	}
}

bool trial_is_still(const struct trial *trial)
{
	return !memcmp(trial->sets[0], trial->sets[1], sizeof(trial->sets[0]));
}
