// SPDX-License-Identifier: GPL-2.0-only
/* What a person would see of a trial, if the chip were a given candidate */

#include <stdlib.h>
#include <string.h>

#include "identify/trial.h"

#define MAX_PINS	128

/* Of this many pins, a glass surely uses one. */
#define ENOUGH_PINS	4

/* In 64ths: a change that nobody misses in a lamp */
#define ENOUGH_LIGHT	24
#define FULL_LIGHT	64

/**
 * struct reading - one set of a trial's frames, as a candidate takes it
 * @pins: the D bits of each pin. The frames of the known layouts have whole pins.
 * @controls: each control field, with its first bit least significant
 * @widths: the three fields W
 * @malformed: bit n is set if the trial's frame n has a 1 where it should not
 */
struct reading {
	u16 pins[MAX_PINS];
	u64 controls[LC758XX_NUM_FIELD_IDS];
	unsigned int widths[LC758XX_PWM_WIDTHS];
	unsigned int malformed;
};

/* Returns the index of the trial's frame that has this layout's length and DD, or -1. */
int trial_find_frame(const struct trial *trial, const struct lc758xx_layout *layout)
{
	unsigned int bits = lc758xx_layout_bits(layout);
	const struct lc758xx_field *dd = layout->fields;

	while (dd->id && dd->id != LC758XX_DD)
		dd++;

	for (unsigned int i = 0; i < trial->count; i++) {
		bool fits = trial->rest[i].len * BITS_PER_BYTE == (int)bits;

		for (unsigned int n = 0; fits && dd->id && n < lc758xx_field_len(dd); n++)
			fits = frame_bit(&trial->rest[i], bits - 1 - n) == (dd->direction >> n & 1);
		if (fits)
			return i;
	}

	return -1;
}

/* Returns up to 56 bits of a frame, with the first least significant. */
static u64 take_bits(const struct lc758xx_frame *frame, unsigned int pos, unsigned int count)
{
	u64 bits = 0;

	for (int byte = (pos + count - 1) / BITS_PER_BYTE; byte >= (int)(pos / BITS_PER_BYTE);
	     byte--)
		bits = bits << BITS_PER_BYTE | frame->data[byte];

	return bits >> pos % BITS_PER_BYTE & (BIT_ULL(count) - 1);
}

static void read_frame(const struct lc758xx_format *format, unsigned int n,
		       const struct lc758xx_frame *frame, unsigned int index,
		       struct reading *reading)
{
	const struct lc758xx_field *field = format->layouts[n].fields;

	for (unsigned int pos = 0; field->id; pos += lc758xx_field_len(field++)) {
		unsigned int len = lc758xx_field_len(field), commons = format->commons;

		if (field->id == LC758XX_D)
			for (unsigned int at = 0, pin = (field->first - 1) / commons; at < len;
			     at += commons)
				reading->pins[pin++] = take_bits(frame, pos + at, commons);
		else if (field->id == LC758XX_PAD)
			reading->malformed |= !!take_bits(frame, pos, len) << index;
		else if (field->id == LC758XX_W)
			reading->widths[field->first / 10 - 1] = take_bits(frame, pos, len);
		else
			reading->controls[field->id] = take_bits(frame, pos, len);
	}
}

static void read_set(const struct trial *trial, unsigned int set,
		     const struct lc758xx_format *format, struct reading *reading)
{
	memset(reading, 0, sizeof(*reading));

	for (unsigned int i = 0; i < format->num_frames; i++) {
		int index = trial_find_frame(trial, &format->layouts[i]);

		if (index >= 0)
			read_frame(format, i, &trial->sets[set][index], index, reading);
	}
}

/* P0 is the most significant bit. A value that the chip lacks gives no port. */
static unsigned int port_count(const struct candidate *candidate, const struct reading *reading)
{
	const struct lc758xx_field *field = lc758xx_find_field(&candidate->own.format, LC758XX_P);
	unsigned int code = 0;

	for (unsigned int n = 0; field && n < lc758xx_field_len(field); n++)
		code = code << 1 | (reading->controls[LC758XX_P] >> n & 1);

	for (unsigned int count = 0; count <= LC758XX_MAX_PORTS; count++)
		if ((candidate->known->file.chip.port_counts & BIT(count)) && !code--)
			return count;

	return 0;
}

static bool is_dark(const struct reading *reading)
{
	const u64 *controls = reading->controls;

	return controls[LC758XX_SC] || controls[LC758XX_BU] || controls[LC758XX_S] ||
	       controls[LC758XX_SP];
}

