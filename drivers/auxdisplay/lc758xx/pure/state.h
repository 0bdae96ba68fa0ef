/* SPDX-License-Identifier: GPL-2.0-only */
/* All that a chip is to show and do, and the pure functions on it: no lock, device or I/O. */
#ifndef LC758XX_STATE_H
#define LC758XX_STATE_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "chips.h"

enum lc758xx_function {
	LC758XX_LEVEL,
	LC758XX_PWM_W1,
	LC758XX_PWM_W2,
	LC758XX_PWM_W3,
	LC758XX_CLOCK_BY_2,
	LC758XX_CLOCK_BY_8,
};

/**
 * struct lc758xx_setup - what is settled when a display probes
 * @chip: the chip
 * @formats: its formats, or its full ones
 * @num_ports: how many ports there are
 * @scan_lines: how many key scan lines there are
 * @keys: DO is wired, so the keys are to be scanned
 * @external_clock: OC
 * @slow_clock: EXF
 */
struct lc758xx_setup {
	const struct lc758xx_chip *chip;
	const struct lc758xx_format *formats;
	u8 num_ports;
	u8 scan_lines;
	bool keys;
	bool external_clock;
	bool slow_clock;
};

/**
 * struct lc758xx_state - the rest of what the frames say, which can change
 * @format: the duty
 * @leaving: the duty that the chip may still be in, during a change of duty
 * @picture: bit n is D(n + 1); the bits of ports and those past the end are 0
 * @blink: bit n is pin S(n + 1)
 * @levels: bit n is port P(n + 1)
 * @functions: an &enum lc758xx_function for each port
 * @widths: the three pulse widths, in 64ths of the period, less one
 * @contrast: an index into &lc758xx_contrast.steps
 * @bias: an index into &lc758xx_chip.bias
 * @frame_rate: an index into &lc758xx_chip.frame_dividers
 * @blink_rate: an index into &lc758xx_chip.blink_dividers
 * @pwm_rate: an index into &lc758xx_chip.pwm_dividers
 * @blank: SC
 * @power_save: BU, or sleep
 */
struct lc758xx_state {
	const struct lc758xx_format *format;
	const struct lc758xx_format *leaving;
	DECLARE_BITMAP(picture, LC758XX_MAX_SEGMENTS);
	u64 blink;
	unsigned long levels;
	u8 functions[LC758XX_MAX_PORTS];
	u8 widths[LC758XX_PWM_WIDTHS];
	u8 contrast;
	u8 bias;
	u8 frame_rate;
	u8 blink_rate;
	u8 pwm_rate;
	bool blank;
	bool power_save;
};

/* All duties of a display have the same features. */
static inline bool lc758xx_setup_has(const struct lc758xx_setup *setup, enum lc758xx_field_id id)
{
	return lc758xx_find_field(setup->formats, id);
}

static inline bool lc758xx_is_pwm(enum lc758xx_function function)
{
	return function >= LC758XX_PWM_W1 && function <= LC758XX_PWM_W3;
}

/* state.c */
bool lc758xx_can_save_power(const struct lc758xx_setup *setup);
bool lc758xx_has_pulses(const struct lc758xx_state *state);
void lc758xx_set_levels(struct lc758xx_state *state, unsigned long ports, bool high);

/* encode.c */
void lc758xx_encode(const struct lc758xx_setup *setup, const struct lc758xx_state *state,
		    struct lc758xx_frame *frames);

/* geometry.c */
unsigned int lc758xx_pin_of(const struct lc758xx_format *format, unsigned int d);
unsigned int lc758xx_common_of(const struct lc758xx_format *format, unsigned int d);
unsigned int lc758xx_segment_at(const struct lc758xx_format *format, unsigned int pin,
				unsigned int common);
unsigned int lc758xx_port_pins(const struct lc758xx_setup *setup);
unsigned int lc758xx_min_scan_lines(const struct lc758xx_setup *setup);
const char *lc758xx_other_use(const struct lc758xx_setup *setup,
			      const struct lc758xx_format *format, unsigned int d);
void lc758xx_trim_picture(const struct lc758xx_setup *setup, struct lc758xx_state *state);
void lc758xx_change_duty(struct lc758xx_state *state, const struct lc758xx_format *format);

#endif
