// SPDX-License-Identifier: GPL-2.0-only
/* The chance that a person sees a trial blink, if the chip has a given layout */

#include <stdlib.h>
#include <string.h>

#include "identify/sight.h"

/* The port may have no lamp; and one on a pin that is no port, or is a clock, may blink too. */
#define WITH_A_LAMP	0.9
#define BY_ACCIDENT	0.1

/* In 64ths: a change that nobody misses in a lamp, and one that nobody sees */
#define CLEAR_CHANGE	24
#define SLIGHT_CHANGE	2
#define FULL_LIGHT	64

#define PS1_PWM		3

/**
 * struct reading - one set of a trial's frames, as a suspect takes it
 * @bits: the D bits, from D1 on
 * @controls: each control field, with its first bit least significant
 * @widths: the three fields W
 */
struct reading {
	bool bits[LC758XX_MAX_SEGMENTS];
	u64 controls[LC758XX_NUM_FIELD_IDS];
	unsigned int widths[LC758XX_PWM_WIDTHS];
};

static bool is_malformed(const struct lc758xx_layout *layout, const struct lc758xx_frame *frame)
{
	unsigned int pos = 0;

	for (const struct lc758xx_field *field = layout->fields; field->id; field++) {
		for (unsigned int end = pos + lc758xx_field_len(field); pos < end; pos++)
			if (field->id == LC758XX_PAD && frame_bit(frame, pos))
				return true;
	}

	return false;
}

static void read_frame(const struct lc758xx_layout *layout, const struct lc758xx_frame *frame,
		       struct reading *reading)
{
	unsigned int pos = 0;

	for (const struct lc758xx_field *field = layout->fields; field->id; field++) {
		for (unsigned int n = 0; n < lc758xx_field_len(field); n++) {
			if (!frame_bit(frame, pos++))
				continue;

			if (field->id == LC758XX_D)
				reading->bits[field->first - 1 + n] = true;
			else if (field->id == LC758XX_W)
				reading->widths[field->first / 10 - 1] |= BIT(n);
			else
				reading->controls[field->id] |= BIT_ULL(n);
		}
	}
}

/* A code that the chip lacks gives no port. */
unsigned int ports_for_code(const struct suspect *suspect, unsigned int code)
{
	for (unsigned int count = 0; count <= LC758XX_MAX_PORTS; count++)
		if ((suspect->layout->file.chip.port_counts & BIT(count)) && !code--)
			return count;

	return 0;
}

/* How many pins are ports. P0 is the most significant bit of their code. */
static unsigned int port_pins(const struct suspect *suspect, const struct reading *reading)
{
	unsigned int len = lc758xx_field_width(suspect->format, LC758XX_P), code = 0;

	for (unsigned int n = 0; n < len; n++)
		code = code << 1 | (reading->controls[LC758XX_P] >> n & 1);

	return len ? ports_for_code(suspect, code) : 0;
}

/* Clears the D bits that do not show. A pin that blinks by itself counts as dark. */
static void hide_dark_pins(const struct suspect *suspect, struct reading *reading)
{
	const struct lc758xx_format *format = suspect->format;
	unsigned int first = port_pins(suspect, reading), end = format->pins;
	const u64 *controls = reading->controls;

	/* The last two pins wait for DN, or scan keys until K frees them. */
	if ((lc758xx_find_field(format, LC758XX_DN) && !controls[LC758XX_DN]) ||
	    (lc758xx_find_field(format, LC758XX_K) && !controls[LC758XX_K]))
		end -= 2;
	if (controls[LC758XX_SC] || controls[LC758XX_BU] || controls[LC758XX_S] ||
	    controls[LC758XX_SP])
		end = 0;

	for (unsigned int pin = 0; pin < format->pins; pin++)
		if (pin < first || pin >= end ||
		    (pin < LC758XX_BLINK_PINS && (controls[LC758XX_BD] >> pin & 1)))
			memset(&reading->bits[pin * format->commons], 0, format->commons);
}

