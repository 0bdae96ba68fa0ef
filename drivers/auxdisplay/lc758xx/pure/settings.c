// SPDX-License-Identifier: GPL-2.0-only
/* The table of settings. A row may depend on those above it. */

#include <linux/kernel.h>

#include "settings.h"

const struct lc758xx_setting lc758xx_settings[] = {
	[LC758XX_SET_LABEL] = {
		"label", LC758XX_IS_STRING,
		.option = "label", "NAME", "a name for the display",
	},
	[LC758XX_SET_DUTY] = {
		"onnn,duty", LC758XX_IS_FRACTION, .fits_glass = true,
		.option = "duty", "DUTY", "the glass's duty, such as 1/3 or static",
	},
	[LC758XX_SET_SCAN_LINES] = {
		"onnn,key-scan-lines", LC758XX_IS_NUMBER, .fits_glass = true,
		.feature = LC758XX_WITH_SCANNER,
		.option = "key-scan-lines", "N", "scan the keys with 4, 5 or 6 lines",
	},
	[LC758XX_SET_KEYCODES] = {
		"linux,keycodes", LC758XX_IS_LIST, .fits_glass = true,
		.feature = LC758XX_WITH_KEYS,
		.option = "keycodes", "KEY,...", "name the keys from KD1 on; 0 skips one",
	},
	[LC758XX_SET_NUM_PORTS] = {
		"onnn,num-ports", LC758XX_IS_NUMBER, .fits_glass = true,
		.option = "num-ports", "N", "make the first N segment pins output ports",
	},
	[LC758XX_SET_PWM] = {
		"#pwm-cells", LC758XX_IS_FLAG, { 3, 3 },
		.feature = LC758XX_WITH_PWM,
		.option = "pwm", NULL, "offer the ports as PWM channels too",
	},
	[LC758XX_SET_OSCILLATOR] = {
		"onnn,oscillator-hz", LC758XX_IS_NUMBER,
		.feature = LC758XX_WITH_OSCILLATOR,
		.option = "oscillator", "HZ", "the rate of the chip's own oscillator",
	},
	[LC758XX_SET_FULL_UPDATES] = {
		"onnn,full-updates", LC758XX_IS_NUMBER, { 0, 1 },
		.attribute = "full_updates",
		.option = "full-updates", "0|1", "send every frame with each change, or not",
	}, {
		"onnn,refresh-ms", LC758XX_IS_NUMBER, { 0, LC758XX_MAX_REFRESH_MS },
		.attribute = "refresh_ms",
		.option = "refresh", "MS", "send every frame again this often; 0 never does",
	}, {
		"onnn,bias", LC758XX_IS_FRACTION, { 2, 3 },
		.feature = LC758XX_WITH_BIAS, .attribute = "bias",
		.option = "bias", "BIAS", "the bias that the board is wired for",
	}, {
		"onnn,default-contrast", LC758XX_IS_NUMBER,
		.feature = LC758XX_WITH_CONTRAST, .attribute = "contrast",
		.option = "contrast", "N", "the contrast, from 0 (default the highest)",
	}, {
		"onnn,frame-rate-hz", LC758XX_IS_NUMBER,
		.feature = LC758XX_WITH_FRAME_RATES, .attribute = "frame_rate_hz",
		.option = "frame-rate", "HZ", "take the chip's nearest frame rate",
	}, {
		"onnn,bus-frequency-hz", LC758XX_IS_NUMBER,
		{ LC758XX_MIN_BUS_HZ, LC758XX_MAX_BUS_HZ },
		.feature = LC758XX_WITH_GPIO_BUS,
		.option = "bus-frequency", "HZ", "the clock on GPIO lines (default 1000000)",
	}, {
		"autorepeat", LC758XX_IS_FLAG,
		.feature = LC758XX_WITH_KEYS,
		.option = "autorepeat", NULL, "repeat a key that is held",
	}, {
		"wakeup-source", LC758XX_IS_FLAG,
		.feature = LC758XX_WITH_KEYS,
		.option = "wakeup-source", NULL, "let a key wake the system",
	}, {
		"retain-state-shutdown", LC758XX_IS_FLAG,
		.option = "retain-state-shutdown", NULL, "leave the glass on at a halt",
	},
};

static_assert(ARRAY_SIZE(lc758xx_settings) <= LC758XX_MAX_SETTINGS, "too many settings");

const unsigned int lc758xx_num_settings = ARRAY_SIZE(lc758xx_settings);
