/* SPDX-License-Identifier: GPL-2.0-only */
/* What a chip's table can say. Bits and fields keep the datasheets' names. */
#ifndef LC758XX_CHIPS_H
#define LC758XX_CHIPS_H

#include <linux/bits.h>
#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "frame.h"

#define LC758XX_MAX_SEGMENTS	730
#define LC758XX_MAX_FRAMES	8
#define LC758XX_MAX_PORTS	12
#define LC758XX_MAX_RATES	11
#define LC758XX_BLINK_PINS	37
#define LC758XX_PWM_WIDTHS	3
#define LC758XX_WIDTH_BITS	6
#define LC758XX_CTC_SHIFT	4
#define LC758XX_MIN_SCAN_LINES	4
#define LC758XX_MAX_SCAN_LINES	6

/* Compiled layout files hold these numbers, so add at the end only. */
enum lc758xx_field_id {
	LC758XX_END,	/* of the frame */
	LC758XX_PAD,	/* zeros */
	LC758XX_D,	/* display data */
	LC758XX_DD,	/* direction data: which frame this is */
	LC758XX_BD,	/* the pins that blink */
	LC758XX_BF,	/* blink rate */
	LC758XX_BU,	/* power save */
	LC758XX_CT,	/* contrast */
	LC758XX_CTC,	/* contrast circuit on */
	LC758XX_CU,	/* low-current mode, kept off */
	LC758XX_DN,	/* the last pins drive segments, kept on */
	LC758XX_DR,	/* bias */
	LC758XX_DT,	/* duty */
	LC758XX_EXF,	/* the external clock is the slow kind */
	LC758XX_FC,	/* frame rate */
	LC758XX_K,	/* key scan lines */
	LC758XX_OC,	/* external clock */
	LC758XX_P,	/* how many pins are ports */
	LC758XX_PAB,	/* two bits a port: its pulse width register, if any */
	LC758XX_PC,	/* the levels of ports that have pins of their own */
	LC758XX_PF,	/* PWM rate */
	LC758XX_PS,	/* one bit a port: PWM */
	LC758XX_PS1,	/* P1: level, clock or PWM */
	LC758XX_S,	/* sleep */
	LC758XX_SC,	/* segments off */
	LC758XX_W,	/* pulse width */
	LC758XX_ONE,	/* ones */
	LC758XX_KC,	/* one bit a key scan line: it is scanned */
	LC758XX_SP,	/* sleep, in one bit */
	LC758XX_NUM_FIELD_IDS
};

/* A field's name, and the number of its first bit where it has several. */
struct lc758xx_field_kind {
	char name[sizeof("P1A-P12B")];
	u8 first;
};

/**
 * struct lc758xx_field - the bits of a frame that have one name
 * @id: what the bits say, an &enum lc758xx_field_id
 * @direction: the value of DD
 * @first: the number in the first bit's name: 109 for D109
 * @last: the same for the last bit
 */
struct lc758xx_field {
	u8 id;
	u8 direction;
	u16 first;
	u16 last;
};

static inline unsigned int lc758xx_field_len(const struct lc758xx_field *field)
{
	return field->last + 1 - field->first;
}

/* One frame: its fields in wire order, up to one that is LC758XX_END. */
struct lc758xx_layout {
	const struct lc758xx_field *fields;
};

/* Where a layout was read, from the firmest source on. Compiled files hold these too. */
enum lc758xx_evidence {
	LC758XX_FIGURE,
	LC758XX_FIELD,
	LC758XX_INFERRED,
	LC758XX_GUESSED,
	LC758XX_USER,
	LC758XX_NUM_GRADES
};

/**
 * struct lc758xx_format - one chip in one duty
 * @layouts: its frames, in the order to send them
 * @num_frames: their number; 0 ends a list of formats
 * @commons: the duty; 1 is static drive
 * @pins: how many S pins have D bits
 * @missing_pin: an S pin that the numbering of the D bits passes over, or 0
 * @dt: the DT field, first bit least significant; the default duty has 0
 * @reversed: each pin's bits end with COM1, rather than start with it
 * @together: no evidence allows one of its frames to go without the others
 * @evidence: how far @layouts can be trusted, an &enum lc758xx_evidence
 */
struct lc758xx_format {
	const struct lc758xx_layout *layouts;
	u8 num_frames;
	u8 commons;
	u8 pins;
	u8 missing_pin;
	u8 dt;
	bool reversed;
	bool together;
	u8 evidence;
};

