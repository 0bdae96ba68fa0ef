/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SPEC_H
#define LC758XXCTL_SPEC_H

#include "board/tree.h"
#include "glass/glass.h"
#include "layout/layout.h"
#include "options.h"

/* Of a display, and of its layout file */
#define MAX_OWN_NAME	31

/**
 * struct setting_value - that of a setting
 * @is_set: the spec has its property
 * @string: its string, or NULL
 * @numbers: its numbers
 * @count: how many there are
 */
struct setting_value {
	bool is_set;
	const char *string;
	unsigned int numbers[LC758XX_NUM_KEYS], count;
};

static inline struct setting_value value_of(unsigned int number)
{
	return (struct setting_value){ .is_set = true, .numbers = { number }, .count = 1 };
}

/**
 * struct spec - all that is known of a display, but for its wiring
 * @layout: the chip's frames
 * @firmware: the name of their compiled file, or "" if they are the driver's own
 * @pinout: the chip, its duty and the use of its pins
 * @glass: the glass, empty if there is no file
 * @settings: by their rows in the table
 */
struct spec {
	struct layout layout;
	char firmware[MAX_OWN_NAME + sizeof(".bin")];
	struct pinout pinout;
	struct glass glass;
	struct setting_value settings[LC758XX_MAX_SETTINGS];
};

/* parse.c */
int spec_choose_chip(struct spec *spec, const struct options *options);
int spec_parse(struct spec *spec, const struct options *options);
bool spec_would_take(const struct spec *spec, const struct options *options);

/* settings.c */
bool is_own_name(const char *s, size_t len, const char *others);
const char *chip_lacks(const struct lc758xx_chip *chip, enum option_id id);
unsigned int setting_default(const struct lc758xx_chip *chip, unsigned int oscillator_hz,
			     enum option_id id);
int spec_parse_settings(struct spec *spec, const struct options *options);

/* fit.c */
int spec_fit_glass(struct spec *spec, const struct options *options);

/* notes.c */
void spec_note_surprises(const struct spec *spec, const struct options *options);

/* properties.c */
int spec_describe(const struct spec *spec, struct tree *description);

#endif