/* A glass need not use every pin, so the fewer of them change, the likelier it stays as it is. */
static double chance_of_pins(unsigned int changed, unsigned int pins)
{
	if (3 * changed > 2 * pins)
		return SURE;
	if (changed > 2)
		return 0.9;

	return changed == 2 ? 0.85 : 0.7;
}

static double compare_glass(const struct suspect *suspect, struct reading *a, struct reading *b)
{
	/* These change the drive, and whether that shows depends on the glass and the board. */
	static const enum lc758xx_field_id subtle[] = { LC758XX_CT, LC758XX_DT, LC758XX_OC };
	unsigned int commons = suspect->format->commons, pins = suspect->format->pins, changed = 0;

	hide_dark_pins(suspect, a);
	hide_dark_pins(suspect, b);
	for (unsigned int d = 0; d < pins * commons; d += commons)
		if (memcmp(&a->bits[d], &b->bits[d], commons))
			changed++;
	if (changed)
		return chance_of_pins(changed, pins);
	if (!memchr(a->bits, true, pins * commons))
		return STEADY;

	for (size_t i = 0; i < ARRAY_SIZE(subtle); i++)
		if (a->controls[subtle[i]] != b->controls[subtle[i]])
			return UNKNOWN;

	/* Where a layout names no control bits, they are among its zeros. */
	if (a->controls[LC758XX_PAD] != b->controls[LC758XX_PAD] &&
	    !lc758xx_find_field(suspect->format, LC758XX_SC))
		return UNKNOWN;

	return STEADY;
}

/* Returns the light of a lamp on a port, in 64ths, or -1 if that cannot be told. */
static int light_of(const struct suspect *suspect, const struct reading *reading, unsigned int port)
{
	const u64 *controls = reading->controls;
	unsigned int width = controls[LC758XX_PAB] >> 2 * port & 3;
	unsigned int function = port ? 0 : controls[LC758XX_PS1];

	if (port >= port_pins(suspect, reading) || controls[LC758XX_BU] || controls[LC758XX_OC] ||
	    (function && function != PS1_PWM))
		return -1;

	if (function || (port && (controls[LC758XX_PS] >> (port - 1) & 1)))
		width = ffs(suspect->layout->file.chip.pwm_widths[port]);
	if (width)
		return reading->widths[width - 1] + 1;

	return FULL_LIGHT * reading->bits[port * suspect->format->commons];
}

static double compare_lamp(int a, int b)
{
	if (a < 0 || b < 0)
		return BY_ACCIDENT;
	if (abs(a - b) <= SLIGHT_CHANGE)
		return STEADY;

	return abs(a - b) >= CLEAR_CHANGE ? WITH_A_LAMP : UNKNOWN;
}

/* A chip may ignore a frame of another length, or keep its last @own_len bytes. */
static double chance_at_other_length(const struct trial *trial, unsigned int own_len)
{
	for (unsigned int i = 0; i < trial->count; i++) {
		unsigned int len = trial->rest[i].len, head = len > own_len ? len - own_len : 0;

		if (memcmp(&trial->sets[0][i].data[head], &trial->sets[1][i].data[head],
			   len - head))
			return UNKNOWN;
	}

	return STEADY;
}

double chance_to_blink(const struct trial *trial, const struct suspect *suspect)
{
	const struct trial *own = &suspect->family->dark;
	struct reading a = {}, b = {};

	if (trial->address != own->address)
		return STEADY;
	if (trial->rest[0].len != own->rest[0].len)
		return chance_at_other_length(trial, own->rest[0].len);

	for (unsigned int i = 0; i < suspect->format->num_frames; i++) {
		const struct lc758xx_layout *layout = &suspect->format->layouts[i];
		int index = trial_find_frame(trial, layout);

		if (index < 0)
			continue;
		if (suspect->is_strict && (is_malformed(layout, &trial->sets[0][index]) ||
					   is_malformed(layout, &trial->sets[1][index])))
			continue;

		read_frame(layout, &trial->sets[0][index], &a);
		read_frame(layout, &trial->sets[1][index], &b);
	}

	if (trial->lamp)
		return compare_lamp(light_of(suspect, &a, trial->lamp - 1),
				    light_of(suspect, &b, trial->lamp - 1));

	return compare_glass(suspect, &a, &b);
}
