// SPDX-License-Identifier: GPL-2.0-only
/* The frame encoder: state in, frames out. */

#include <linux/bitops.h>
#include <linux/bitrev.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "state.h"

#define LC758XX_CTC_SHIFT	4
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
		mask |= lc758xx_is_pwm(port_function(state, port)) << port;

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

/* The bits of any field but D and the padding, the first one least significant. */
static u64 control_bits(const struct lc758xx_state *state, const struct lc758xx_field *field)
{
	const struct lc758xx_chip *chip = state->chip;

	switch (field->id) {
	case LC758XX_DD:
		return msb_first(field->direction, field);
	case LC758XX_BD:
		return state->blink;
	case LC758XX_BF:
		return state->blink_rate;
	case LC758XX_BU:
		return state->power_save;
	case LC758XX_CT:
		return chip->contrast->steps[state->contrast].code;
	case LC758XX_CTC:
		return chip->contrast->steps[state->contrast].code >> LC758XX_CTC_SHIFT;
	case LC758XX_DN:
		return 1;
	case LC758XX_DR:
		return state->bias;
	case LC758XX_DT:
		return state->format->dt;
	case LC758XX_EXF:
		return state->slow_clock;
	case LC758XX_FC:
		return msb_first(state->frame_rate, field);
	case LC758XX_K:
		return msb_first(LC758XX_MAX_SCAN_LINES - state->scan_lines, field);
	case LC758XX_OC:
		return state->external_clock;
	case LC758XX_P:
		return msb_first(hweight16(chip->port_counts & (BIT(state->num_ports) - 1)), field);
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
static void place_ports(unsigned long *display, const struct lc758xx_state *state,
			const struct lc758xx_format *format)
{
	unsigned int ports = lc758xx_port_pins(state);

	for (unsigned int port = 0; port < ports; port++)
		__assign_bit(port * format->commons, display, test_bit(port, &state->levels));
}

/* Adds the @count lowest of @bits to a frame that has @pos bits so far. */
static void put_bits(struct lc758xx_frame *frame, unsigned int pos, u32 bits, unsigned int count)
{
	u64 placed = (bits & (BIT_ULL(count) - 1)) << (pos % BITS_PER_BYTE);

	for (u8 *byte = &frame->data[pos / BITS_PER_BYTE]; placed; placed >>= BITS_PER_BYTE)
		*byte++ |= (u8)placed;
}

static void put_field(struct lc758xx_frame *frame, unsigned int pos,
		      const struct lc758xx_state *state, const unsigned long *display,
		      const struct lc758xx_field *field)
{
	u64 control = field->id == LC758XX_D ? 0 : control_bits(state, field);
	unsigned int count;

	for (unsigned int n = field->first; n <= field->last; n += count, pos += count) {
		count = min(field->last + 1 - n, LC758XX_CHUNK_BITS);
		if (field->id == LC758XX_D) {
			unsigned int shift = (n - 1) % BITS_PER_LONG;

			count = min_t(unsigned int, count, BITS_PER_LONG - shift);
			put_bits(frame, pos, display[BIT_WORD(n - 1)] >> shift, count);
		} else {
			put_bits(frame, pos, control, count);
			control >>= count;
		}
	}
}

static void encode_frame(const struct lc758xx_state *state, const unsigned long *display,
			 const struct lc758xx_layout *layout, struct lc758xx_frame *frame)
{
	const struct lc758xx_field *field;
	unsigned int pos = 0;

	memset(frame, 0, sizeof(*frame));
	for (field = layout->fields; field->id; pos += lc758xx_field_len(field++))
		put_field(frame, pos, state, display, field);
	frame->len = pos / BITS_PER_BYTE;
}

/**
 * lc758xx_encode() - turn a state into frames
 * @state: the state
 * @frames: filled with as many frames as its format has
 */
void lc758xx_encode(const struct lc758xx_state *state, struct lc758xx_frame *frames)
{
	const struct lc758xx_format *format = state->format;
	DECLARE_BITMAP(display, LC758XX_MAX_SEGMENTS);

	bitmap_copy(display, state->picture, LC758XX_MAX_SEGMENTS);

	/* Where DT comes in a later frame than the ports' D bits, serve both duties meanwhile. */
	if (state->leaving)
		place_ports(display, state, state->leaving);
	place_ports(display, state, format);

	for (unsigned int i = 0; i < format->num_frames; i++)
		encode_frame(state, display, &format->layouts[i], &frames[i]);
}

/**
 * lc758xx_format_has() - tell whether a format has a feature
 * @format: the format
 * @id: the field that controls the feature
 *
 * Return: true if one of its frames has that field.
 */
bool lc758xx_format_has(const struct lc758xx_format *format, enum lc758xx_field_id id)
{
	const struct lc758xx_field *field;

	for (unsigned int i = 0; i < format->num_frames; i++)
		for (field = format->layouts[i].fields; field->id; field++)
			if (field->id == id)
				return true;

	return false;
}

/**
 * lc758xx_format_fits() - check a table, since users are invited to correct them
 * @format: the format
 *
 * Return: true if its frames are whole bytes that fit a &struct lc758xx_frame,
 * and carry each of its D bits once, in order.
 */
bool lc758xx_format_fits(const struct lc758xx_format *format)
{
	const struct lc758xx_field *field;
	unsigned int segments = 0;

	for (unsigned int i = 0; i < format->num_frames; i++) {
		unsigned int bits = 0;

		for (field = format->layouts[i].fields; field->id; field++) {
			bits += lc758xx_field_len(field);
			if (field->id != LC758XX_D)
				continue;
			if (field->first != segments + 1)
				return false;
			segments = field->last;
		}
		if (bits % BITS_PER_BYTE || bits > LC758XX_MAX_FRAME_BYTES * BITS_PER_BYTE)
			return false;
	}

	return format->num_frames <= LC758XX_MAX_FRAMES && segments == lc758xx_segments(format);
}
