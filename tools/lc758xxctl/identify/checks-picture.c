// SPDX-License-Identifier: GPL-2.0-only
/*
 * The checks of a layout's D bits: where they start, where they end, and that there are no more
 *
 * The two sets of a trial differ in no control field, so only D bits can blink.
 */

#include <linux/minmax.h>

#include "identify/checks.h"

#define PICTURE	BIT_ULL(LC758XX_D)

/* A check lights at least this many segments where it can, as fewer are easy to miss. */
#define ENOUGH_SEGMENTS	8U

static void add_whole_picture(struct checks *checks)
{
	const struct lc758xx_format *format = checks->suspect->format;
	unsigned int segments = lc758xx_segments(format);
	struct trial *trial;

	trial = checks_add(checks, FOR_PROOF, REPLY_YES, PICTURE, "these frames light the glass");
	for (unsigned int d = 1; d <= segments; d++)
		trial_light(trial, d % 2 ? IN_FIRST : IN_SECOND, format, d, d);

	trial = checks_add(checks, FOR_PROOF, REPLY_NO, PICTURE,
			   "a picture that is sent again stays steady");
	trial_light(trial, IN_BOTH, format, 1, segments);
}

static void add_length(struct checks *checks)
{
	const struct family *family = checks->suspect->family;
	unsigned int bits = lc758xx_layout_bits(checks->suspect->format->layouts);
	struct trial *trial;

	trial = checks_add(checks, FOR_PROOF, REPLY_NO, PICTURE,
			   "no bit before the last %u of a frame lights anything", bits);
	trial_of_excess(trial, &family->dark, bits / BITS_PER_BYTE);

	trial = checks_add(checks, FOR_PROOF, REPLY_YES, PICTURE,
			   "the first byte of a frame of %u bits lights segments", bits);
	trial_of_first_byte(trial, &family->flash);
}

static bool has_code(const struct lc758xx_format *format, unsigned int code)
{
	const struct lc758xx_field *field;

	for (struct lc758xx_walk walk = { format }; lc758xx_next_field(&walk, &field);)
		if (field->id == LC758XX_DD && field->direction == code)
			return true;

	return false;
}

/* A field like DN may hide among the zeros before the control bits, so each is set in turn. */
static void repeat_with_each_zero_set(struct check *check, const struct lc758xx_format *format)
{
	const struct lc758xx_field *field = format->layouts[0].fields;

	if (field[1].id != LC758XX_PAD || !lc758xx_is_control(&field[2]) ||
	    lc758xx_find_field(format, LC758XX_DN) || lc758xx_find_field(format, LC758XX_K))
		return;

	for (unsigned int n = 0; n < lc758xx_field_len(&field[1]) && n + 1 < MAX_IN_A_ROW; n++) {
		struct trial *trial = &check->trials[check->count++];

		*trial = check->trials[0];
		trial->sets[0][0] = trial->rest[0];
		trial_set_bits(trial, IN_BOTH, 0, lc758xx_field_len(field) + n, 1);
	}
}

/* One more pin in each frame that has room for it, and half of each frame that it lacks */
static void add_nothing_more(struct checks *checks)
{
	const struct lc758xx_format *format = checks->suspect->format;
	unsigned int code_bits = lc758xx_field_width(format, LC758XX_DD);
	unsigned int bits = lc758xx_layout_bits(format->layouts);
	struct trial *trial;

	trial = checks_add(checks, FOR_BOTH, REPLY_NO, PICTURE,
			   "nothing lights after the D bits of a frame, or in another frame");
	trial->faint = true;

	for (unsigned int i = 0; i < format->num_frames; i++) {
		const struct lc758xx_field *field = format->layouts[i].fields;

		if (field->id == LC758XX_D && field[1].id == LC758XX_PAD)
			trial_set_bits(trial, IN_FIRST, trial_add_frame(trial, &format->layouts[i]),
				       lc758xx_field_len(field),
				       min(lc758xx_field_len(&field[1]), format->commons));
	}

	for (unsigned int code = 0; code_bits && code < BIT(code_bits); code++)
		if (!has_code(format, code))
			trial_set_bits(trial, IN_FIRST,
				       trial_add_code(trial, bits, code_bits, code), 0, bits / 2);

	if (trial_is_still(trial))
		checks->count--;
	else
		repeat_with_each_zero_set(&checks->all[checks->count - 1], format);
}

static void add_frame_end(struct checks *checks, unsigned int index)
{
	const struct suspect *suspect = checks->suspect;
	const struct lc758xx_format *format = suspect->format;
	const struct lc758xx_field *field = format->layouts[index].fields;
	const struct trial *flash = &suspect->family->flash;
	unsigned int last = field->last, count = ENOUGH_SEGMENTS;
	struct trial *trial;

	/* The last two pins may wait for a control field, whose own checks then light them. */
	if (last == lc758xx_segments(format) &&
	    (lc758xx_find_field(format, LC758XX_DN) || lc758xx_find_field(format, LC758XX_K)))
		last -= 2 * format->commons;

	/* Where the frame is shorter in another of the family, only its very last pin can tell. */
	if (!frame_bit(&flash->sets[0][trial_find_frame(flash, &format->layouts[index])],
		       last - field->first))
		count = format->commons;

	/* A frame that ends in part of a pin differs from a rival's by just that part. */
	if (lc758xx_field_len(field) % format->commons)
		count = lc758xx_field_len(field) % format->commons;

	trial = checks_add(checks, FOR_BOTH, REPLY_YES, PICTURE,
			   "the end of frame %u lights, from D%u on", index + 1, last + 1 - count);
	trial->faint = true;
	trial_light(trial, IN_FIRST, format, last + 1 - count, last);

	/* If the glass lacks that pin, a chip that drops malformed frames can still tell. */
	trial = checks_add(checks, FOR_SEARCH, REPLY_YES, 0, "frame %u lights", index + 1);
	trial_light(trial, IN_FIRST, format, field->first, field->last);
}

/* A chip with keys lends them its last pins. Without the bits for that, those may be hidden. */
static bool may_hide_pins(const struct suspect *suspect)
{
	return suspect->layout->file.chip.key_address &&
	       !lc758xx_find_field(suspect->format, LC758XX_K) &&
	       !lc758xx_find_field(suspect->format, LC758XX_KC);
}

void checks_add_picture(struct checks *checks)
{
	const struct lc758xx_format *format = checks->suspect->format;

	add_whole_picture(checks);
	add_length(checks);
	add_nothing_more(checks);
	for (unsigned int i = 0; i < format->num_frames; i++)
		if (format->layouts[i].fields->id == LC758XX_D)
			add_frame_end(checks, i);
	if (!may_hide_pins(checks->suspect))
		checks->provable |= PICTURE;
}
