// SPDX-License-Identifier: GPL-2.0-only
/* How D bits relate to pins and commons. D numbers, pins and commons all count from 1. */

#include "export.h"
#include "state.h"

/**
 * lc758xx_pin_of() - find the S pin of a D bit
 * @format: the duty
 * @d: the bit's number
 *
 * Return: the pin's number.
 */
unsigned int lc758xx_pin_of(const struct lc758xx_format *format, unsigned int d)
{
	unsigned int pin = (d - 1) / format->commons + 1;

	if (format->missing_pin && pin >= format->missing_pin)
		pin++;

	return pin;
}

/**
 * lc758xx_common_of() - find the common of a D bit
 * @format: the duty
 * @d: the bit's number
 *
 * Return: the common's number.
 */
unsigned int lc758xx_common_of(const struct lc758xx_format *format, unsigned int d)
{
	unsigned int offset = (d - 1) % format->commons;

	return format->reversed ? format->commons - offset : offset + 1;
}

/**
 * lc758xx_segment_at() - find the D bit where a pin crosses a common
 * @format: the duty
 * @pin: the S pin
 * @common: the common
 *
 * Return: its number, or 0 if the duty lacks the pin or the common.
 */
unsigned int lc758xx_segment_at(const struct lc758xx_format *format, unsigned int pin,
				unsigned int common)
{
	if (!pin || pin == format->missing_pin || !common || common > format->commons)
		return 0;

	if (format->missing_pin && pin > format->missing_pin)
		pin--;
	if (pin > format->pins)
		return 0;

	if (format->reversed)
		common = format->commons + 1 - common;

	return (pin - 1) * format->commons + common;
}

/**
 * lc758xx_port_pins() - count the S pins that are ports
 * @setup: the chip and the use of its pins
 *
 * Return: their number. They are the first pins.
 */
unsigned int lc758xx_port_pins(const struct lc758xx_setup *setup)
{
	if (setup->num_ports && lc758xx_setup_has(setup, LC758XX_P))
		return setup->num_ports;

	return 0;
}

/**
 * lc758xx_min_scan_lines() - find the fewest key scan lines that the frames can ask for
 * @setup: the chip
 *
 * Return: their number. A K field of one bit can give up only one line.
 */
unsigned int lc758xx_min_scan_lines(const struct lc758xx_setup *setup)
{
	if (lc758xx_field_width(setup->formats, LC758XX_K) == 1)
		return LC758XX_MAX_SCAN_LINES - 1;

	return LC758XX_MIN_SCAN_LINES;
}

/**
 * lc758xx_other_use() - tell why a D bit cannot light anything
 * @setup: the chip and the use of its pins
 * @format: the duty
 * @d: the number of a bit that the duty has
 *
 * Return: what its pin is instead of a segment output, and the property that
 * makes it so; or NULL if the bit can light.
 */
const char *lc758xx_other_use(const struct lc758xx_setup *setup,
			      const struct lc758xx_format *format, unsigned int d)
{
	unsigned int pins_before = (d - 1) / format->commons;
	unsigned int pins_after = format->pins - 1 - pins_before;

	if (pins_before < lc758xx_port_pins(setup))
		return "a port (onnn,num-ports)";
	/* The last two pins are KS1 and KS2, which the key scan gives up in that order. */
	if (LC758XX_MIN_SCAN_LINES + pins_after < setup->scan_lines &&
	    lc758xx_setup_has(setup, LC758XX_K))
		return "a key scan line (onnn,key-scan-lines)";
	if (!pins_after && setup->external_clock && (setup->chip->flags & LC758XX_LAST_PIN_IS_OSCI))
		return "the input of the external clock (clocks)";

	return NULL;
}

/**
 * lc758xx_trim_picture() - clear the bits that are no part of the picture
 * @setup: the chip and the use of its pins
 * @state: the state
 */
void lc758xx_trim_picture(const struct lc758xx_setup *setup, struct lc758xx_state *state)
{
	unsigned int segments = lc758xx_segments(state->format);

	bitmap_clear(state->picture, 0, lc758xx_port_pins(setup) * state->format->commons);
	bitmap_clear(state->picture, segments, BITS_PER_TYPE(state->picture) - segments);
}
EXPORT_SYMBOL_IF_KUNIT(lc758xx_trim_picture);

/**
 * lc758xx_change_duty() - renumber the picture for another duty
 * @state: the state
 * @format: the new duty
 *
 * Every crossing of a pin and a common that both duties have is kept.
 */
void lc758xx_change_duty(struct lc758xx_state *state, const struct lc758xx_format *format)
{
	DECLARE_BITMAP(picture, LC758XX_MAX_SEGMENTS) = {};

	for (unsigned int d = 1; d <= lc758xx_segments(format); d++) {
		unsigned int old = lc758xx_segment_at(state->format, lc758xx_pin_of(format, d),
						      lc758xx_common_of(format, d));

		__assign_bit(d - 1, picture, old && test_bit(old - 1, state->picture));
	}

	bitmap_copy(state->picture, picture, LC758XX_MAX_SEGMENTS);
	state->format = format;
}
EXPORT_SYMBOL_IF_KUNIT(lc758xx_change_duty);
