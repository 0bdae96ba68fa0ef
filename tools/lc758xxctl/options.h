/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_OPTIONS_H
#define LC758XXCTL_OPTIONS_H

#include "pure/settings.h"

#include "util/util.h"

enum option_id {
	OPT_HELP, OPT_VERSION, OPT_DEVICE, OPT_GLASS,
	OPT_JSON, OPT_STEP, OPT_REPEAT, OPT_SKIP_PORTS, OPT_SKIP_LAMPS, OPT_FIELD, OPT_CELL_WIDTH,
	OPT_FOR, OPT_PREDICT, OPT_KEYS, OPT_KEEP, OPT_FORGET,
	OPT_PINS, OPT_COMMONS, OPT_CELLS, OPT_STROKES,

	/* From here on overlay takes them, and attach does but for %TREE_OPTIONS. */
	OPT_CHIP, OPT_LAYOUT, OPT_CE, OPT_CL, OPT_DI, OPT_INH, OPT_RESET, OPT_DO,
	OPT_GPIO_CONTROLLER,
	OPT_SPI, OPT_SPI_CONTROLLER, OPT_SPI_FREQUENCY, OPT_DISABLE, OPT_BASE, OPT_THIS_BOARD,
	OPT_FRAGMENT,

	/* Each row of lc758xx_settings[] is one more. */
	OPT_SETTINGS,
	OPT_LABEL = OPT_SETTINGS + LC758XX_SET_LABEL,
	OPT_DUTY = OPT_SETTINGS + LC758XX_SET_DUTY,
	OPT_KEY_SCAN_LINES = OPT_SETTINGS + LC758XX_SET_SCAN_LINES,
	OPT_KEYCODES = OPT_SETTINGS + LC758XX_SET_KEYCODES,
	OPT_NUM_PORTS = OPT_SETTINGS + LC758XX_SET_NUM_PORTS,
	OPT_PWM = OPT_SETTINGS + LC758XX_SET_PWM,
	OPT_OSCILLATOR = OPT_SETTINGS + LC758XX_SET_OSCILLATOR,
	OPT_FULL_UPDATES = OPT_SETTINGS + LC758XX_SET_FULL_UPDATES,
	MAX_OPTIONS = OPT_SETTINGS + LC758XX_MAX_SETTINGS
};

static_assert(MAX_OPTIONS <= 64, "a set of options is a u64");

#define NUM_OPTIONS	(OPT_SETTINGS + lc758xx_num_settings)
#define OVERLAY_OPTIONS	(~0ULL << OPT_CHIP)
#define TREE_OPTIONS	(BIT_ULL(OPT_SETTINGS) - BIT_ULL(OPT_SPI))
#define ATTACH_OPTIONS	(OVERLAY_OPTIONS & ~TREE_OPTIONS)

/* The options from OPT_CE on name a GPIO line each. */
#define NUM_LINES	(OPT_DO - OPT_CE + 1)

static inline bool option_is_line(enum option_id id)
{
	return id >= OPT_CE && id < OPT_CE + NUM_LINES;
}

static inline bool option_is_active_low(enum option_id id)
{
	return id == OPT_INH || id == OPT_RESET;
}

/* @id is OPT_SETTINGS or a later one. */
static inline const struct lc758xx_setting *option_setting(enum option_id id)
{
	return &lc758xx_settings[id - OPT_SETTINGS];
}

/**
 * struct options - the command line
 * @values: each option's value; "" for one that takes none, NULL if not given
 * @args: the other words, NULL-terminated
 * @literal: the last of those comes straight after --
 */
struct options {
	const char *values[MAX_OPTIONS];
	char **args;
	bool literal;
};

int options_parse(struct options *options, int argc, char **argv);
void options_print_help(u64 mask);
void options_append(char *buf, size_t size, const struct options *options);
const char *option_name(enum option_id id);
bool option_takes_value(enum option_id id);
const char *option_or(const struct options *options, enum option_id id, const char *fallback);
int option_uint(const struct options *options, enum option_id id, unsigned int min,
		unsigned int max, unsigned int *value);
int option_pace(const struct options *options, unsigned int *step_ms, unsigned int *repeat);

#endif
