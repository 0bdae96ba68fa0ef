/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_CHIPS_H
#define LC758XXCTL_CHIPS_H

#include "util.h"

#define MAX_DUTIES	3
#define MAX_DATA_FRAMES	5
#define MAX_PORTS	12
#define MIN_SCAN_LINES	4
#define MAX_SCAN_LINES	6

#define CHIP_BIAS		BIT(0)	/* DR picks 1/2 or 1/3 bias */
#define CHIP_KEYS		BIT(1)	/* a key scanner and DO, but no INH */
#define CHIP_RESET		BIT(2)	/* a RES pin */
#define CHIP_DN			BIT(3)	/* DN enables the last pins */
#define CHIP_OC			BIT(4)	/* OC picks the external clock */
#define CHIP_OSCI_IS_LAST_PIN	BIT(5)	/* which then takes the last S pin */
#define CHIP_COMMONS_REVERSED	BIT(6)	/* a pin's bits end with COM1 */

/**
 * struct format - a chip in one duty
 * @commons: the number of commons; 1 is static drive
 * @frame_ends: the last D number of each frame that carries any
 * @missing_pin: an S pin that has no D bits, though later pins have
 */
struct format {
	unsigned int commons;
	unsigned int frame_ends[MAX_DATA_FRAMES + 1];
	unsigned int missing_pin;
};

/**
 * struct control_line - where the driver's table has some control bits
 * @frame: the frame's number, from 1
 * @macro: or the name of the macro that holds the frame
 */
struct control_line {
	unsigned int frame;
	const char *macro;
};

/**
 * struct control_lines - the lines that check may send a user to
 * @mode: has SC, BU, DT, DR, DN, OC and K
 * @drive: has CT, FC, BD and BF
 * @ports: has P or PC, and the ports' functions
 * @pwm: have PF and W, where @ports does not
 */
struct control_lines {
	struct control_line mode, drive, ports, pwm[2];
};

/**
 * struct chip - what the tool must know without a driver to ask
 * @name: the compatible, less its vendor
 * @flags: CHIP_*
 * @port_counts: bit n is set if the first n S pins can be ports
 * @formats: its duties, the default first
 * @lines: where its control bits are
 */
struct chip {
	const char *name;
	unsigned int flags;
	unsigned int port_counts;
	struct format formats[MAX_DUTIES + 1];
	const struct control_lines *lines;
};

/**
 * struct wiring - how a board uses a chip's pins
 * @chip: the chip
 * @format: its duty
 * @port_pins: how many S pins are ports
 * @scan_lines: how many key scan lines are in use; 0 without a scanner
 * @external_clock: whether the chip runs from an external clock
 */
struct wiring {
	const struct chip *chip;
	const struct format *format;
	unsigned int port_pins;
	unsigned int scan_lines;
	bool external_clock;
};

const struct chip *chip_find(const char *name);
const struct format *chip_find_duty(const struct chip *chip, const char *duty);
void chip_list_names(char *buf, size_t size);

unsigned int wiring_segments(const struct wiring *wiring);
unsigned int wiring_last_pin(const struct wiring *wiring);
unsigned int wiring_pin(const struct wiring *wiring, unsigned int d);
unsigned int wiring_common(const struct wiring *wiring, unsigned int d);
unsigned int wiring_segment(const struct wiring *wiring, unsigned int pin, unsigned int common);
const char *wiring_other_use(const struct wiring *wiring, unsigned int d);

#endif
