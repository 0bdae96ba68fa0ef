/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The settings of a display: each property of its node that needs no other node.
 *
 * A setting is one row of one table. What an attached display may have follows from that
 * row, and so do lc758xxctl's options, its kept files and the commands that it proposes.
 */
#ifndef LC758XX_SETTINGS_H
#define LC758XX_SETTINGS_H

#include "chips.h"

#define LC758XX_MAX_SETTINGS	24
#define LC758XX_MAX_REFRESH_MS	3600000

/* The label is the name of the keys' input device too, whose uevent has room for 2048 bytes. */
#define LC758XX_MAX_LABEL	1024

/* The first rows, which code has to find. The others need no name. */
enum lc758xx_named_setting {
	LC758XX_SET_LABEL,
	LC758XX_SET_DUTY,
	LC758XX_SET_SCAN_LINES,
	LC758XX_SET_KEYCODES,
	LC758XX_SET_NUM_PORTS,
	LC758XX_SET_PWM,
	LC758XX_SET_OSCILLATOR,
	LC758XX_SET_FULL_UPDATES,
};

enum lc758xx_setting_kind {
	LC758XX_IS_NUMBER,
	LC758XX_IS_FRACTION,	/* a number that people write as 1/N */
	LC758XX_IS_LIST,	/* of numbers */
	LC758XX_IS_STRING,
	LC758XX_IS_FLAG,	/* a property without a value, or with the only one of its range */
};

/* What a display must have for a setting to mean something */
enum lc758xx_feature {
	LC758XX_WITH_ANY,
	LC758XX_WITH_GPIO_BUS,
	LC758XX_WITH_BIAS,
	LC758XX_WITH_SCANNER,
	LC758XX_WITH_KEYS,	/* a scanner, and the line from DO */
	LC758XX_WITH_PWM,

	/* With these three, the chip gives the range. */
	LC758XX_WITH_OSCILLATOR,
	LC758XX_WITH_CONTRAST,
	LC758XX_WITH_FRAME_RATES,
};

/**
 * struct lc758xx_setting - one row of the table
 * @property: its property
 * @kind: what that holds
 * @range: the limits of a number
 * @feature: what it needs
 * @fits_glass: the glass has a say in its value, and in its limits
 * @attribute: the file in sysfs that tunes it, or NULL
 * @option: its option of lc758xxctl, and its word in a kept file
 * @argument: what the tool's help calls its value; NULL for a flag
 * @help: the rest of that line
 */
struct lc758xx_setting {
	const char *property;
	enum lc758xx_setting_kind kind;
	struct lc758xx_range range;
	enum lc758xx_feature feature;
	bool fits_glass;
	const char *attribute;
	const char *option, *argument, *help;
};

extern const struct lc758xx_setting lc758xx_settings[];
extern const unsigned int lc758xx_num_settings;

#endif
