// SPDX-License-Identifier: GPL-2.0-only
/* The frame encoder: state in, frames out. */

#include <linux/bitops.h>
#include <linux/bitrev.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "export.h"
#include "state.h"

#define LC758XX_CHUNK_BITS	32U

/* For the fields whose first bit is the most significant. */
static u8 msb_first(u8 value, const struct lc758xx_field *field)
{
	return bitrev8(value) >> (BITS_PER_BYTE - lc758xx_field_len(field));
}

/* The datasheets forbid pulses in power save, and do not say what level they would stop at. */
static enum lc758xx_function port_function(const struct lc758xx_state *state, unsigned int port)
{
	return state->power_save ? LC758XX_LEVEL : state->functions[port];
}

static u32 p1_function_bits(enum lc758xx_function function)
{
	switch (function) {
	case LC758XX_LEVEL:
		return 0;
	case LC758XX_CLOCK_BY_2:
		return BIT(0);
	case LC758XX_CLOCK_BY_8:
		return BIT(1);
	default:
		return BIT(0) | BIT(1);
	}
}

static u32 pwm_ports(const struct lc758xx_state *state)
{
	u32 mask = 0;

	for (unsigned int port = 0; port < LC758XX_MAX_PORTS; port++)
		if (lc758xx_is_pwm(port_function(state, port)))
			mask |= BIT(port);

	return mask;
}

static u32 width_selectors(const struct lc758xx_state *state)
{
	u32 bits = 0;

	/* PnA and PnB count the width registers as the functions do. */
	for (unsigned int port = 0; port < LC758XX_MAX_PORTS; port++)
		bits |= port_function(state, port) << (2 * port);

	return bits;
}

static u8 contrast_code(const struct lc758xx_chip *chip, const struct lc758xx_state *state)
{
	return chip->contrast ? chip->contrast->steps[state->contrast].code : 0;
}

/* The bits of any field but D and the padding, the first one least significant. */
static u64 control_bits(const struct lc758xx_setup *setup, const struct lc758xx_state *state,
			const struct lc758xx_field *field)
{
	const struct lc758xx_chip *chip = setup->chip;

	switch (field->id) {
	case LC758XX_DD:
		return msb_first(field->direction, field);
	case LC758XX_BD:
		return state->blink;
	case LC758XX_BF:
		return state->blink_rate;
	case LC758XX_BU:
	case LC758XX_SP:
		return state->power_save;
	case LC758XX_CT:
		return contrast_code(chip, state);
	case LC758XX_CTC:
		return contrast_code(chip, state) >> LC758XX_CTC_SHIFT;
	case LC758XX_DN:
	case LC758XX_ONE:
		return ~0ULL;
	case LC758XX_DR:
		return state->bias;
	case LC758XX_DT:
		return state->format->dt;
	case LC758XX_EXF:
		return setup->slow_clock;
	case LC758XX_FC:
		return msb_first(state->frame_rate, field);
	case LC758XX_K:
		return msb_first(LC758XX_MAX_SCAN_LINES - setup->scan_lines, field);
	case LC758XX_KC:
		return setup->keys ? ~0ULL : 0;
	case LC758XX_OC:
		return setup->external_clock;
	case LC758XX_P:
		return msb_first(hweight16(chip->port_counts & (BIT(setup->num_ports) - 1)), field);
	case LC758XX_PAB:
		return width_selectors(state);
	case LC758XX_PC:
		return state->levels;
	case LC758XX_PF:
		return state->pwm_rate;
	case LC758XX_PS:
		return pwm_ports(state) >> (field->first - 1);
	case LC758XX_PS1:
		return p1_function_bits(port_function(state, 0));
	case LC758XX_S:
		/* With both bits set, every key is still scanned. */
		return state->power_save ? BIT(0) | BIT(1) : 0;
	case LC758XX_SC:
		return state->blank;
	case LC758XX_W:
		return state->widths[field->first / 10 - 1];
	default:
		return 0;
	}
}

/* A port follows the first D bit of its pin, and the duty says which bit that is. */
static void place_ports(unsigned long *display, unsigned int ports, unsigned long levels,
			const struct lc758xx_format *format)
{
	for (unsigned int port = 0; port < ports; port++)
		__assign_bit(port * format->commons, display, levels & BIT(port));
}

/* Adds the @count lowest of @bits to a frame that has @pos bits so far. */
static void put_bits(struct lc758xx_frame *frame, unsigned int pos, u32 bits, unsigned int count)
{
	u64 placed = (bits & (BIT_ULL(count) - 1)) << (pos % BITS_PER_BYTE);

	for (u8 *byte = &frame->data[pos / BITS_PER_BYTE]; placed; placed >>= BITS_PER_BYTE)
		*byte++ |= (u8)placed;
}

static void put_display(struct lc758xx_frame *frame, unsigned int pos,
			const struct lc758xx_field *field, const unsigned long *display)
{
	for (unsigned int bit = field->first - 1, count; bit < field->last; bit += count) {
		count = min(field->last - bit, LC758XX_CHUNK_BITS - bit % LC758XX_CHUNK_BITS);
		put_bits(frame, pos, display[BIT_WORD(bit)] >> (bit % BITS_PER_LONG), count);
		pos += count;
	}
}

static void put_control(struct lc758xx_frame *frame, unsigned int pos,
			const struct lc758xx_field *field, u64 bits)
{
	for (unsigned int left = lc758xx_field_len(field), count; left && bits; left -= count) {
		count = min(left, LC758XX_CHUNK_BITS);
		put_bits(frame, pos, bits, count);
		pos += count;
		if (field->id != LC758XX_ONE)
			bits >>= count;
	}
}

/**
 * lc758xx_encode() - turn a state into frames
 * @setup: the chip and the use of its pins
 * @state: the state
 * @frames: filled with as many frames as the state's format has
 */
void lc758xx_encode(const struct lc758xx_setup *setup, const struct lc758xx_state *state,
		    struct lc758xx_frame *frames)
{
	const struct lc758xx_format *format = state->format;
	unsigned int ports = lc758xx_port_pins(setup);
	DECLARE_BITMAP(display, LC758XX_MAX_SEGMENTS);

	/* Frames without SC, or without a bit that saves power, go dark by their D bits. */
	bitmap_copy(display, state->picture, LC758XX_MAX_SEGMENTS);
	if ((state->blank && !lc758xx_setup_has(setup, LC758XX_SC)) ||
	    (state->power_save && !lc758xx_can_save_power(setup)))
		bitmap_clear(display, 0, LC758XX_MAX_SEGMENTS);

	/* Where DT comes in a later frame than the ports' D bits, serve both duties meanwhile. */
	if (state->leaving)
		place_ports(display, ports, state->levels, state->leaving);
	place_ports(display, ports, state->levels, format);

	memset(frames, 0, format->num_frames * sizeof(*frames));
	for (unsigned int i = 0; i < format->num_frames; i++) {
		const struct lc758xx_field *field = format->layouts[i].fields;
		unsigned int pos = 0;

		for (; field->id; field++) {
			if (field->id == LC758XX_D)
				put_display(&frames[i], pos, field, display);
			else
				put_control(&frames[i], pos, field,
					    control_bits(setup, state, field));
			pos += lc758xx_field_len(field);
		}
		frames[i].len = pos / BITS_PER_BYTE;
	}
}
EXPORT_SYMBOL_IF_KUNIT(lc758xx_encode);
