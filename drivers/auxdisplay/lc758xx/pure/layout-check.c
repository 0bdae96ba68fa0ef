// SPDX-License-Identifier: GPL-2.0-only
/* What must hold of the frames in a layout file, whatever chip they are for. */

#include <linux/bitmap.h>

#include "layout.h"

/* One bit for each kind of control field, and one more for each further pulse width. */
static u64 control_key(const struct lc758xx_field *field)
{
	if (field->id == LC758XX_W)
		return BIT_ULL(LC758XX_NUM_FIELD_IDS + field->first / 10);

	return BIT_ULL(field->id);
}

static bool starts_at_its_first_bit(const struct lc758xx_field *field)
{
	if (field->id == LC758XX_W)
		return !(field->first % 10) && field->first &&
		       field->first / 10 <= LC758XX_PWM_WIDTHS;

	return field->first == lc758xx_field_kinds[field->id].first ||
	       (field->id == LC758XX_DT && !field->last);
}

static const char *control_fault(const struct lc758xx_field *field, u64 *seen)
{
	if (!starts_at_its_first_bit(field))
		return "must be one run of bits, from its first on";
	if (*seen & control_key(field))
		return "is there twice";
	if ((field->id == LC758XX_PAB || field->id == LC758XX_PS1) && lc758xx_field_len(field) % 2)
		return "lacks the second bit of a pair";

	*seen |= control_key(field);

	return NULL;
}

static const char *display_fault(const struct lc758xx_field *field, unsigned long *seen)
{
	if (!field->first || field->last > LC758XX_MAX_SEGMENTS)
		return "goes beyond D1 to D730";

	for (unsigned int d = field->first; d <= field->last; d++) {
		if (test_bit(d - 1, seen))
			return "has a D number that came before";
		__assign_bit(d - 1, seen, true);
	}

	return NULL;
}

static const char *direction_fault(const struct lc758xx_field *field)
{
	if (field[1].id != LC758XX_END)
		return "must end its frame";
	if (lc758xx_field_len(field) > BITS_PER_BYTE ||
	    field->direction >> lc758xx_field_len(field))
		return "has more than 8 bits";

	return NULL;
}

/* The last @count bits of a frame's DD, with a 1 before them; 0 if it has fewer. */
static unsigned int direction_tail(const struct lc758xx_layout *layout, unsigned int count)
{
	const struct lc758xx_field *field = layout->fields;

	while (field->id && field->id != LC758XX_DD)
		field++;
	if (!field->id || count > lc758xx_field_len(field))
		return 0;

	return BIT(count) | (field->direction & (BIT(count) - 1));
}

static bool can_tell_apart(const struct lc758xx_layout *a, const struct lc758xx_layout *b)
{
	for (unsigned int count = 1; direction_tail(a, count) && direction_tail(b, count); count++)
		if (direction_tail(a, count) != direction_tail(b, count))
			return true;

	return false;
}

static bool check_frame(const struct lc758xx_format *format, unsigned long *segments, u64 *controls,
			struct lc758xx_layout_fault *fault)
{
	const struct lc758xx_layout *layout = &format->layouts[fault->frame];
	unsigned int bits;

	for (fault->field = layout->fields; fault->field->id; fault->field++) {
		const struct lc758xx_field *field = fault->field;

		if (field->first > field->last)
			fault->cause = "runs backwards";
		else if (field->id == LC758XX_D)
			fault->cause = display_fault(field, segments);
		else if (field->id == LC758XX_DD)
			fault->cause = direction_fault(field);
		else if (lc758xx_is_control(field))
			fault->cause = control_fault(field, controls);
		if (fault->cause)
			return false;
	}
	fault->field = NULL;

	bits = lc758xx_layout_bits(layout);
	if (!bits || bits % BITS_PER_BYTE || bits > LC758XX_MAX_FRAME_BYTES * BITS_PER_BYTE)
		return lc758xx_refuse(fault, "the bits do not add up to 1 to 32 whole bytes");

	for (const struct lc758xx_layout *other = format->layouts; other < layout; other++)
		if (!can_tell_apart(layout, other))
			return lc758xx_refuse(fault, "no DD tells this frame from an earlier one");

	return true;
}

static bool has_equal_pulse_widths(const struct lc758xx_format *format,
				   struct lc758xx_layout_fault *fault)
{
	const struct lc758xx_field *first = lc758xx_find_field(format, LC758XX_W), *field;

	for (struct lc758xx_walk walk = { format }; lc758xx_next_field(&walk, &field);) {
		if (field->id != LC758XX_W || lc758xx_field_len(field) == lc758xx_field_len(first))
			continue;

		fault->frame = walk.frame;
		fault->field = field;
		return lc758xx_refuse(fault,
				      "is not as wide as the first W field; each has 6 bits");
	}

	return true;
}

static bool check_format(struct lc758xx_format *format, u64 *controls,
			 struct lc758xx_layout_fault *fault)
{
	DECLARE_BITMAP(segments, LC758XX_MAX_SEGMENTS) = {};
	unsigned int count = 0;

	fault->format = format;
	for (fault->frame = 0; fault->frame < format->num_frames; fault->frame++)
		if (!check_frame(format, segments, controls, fault))
			return false;
	if (!has_equal_pulse_widths(format, fault))
		return false;
	fault->frame = format->num_frames - 1;

	while (count < LC758XX_MAX_SEGMENTS && test_bit(count, segments))
		count++;
	for (unsigned int bit = count; bit < LC758XX_MAX_SEGMENTS; bit++)
		if (test_bit(bit, segments))
			return lc758xx_refuse(fault, "the D numbers of this duty have a gap");

	if (!format->commons || format->commons > LC758XX_MAX_COMMONS)
		return lc758xx_refuse(fault, "the duty must have 1 to 16 commons");
	if (!count || count % format->commons || count / format->commons > 0xff)
		return lc758xx_refuse(fault, "the D numbers do not make 1 to 255 whole pins");

	format->pins = count / format->commons;

	return true;
}

static bool same_widths(const struct lc758xx_format *a, const struct lc758xx_format *b)
{
	const struct lc758xx_field *field;

	for (struct lc758xx_walk walk = { a }; lc758xx_next_field(&walk, &field);)
		if (lc758xx_is_control(field) &&
		    lc758xx_field_len(field) != lc758xx_field_width(b, field->id))
			return false;

	return true;
}

static bool is_name(const char *name)
{
	for (const char *c = name; *c; c++)
		if ((*c < 'a' || *c > 'z') && (*c < '0' || *c > '9') && *c != '-')
			return false;

	return *name;
}

/**
 * lc758xx_layout_check() - check a layout file, and count its pins
 * @file: with its name, its address and its formats
 * @fault: zeroed; says why, if the file is refused
 *
 * Return: whether the encoder can use it.
 */
bool lc758xx_layout_check(struct lc758xx_layout_file *file, struct lc758xx_layout_fault *fault)
{
	u64 first_controls = 0;

	file->chip.name = file->name;
	file->chip.formats = file->formats;
	if (!is_name(file->name))
		return lc758xx_refuse(fault, "needs a chip's name of letters, digits and hyphens");

	for (struct lc758xx_format *format = file->formats; format->num_frames; format++) {
		u64 controls = 0;

		if (!check_format(format, &controls, fault))
			return false;
		if (lc758xx_find_duty(file->formats, format->commons) != format)
			return lc758xx_refuse(fault, "this duty is there twice");

		if (format == file->formats)
			first_controls = controls;
		if (controls != first_controls || !same_widths(format, file->formats))
			return lc758xx_refuse(fault,
					      "all duties need the same control fields and widths");
	}

	return true;
}
