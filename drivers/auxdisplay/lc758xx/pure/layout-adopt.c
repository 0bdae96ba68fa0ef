// SPDX-License-Identifier: GPL-2.0-only
/*
 * A layout file says where the control fields are, and a relative's table what
 * they mean. A narrower field keeps the values that it can carry, and a feature
 * whose field is absent goes. So does PWM if W is narrower: its values are shares
 * of the period, and nothing says what share a step of such a field is.
 */

#include <linux/bitops.h>

#include "layout.h"

/**
 * lc758xx_cannot_lend() - tell why a relative cannot give a field a meaning
 * @relative: the chip
 * @format: a duty of a layout file
 * @field: one of its fields
 *
 * Return: a phrase, or NULL if it can or the field needs none.
 */
const char *lc758xx_cannot_lend(const struct lc758xx_chip *relative,
				const struct lc758xx_format *format,
				const struct lc758xx_field *field)
{
	const struct lc758xx_format *known = lc758xx_fullest(relative);
	const struct lc758xx_format *same = lc758xx_find_duty(known, format->commons);
	unsigned int len = lc758xx_field_len(field);

	if (!lc758xx_is_control(field))
		return NULL;
	if (!lc758xx_field_width(known, field->id))
		return "means nothing on the compatible chip";
	if (len > lc758xx_field_width(known, field->id))
		return "is wider than on the compatible chip";
	if (field->id == LC758XX_DT && (!same || same->dt >> len))
		return "is unknown for this duty; write 0 and 1";

	return NULL;
}

static bool adopt_duty(struct lc758xx_format *format, const struct lc758xx_chip *relative,
		       struct lc758xx_layout_fault *fault)
{
	const struct lc758xx_format *known = lc758xx_fullest(relative);
	const struct lc758xx_format *same = lc758xx_find_duty(known, format->commons);

	fault->format = format;
	for (struct lc758xx_walk walk = { format }; lc758xx_next_field(&walk, &fault->field);) {
		fault->frame = walk.frame;
		fault->cause = lc758xx_cannot_lend(relative, format, fault->field);
		if (fault->cause)
			return false;
	}

	if (lc758xx_find_field(format, LC758XX_DT))
		format->dt = same->dt;
	format->reversed = known->reversed;
	if (same && same->pins == format->pins)
		format->missing_pin = same->missing_pin;

	return true;
}

/* Returns @kept, with those of the dividers that a field can choose. */
static const u32 *keep_dividers(const struct lc758xx_layout_file *file, enum lc758xx_field_id id,
				const u32 *dividers, u32 *kept)
{
	unsigned int bits = lc758xx_field_width(file->formats, id);

	for (unsigned int i = 0; i < LC758XX_MAX_RATES && !(i >> bits); i++)
		kept[i] = dividers[i];

	return kept;
}

static void adopt_rates(struct lc758xx_layout_file *file, const struct lc758xx_chip *relative)
{
	struct lc758xx_chip *chip = &file->chip;

	chip->frame_dividers = NULL;
	if (lc758xx_find_field(file->formats, LC758XX_FC) && relative->frame_dividers)
		chip->frame_dividers = keep_dividers(file, LC758XX_FC, relative->frame_dividers,
						     file->frame_dividers);

	chip->blink_dividers = NULL;
	if (lc758xx_find_field(file->formats, LC758XX_BD))
		chip->blink_dividers = keep_dividers(file, LC758XX_BF, relative->blink_dividers,
						     file->blink_dividers);
}

static void adopt_contrast(struct lc758xx_layout_file *file, bool needs_ctc)
{
	const struct lc758xx_contrast *known = file->chip.contrast;
	unsigned int bits = lc758xx_field_width(file->formats, LC758XX_CT), count = 0;

	file->chip.contrast = NULL;
	if (!bits || (needs_ctc && !lc758xx_find_field(file->formats, LC758XX_CTC)))
		return;

	file->contrast = *known;
	for (unsigned int i = 0; i <= known->max; i++)
		if (!((known->steps[i].code & (BIT(LC758XX_CTC_SHIFT) - 1)) >> bits))
			file->contrast.steps[count++] = known->steps[i];
	file->contrast.max = count - 1;
	file->chip.contrast = &file->contrast;
}

static u16 keep_port_counts(const struct lc758xx_layout_file *file)
{
	unsigned int codes = BIT(lc758xx_field_width(file->formats, LC758XX_P));
	u16 kept = 0;

	if (codes == 1)
		return BIT(lc758xx_field_width(file->formats, LC758XX_PC));

	/* More ports than pins would leave no glass. */
	for (const struct lc758xx_format *format = file->formats; format->num_frames; format++)
		if (format->pins <= LC758XX_MAX_PORTS)
			return BIT(0);

	for (unsigned int n = 0; n <= LC758XX_MAX_PORTS && hweight16(kept) < (int)codes; n++)
		kept |= file->chip.port_counts & BIT(n);

	return kept;
}

static void adopt_pwm(struct lc758xx_layout_file *file)
{
	const struct lc758xx_format *format = file->formats;
	unsigned int ports = lc758xx_field_width(format, LC758XX_PAB) / 2, registers = 0;
	struct lc758xx_chip *chip = &file->chip;
	const struct lc758xx_field *field;

	if (lc758xx_field_width(format, LC758XX_PS1))
		ports = 1 + lc758xx_field_width(format, LC758XX_PS);

	for (struct lc758xx_walk walk = { format }; lc758xx_next_field(&walk, &field);)
		if (field->id == LC758XX_W)
			registers |= BIT(field->first / 10 - 1);

	if (registers && lc758xx_field_width(format, LC758XX_W) < LC758XX_WIDTH_BITS) {
		file->narrow_pulses = true;
		ports = 0;
	}

	for (unsigned int port = 0; port < LC758XX_MAX_PORTS; port++)
		chip->pwm_widths[port] &= port < ports ? registers : 0;

	if (chip->pwm_widths[0])
		chip->pwm_dividers = keep_dividers(file, LC758XX_PF, chip->pwm_dividers,
						   file->pwm_dividers);
	else
		chip->pwm_dividers = NULL;
}

/**
 * lc758xx_layout_adopt() - make a whole chip's table of a layout file
 * @file: has passed lc758xx_layout_check()
 * @relative: the chip whose control fields mean the same
 * @fault: says why, if the two do not go together
 *
 * Return: whether they do.
 */
bool lc758xx_layout_adopt(struct lc758xx_layout_file *file, const struct lc758xx_chip *relative,
			  struct lc758xx_layout_fault *fault)
{
	const struct lc758xx_format *known = lc758xx_fullest(relative);
	const struct lc758xx_format *first = file->formats;
	struct lc758xx_chip *chip = &file->chip;
	u16 address = chip->address;

	for (struct lc758xx_format *format = file->formats; format->num_frames; format++)
		if (!adopt_duty(format, relative, fault))
			return false;

	*chip = *relative;
	chip->name = file->name;
	chip->address = address;
	chip->formats = file->formats;
	chip->full_formats = NULL;
	chip->port_counts = keep_port_counts(file);

	/* A chip without an address would take a read of its keys for a frame. */
	if (address == LC758XX_NO_ADDRESS)
		chip->key_address = 0;
	if (!lc758xx_field_width(first, LC758XX_DR))
		chip->bias[1] = 0;
	if (!lc758xx_field_width(first, LC758XX_OC))
		chip->clock.max = 0;
	adopt_rates(file, relative);
	adopt_contrast(file, lc758xx_field_width(known, LC758XX_CTC));
	adopt_pwm(file);

	return true;
}
