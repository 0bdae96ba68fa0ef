// SPDX-License-Identifier: GPL-2.0-only
/*
 * The layouts that the datasheets' text leaves open
 *
 * All keep the order of the datasheet's legend, have their D bits first and in
 * whole pins, end with DD, and have one run of zeros in a frame.
 */

#include <string.h>

#include "identify/candidates.h"

#define MAX_SPLITS	6
#define LAST_CODE	7
#define HASH_PRIME	1000003

/**
 * struct doubt - what is open around one of the driver's tables
 * @name: the chip
 * @bits: the length of that table's frames
 * @split_frame: the index of a frame whose border with the next is open
 * @splits: the choices for it, from the table's own on: how many control fields
 *	the frame has, and its last D number in the default duty and in the other,
 *	where 0 is as in the table
 * @moving_zeros: the frames whose zeros may be anywhere among their control fields
 * @open_codes: the last two frames may have any rising pair of DD from the table's first on
 */
static const struct doubt {
	const char *name;
	unsigned int bits;
	unsigned int split_frame;
	struct split {
		unsigned int controls, end, other_end;
	} splits[MAX_SPLITS + 1];
	unsigned int moving_zeros;
	bool open_codes;
} doubts[] = {
	{ "lc75827", 72, .split_frame = 1, .splits = { { 0, 104 }, { 0, 100 } } },
	{ "lc75879", 80, .splits = { { 6, 68, 69 }, { 6, 64, 69 }, { 0, 76, 78 }, { 3, 68, 72 },
				     { 3, 72, 72 }, { 7, 64, 66 } } },
	{ "lc75879", 88, .moving_zeros = BIT(0) | BIT(1) | BIT(2) },
	{ "lc75890", 56, .splits = { { 0, 48 }, { 0, 44 }, { 0, 52 } },
	  .moving_zeros = BIT(3) | BIT(4), .open_codes = true },
};

/* A frame, taken apart. @place counts the control fields that come before the zeros. */
struct parts {
	struct lc758xx_field display, controls[16], direction;
	unsigned int count, place;
};

static const struct doubt *find_doubt(const struct layout *known)
{
	for (size_t i = 0; i < ARRAY_SIZE(doubts); i++)
		if (!strcmp(doubts[i].name, known->file.name) &&
		    doubts[i].bits == lc758xx_layout_bits(known->file.formats->layouts))
			return &doubts[i];

	return NULL;
}

static void take_apart(const struct lc758xx_layout *frame, struct parts *parts)
{
	memset(parts, 0, sizeof(*parts));

	for (const struct lc758xx_field *field = frame->fields; field->id; field++) {
		if (field->id == LC758XX_D)
			parts->display = *field;
		else if (field->id == LC758XX_DD)
			parts->direction = *field;
		else if (field->id == LC758XX_PAD)
			parts->place = parts->count;
		else
			parts->controls[parts->count++] = *field;
	}
}

/* Returns the end of what it has written at @out. */
static struct lc758xx_field *put_together(const struct parts *parts, unsigned int bits,
					  struct lc758xx_field *out)
{
	unsigned int zeros = bits - lc758xx_field_len(&parts->direction);

	for (unsigned int i = 0; i < parts->count; i++)
		zeros -= lc758xx_field_len(&parts->controls[i]);

	if (parts->display.id) {
		zeros -= lc758xx_field_len(&parts->display);
		*out++ = parts->display;
	}
	for (unsigned int i = 0; i <= parts->count; i++) {
		if (i == parts->place && zeros)
			*out++ = (struct lc758xx_field){ LC758XX_PAD, .first = 1, .last = zeros };
		*out++ = i < parts->count ? parts->controls[i] : parts->direction;
	}
	*out++ = (struct lc758xx_field){ LC758XX_END };

	return out;
}

/* Takes one choice among @count out of a variant's number, and counts the variants. */
struct chooser {
	unsigned int left, total;
};

static unsigned int choose(struct chooser *chooser, unsigned int count)
{
	unsigned int choice = chooser->left % count;

	chooser->left /= count;
	chooser->total *= count;

	return choice;
}