/* Fills @lit with each pin's lit commons. A pin that blinks by itself counts as unlit. */
static void look_at_glass(const struct candidate *candidate, const struct reading *reading,
			  unsigned int ports, unsigned int *lit)
{
	const struct lc758xx_format *format = &candidate->own.format;
	unsigned int first = port_count(candidate, reading), end = format->pins;

	/* The last two pins wait for DN, or scan keys until K frees them. */
	if ((lc758xx_find_field(format, LC758XX_DN) && !reading->controls[LC758XX_DN]) ||
	    (lc758xx_find_field(format, LC758XX_K) && !reading->controls[LC758XX_K]))
		end -= 2;
	if (is_dark(reading))
		end = 0;

	for (unsigned int pin = 0; pin < format->pins; pin++) {
		bool blinks = pin < LC758XX_BLINK_PINS &&
			      (reading->controls[LC758XX_BD] >> pin & 1);

		lit[pin] = pin < first || pin < ports || pin >= end || blinks ? 0 :
										reading->pins[pin];
	}
}

static enum sight compare_glass(const struct candidate *candidate, const struct reading *readings,
				unsigned int ports)
{
	/* These change the drive, and whether that shows depends on the glass and the board. */
	static const enum lc758xx_field_id subtle[] = { LC758XX_CT, LC758XX_DT, LC758XX_OC };
	unsigned int lit[2][MAX_PINS], changed = 0;

	for (unsigned int set = 0; set < 2; set++)
		look_at_glass(candidate, &readings[set], ports, lit[set]);
	for (unsigned int pin = 0; pin < candidate->own.format.pins; pin++)
		changed += lit[0][pin] != lit[1][pin];

	for (size_t i = 0; i < ARRAY_SIZE(subtle); i++)
		if (readings[0].controls[subtle[i]] != readings[1].controls[subtle[i]])
			return MAY_BLINK;

	return changed >= ENOUGH_PINS ? BLINKS : changed ? MAY_BLINK : STEADY;
}

/* Returns the light of a lamp on a port, in 64ths, or -1 if that cannot be told. */
static int look_at_lamp(const struct candidate *candidate, const struct reading *reading,
			unsigned int port)
{
	unsigned int width = reading->controls[LC758XX_PAB] >> 2 * port & 3;
	unsigned int function = reading->controls[LC758XX_PS1];

	if (port >= port_count(candidate, reading) || reading->controls[LC758XX_BU] ||
	    reading->controls[LC758XX_OC] || (!port && function && function != 3))
		return -1;

	if (port ? reading->controls[LC758XX_PS] >> (port - 1) & 1 : function)
		width = ffs(candidate->known->file.chip.pwm_widths[port]);
	if (width)
		return reading->widths[width - 1] + 1;

	return FULL_LIGHT * (reading->pins[port] & 1);
}

static enum sight compare_lamp(const struct candidate *candidate, const struct reading *readings,
			       unsigned int port)
{
	int a = look_at_lamp(candidate, &readings[0], port);
	int b = look_at_lamp(candidate, &readings[1], port);

	if (a < 0 || b < 0 || readings[0].malformed != readings[1].malformed)
		return a == b && a >= 0 ? STEADY : MAY_BLINK;

	return abs(a - b) >= ENOUGH_LIGHT ? BLINKS : a == b ? STEADY : MAY_BLINK;
}

/* A chip may ignore a frame of another length, or keep its last bits. */
static enum sight compare_foreign(const struct trial *trial, unsigned int own_len)
{
	unsigned int len = trial->rest[0].len, head = len > own_len ? len - own_len : 0;

	for (unsigned int i = 0; i < trial->count; i++)
		if (memcmp(trial->sets[0][i].data + head, trial->sets[1][i].data + head,
			   len - head))
			return MAY_BLINK;

	return STEADY;
}

/* The first @ports pins are not wired to the glass. */
enum sight trial_predict(const struct trial *trial, const struct candidate *candidate,
			 unsigned int ports)
{
	const struct lc758xx_format *format = &candidate->own.format;
	struct reading readings[2];
	unsigned int len, malformed;
	enum sight sight;

	if (!candidate->known)
		return STEADY;

	len = candidate_frame_len(candidate);
	if (trial->rest[0].len != len)
		return compare_foreign(trial, len);

	for (unsigned int set = 0; set < 2; set++)
		read_set(trial, set, format, &readings[set]);
	sight = trial->lamp ? compare_lamp(candidate, readings, trial->lamp - 1) :
			      compare_glass(candidate, readings, ports);

	/* Such a frame may be dropped. Where the control bits are unknown, it may do anything. */
	malformed = readings[0].malformed | readings[1].malformed;
	if (malformed && (sight == BLINKS || !lc758xx_find_field(format, LC758XX_SC)))
		return MAY_BLINK;

	return sight;
}
