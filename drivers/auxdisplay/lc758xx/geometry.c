// SPDX-License-Identifier: GPL-2.0-only
/* How D bits relate to pins and commons. */

#include <linux/minmax.h>

#include "state.h"

/**
 * lc758xx_find_duty() - look a duty up
 * @formats: a chip's formats
 * @commons: the number of commons
 *
 * Return: the format, or NULL.
 */
const struct lc758xx_format *lc758xx_find_duty(const struct lc758xx_format *formats,
					       unsigned int commons)
{
	const struct lc758xx_format *format;

	for (format = formats; format->num_frames; format++)
		if (format->commons == commons)
			return format;

	return NULL;
}

/**
 * lc758xx_port_pins() - count the S pins that are ports
 * @state: the state
 *
 * Return: their number. They are the first pins.
 */
unsigned int lc758xx_port_pins(const struct lc758xx_state *state)
{
	return lc758xx_format_has(state->format, LC758XX_PC) ? 0 : state->num_ports;
}

/**
 * lc758xx_segment_fault() - tell why a D bit cannot light anything
 * @state: the state
 * @d: the bit's number, from 1
 *
 * Return: the end of a sentence that starts with the bit's name, or NULL if it can.
 */
const char *lc758xx_segment_fault(const struct lc758xx_state *state, u32 d)
{
	const struct lc758xx_format *format = state->format;
	unsigned int pin, pins_after;

	if (!d || d > lc758xx_segments(format))
		return "is out of range";

	pin = (d - 1) / format->commons;
	pins_after = format->pins - 1 - pin;

	if (pin < lc758xx_port_pins(state))
		return "belongs to a port (see onnn,num-ports)";
	/* The last two pins are KS1 and KS2, which the key scan gives up in that order. */
	if (state->chip->key_address && pins_after < state->scan_lines - LC758XX_MIN_SCAN_LINES)
		return "belongs to a key scan line (see onnn,key-scan-lines)";
	if (!pins_after && state->external_clock && (state->chip->flags & LC758XX_LAST_PIN_IS_OSCI))
		return "belongs to the input of the external clock";

	return NULL;
}

/**
 * lc758xx_trim_picture() - clear the bits that are no part of the picture
 * @state: the state
 */
void lc758xx_trim_picture(struct lc758xx_state *state)
{
	unsigned int segments = lc758xx_segments(state->format);

	bitmap_clear(state->picture, 0, lc758xx_port_pins(state) * state->format->commons);
	bitmap_clear(state->picture, segments, BITS_PER_TYPE(state->picture) - segments);
}

/* The index in a picture of pin Sn's first bit, or -1. */
static int first_bit(const struct lc758xx_format *format, unsigned int n)
{
	if (n == format->missing_pin)
		return -1;
	if (format->missing_pin && n > format->missing_pin)
		n--;

	return n <= format->pins ? (n - 1) * format->commons : -1;
}

/**
 * lc758xx_change_duty() - renumber the picture for another duty
 * @state: the state
 * @format: the new duty
 *
 * Every crossing of a pin and a common that both duties have is kept.
 */
void lc758xx_change_duty(struct lc758xx_state *state, const struct lc758xx_format *format)
{
	unsigned int commons = min(state->format->commons, format->commons);
	DECLARE_BITMAP(picture, LC758XX_MAX_SEGMENTS) = {};

	for (unsigned int n = 1; n <= format->pins + !!format->missing_pin; n++) {
		int from = first_bit(state->format, n);
		int to = first_bit(format, n);

		if (from < 0 || to < 0)
			continue;
		for (unsigned int com = 0; com < commons; com++)
			__assign_bit(to + com, picture, test_bit(from + com, state->picture));
	}

	bitmap_copy(state->picture, picture, LC758XX_MAX_SEGMENTS);
	state->format = format;
}