static void move_border(const struct doubt *doubt, struct chooser *chooser, bool default_duty,
			struct parts *parts)
{
	struct parts *first = &parts[doubt->split_frame], *second = first + 1;
	struct lc758xx_field all[2 * ARRAY_SIZE(first->controls)];
	unsigned int count = 0, end;
	const struct split *split;

	while (doubt->splits[count].end)
		count++;
	if (!count)
		return;

	split = &doubt->splits[choose(chooser, count)];
	end = default_duty ? split->end : split->other_end;
	if (!end)
		return;

	first->display.last = end;
	second->display.first = end + 1;

	count = first->count + second->count;
	memcpy(mempcpy(all, first->controls, first->count * sizeof(*all)), second->controls,
	       second->count * sizeof(*all));
	first->count = split->controls;
	second->count = count - split->controls;
	memcpy(first->controls, all, first->count * sizeof(*all));
	memcpy(second->controls, all + first->count, second->count * sizeof(*all));
}

static void move_codes(struct chooser *chooser, struct parts *last_two)
{
	u8 *low = &last_two[0].direction.direction, *high = &last_two[1].direction.direction;
	unsigned int codes = LAST_CODE + 1 - *low;

	for (unsigned int n = choose(chooser, codes * (codes - 1) / 2); n; n--)
		if (++*high > LAST_CODE)
			*high = ++*low + 1;
}

/* Returns the number of variants. */
static unsigned int vary(const struct layout *known, const struct lc758xx_format *format,
			 unsigned int variant, struct own_format *own)
{
	const struct lc758xx_format *usual = lc758xx_default_duty(known->file.formats);
	struct chooser chooser = { .left = variant, .total = 1 };
	const struct doubt *doubt = find_doubt(known);
	struct parts parts[LC758XX_MAX_FRAMES];
	struct lc758xx_field *out = own->fields;

	own->format = *format;
	if (!doubt)
		return 1;

	for (unsigned int i = 0; i < format->num_frames; i++)
		take_apart(&format->layouts[i], &parts[i]);

	move_border(doubt, &chooser, format == usual, parts);
	if (doubt->open_codes)
		move_codes(&chooser, &parts[format->num_frames - 2]);

	/* Another duty has fewer frames of D bits, but the same ones with control fields. */
	for (unsigned int i = 0, same = 0; i < usual->num_frames; i++) {
		if (!(doubt->moving_zeros & BIT(i)))
			continue;
		while (!parts[same].count)
			same++;
		parts[same].place += choose(&chooser, parts[same].count + 1);
		parts[same].place %= parts[same].count + 1;
		same++;
	}

	own->format.layouts = own->frames;
	for (unsigned int i = 0; i < format->num_frames; i++) {
		own->frames[i].fields = out;
		out = put_together(&parts[i], doubt->bits, out);
	}

	return chooser.total;
}

unsigned int variant_count(const struct layout *known)
{
	struct own_format own;

	return vary(known, known->file.formats, 0, &own);
}

/* @format is one of the duties of @known. */
void variant_make(const struct layout *known, const struct lc758xx_format *format,
		  unsigned int variant, struct own_format *own)
{
	vary(known, format, variant, own);
}

/* A hash of where some fields are. Bit n of @fields is the &enum lc758xx_field_id n. */
u64 variant_places(const struct lc758xx_format *format, u64 fields)
{
	u64 hash = 0;

	for (unsigned int i = 0; i < format->num_frames; i++) {
		const struct lc758xx_field *field = format->layouts[i].fields;
		u64 before = hash;

		for (unsigned int pos = 0; field->id; pos += lc758xx_field_len(field++)) {
			if (fields & BIT_ULL(field->id))
				hash = ((hash * HASH_PRIME + field->id) * HASH_PRIME + pos) *
				       HASH_PRIME + field->last;
			else if (field->id == LC758XX_DD && hash != before)
				hash = hash * HASH_PRIME + field->direction;
		}
	}

	return hash;
}
