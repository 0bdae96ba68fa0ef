/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_OPTIONS_H
#define LC758XXCTL_OPTIONS_H

#include "util/util.h"

enum option_id {
	OPT_HELP, OPT_VERSION, OPT_DEVICE, OPT_GLASS,
	OPT_JSON, OPT_STEP, OPT_REPEAT, OPT_SKIP_PORTS, OPT_SKIP_LAMPS, OPT_FIELD, OPT_CELL_WIDTH,
	OPT_FOR, OPT_PREDICT, OPT_KEYS, OPT_KEEP, OPT_FORGET,
	OPT_PINS, OPT_COMMONS, OPT_CELLS, OPT_STROKES,

	/* From here on overlay takes them, and attach does up to OPT_GPIO_CONTROLLER. */
	OPT_CHIP, OPT_LAYOUT, OPT_DUTY, OPT_BIAS, OPT_LABEL, OPT_NUM_PORTS, OPT_KEY_SCAN_LINES,
	OPT_KEYCODES, OPT_RETAIN, OPT_CE, OPT_CL, OPT_DI, OPT_INH, OPT_RESET, OPT_DO,
	OPT_GPIO_CONTROLLER,
	OPT_SPI, OPT_SPI_CONTROLLER, OPT_SPI_FREQUENCY, OPT_DISABLE, OPT_BASE, OPT_THIS_BOARD,
	OPT_FRAGMENT,
	NUM_OPTIONS
};

#define OVERLAY_OPTIONS	(BIT_ULL(NUM_OPTIONS) - BIT_ULL(OPT_CHIP))
#define ATTACH_OPTIONS	(BIT_ULL(OPT_SPI) - BIT_ULL(OPT_CHIP))

/* The options from OPT_CE on name a GPIO line each. */
#define NUM_LINES	(OPT_DO - OPT_CE + 1)

static inline bool option_is_active_low(enum option_id id)
{
	return id == OPT_INH || id == OPT_RESET;
}

/**
 * struct options - the command line
 * @values: each option's value; "" for one that takes none, NULL if not given
 * @args: the other words, NULL-terminated
 * @literal: the last of those comes straight after --
 */
struct options {
	const char *values[NUM_OPTIONS];
	char **args;
	bool literal;
};

int options_parse(struct options *options, int argc, char **argv);
void options_print_help(u64 mask);
const char *option_name(enum option_id id);
bool option_takes_value(enum option_id id);
const char *option_or(const struct options *options, enum option_id id, const char *fallback);
int option_uint(const struct options *options, enum option_id id, unsigned int min,
		unsigned int max, unsigned int *value);
int option_pace(const struct options *options, unsigned int *step_ms, unsigned int *repeat);

#endif