/* A walk over the fields of all frames. It starts with only @format set. */
struct lc758xx_walk {
	const struct lc758xx_format *format;
	unsigned int frame, next;
};

static inline unsigned int lc758xx_segments(const struct lc758xx_format *format)
{
	return format->pins * format->commons;
}

/**
 * struct lc758xx_contrast - the contrast circuit
 * @min_supply_uv: the least VLCD at which it may lower the voltage
 * @min_drive_uv: the least voltage that it may put out
 * @max: the index of the last step, which is the full supply
 * @steps: CT, with CTC as bit 4, and the share of the supply that it gives, if known
 */
struct lc758xx_contrast {
	u32 min_supply_uv;
	u32 min_drive_uv;
	u8 max;
	struct {
		u8 code;
		u8 percent;
	} steps[12];
};

struct lc758xx_range {
	u32 min;
	u32 max;
};

/* The pins that only some chips have. */
#define LC758XX_HAS_INH		BIT(0)
#define LC758XX_HAS_RES		BIT(1)
#define LC758XX_HAS_VLCD	BIT(2)
#define LC758XX_LAST_PIN_IS_OSCI	BIT(3)
/* With an external clock, VLCD must not be below VDD. */
#define LC758XX_OSCI_NEEDS_VLCD	BIT(4)

/**
 * struct lc758xx_chip - all that tells one chip from another
 * @name: the part number
 * @formats: its duties
 * @full_formats: longer frames, if PWM, clock output and EXF need them
 * @contrast: its contrast circuit, if any
 * @frame_dividers: oscillator periods for each value of FC; 0 is not a value
 * @blink_dividers: the same for BF
 * @pwm_dividers: the same for PF
 * @pwm_widths: for each port that can do PWM, a mask of the W fields it can use
 * @oscillator_hz: the typical rate of its own oscillator, if anything follows it
 * @oscillator: the range of that rate
 * @clock: the range of an external clock
 * @vdd_mv: the operating range of VDD; all 0 where we have no datasheet
 * @vlcd_mv: the same for VLCD
 * @port_counts: bit n is set if it can have n ports; P counts the lower set bits
 * @vdd_delay_us: the wait between VDD and the first frame
 * @address: its CCB address, or %LC758XX_NO_ADDRESS
 * @key_address: the CCB address for reading keys, if it has any
 * @bias: the bias denominator for DR = 0 and for DR = 1; 0 where it is unknown
 * @flags: LC758XX_HAS_INH and so on
 *
 * A feature with bits in the frames has no flag: see lc758xx_find_field().
 */
struct lc758xx_chip {
	const char *name;
	const struct lc758xx_format *formats;
	const struct lc758xx_format *full_formats;
	const struct lc758xx_contrast *contrast;
	const u32 *frame_dividers;
	const u32 *blink_dividers;
	const u32 *pwm_dividers;
	u8 pwm_widths[LC758XX_MAX_PORTS];
	u32 oscillator_hz;
	struct lc758xx_range oscillator;
	struct lc758xx_range clock;
	struct lc758xx_range vdd_mv;
	struct lc758xx_range vlcd_mv;
	u16 port_counts;
	u16 vdd_delay_us;
	u16 address;
	u8 key_address;
	u8 bias[2];
	u8 flags;
};

/* The formats that have all of a chip's features. */
static inline const struct lc758xx_format *lc758xx_fullest(const struct lc758xx_chip *chip)
{
	return chip->full_formats ? chip->full_formats : chip->formats;
}

/* chips.c. Each entry's data is its chip. */
extern const struct of_device_id lc758xx_of_match[];
extern const struct spi_device_id lc758xx_spi_ids[];

/* format.c */
extern const struct lc758xx_field_kind lc758xx_field_kinds[LC758XX_NUM_FIELD_IDS];
extern const char * const lc758xx_evidence_names[LC758XX_NUM_GRADES];
const struct lc758xx_format *lc758xx_find_duty(const struct lc758xx_format *formats,
					       unsigned int commons);
const struct lc758xx_format *lc758xx_default_duty(const struct lc758xx_format *formats);
const struct lc758xx_field *lc758xx_find_field(const struct lc758xx_format *format,
					       enum lc758xx_field_id id);
bool lc758xx_next_field(struct lc758xx_walk *walk, const struct lc758xx_field **field);
unsigned int lc758xx_field_width(const struct lc758xx_format *format, enum lc758xx_field_id id);
unsigned int lc758xx_layout_bits(const struct lc758xx_layout *layout);

#endif
