/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PINOUT_H
#define LC758XXCTL_PINOUT_H

#include "pure/state.h"
#include "util/util.h"

/* A chip in one duty, and what a board uses its pins for. The driver's own code knows the rest. */
struct pinout {
	struct lc758xx_setup setup;
	const struct lc758xx_format *format;
};

/* A file of layouts/, for a chip that the driver has no table for */
struct shipped_layout {
	const char *name, *text;
};

/* The last has no name. */
extern const struct shipped_layout shipped_layouts[];

const struct lc758xx_chip *chip_find(const char *name);
unsigned int chip_number(const char *name);
const char *chip_meant_in(const char *line);
bool chip_propose(const char *name);
const char *chip_compatible(const struct lc758xx_chip *chip);
#define CHIP_PROPOSAL	"by its number, '%s' is probably the %s or a copy of it, so try that name"

bool chip_has_name(const char *chip, const char *name);
void chip_list_names(char *buf, size_t size);
void duty_list(char *buf, size_t size, const struct lc758xx_format *formats);
unsigned int duty_parse(const char *duty);
void duty_append(char *buf, size_t size, unsigned int commons);

static inline bool pinout_has(const struct pinout *pinout, enum lc758xx_field_id id)
{
	return lc758xx_setup_has(&pinout->setup, id);
}

static inline unsigned int pinout_segments(const struct pinout *pinout)
{
	return lc758xx_segments(pinout->format);
}

static inline unsigned int pinout_pin(const struct pinout *pinout, unsigned int d)
{
	return lc758xx_pin_of(pinout->format, d);
}

static inline const char *pinout_other_use(const struct pinout *pinout, unsigned int d)
{
	return lc758xx_other_use(&pinout->setup, pinout->format, d);
}

#endif
