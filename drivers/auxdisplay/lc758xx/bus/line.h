/* SPDX-License-Identifier: GPL-2.0-only */
/* A GPIO line of the bus, whose edges must be on the wire before the wait after them starts. */
#ifndef LC758XX_LINE_H
#define LC758XX_LINE_H

#include <linux/gpio/consumer.h>
#include <linux/types.h>

#include "../lib/compat.h"

/**
 * struct lc758xx_line - CE, CL or DI
 * @desc: the line, or NULL
 * @posted: a write to it may not have arrived when its call returns
 */
struct lc758xx_line {
	struct gpio_desc *desc;
	bool posted;
};

int lc758xx_get_bus_line(struct device *dev, const char *name, enum gpiod_flags flags,
			 bool required, struct lc758xx_line *line);
int lc758xx_get_own_ce(struct device *dev, struct device *bus, bool required,
		       struct lc758xx_line *ce);

/* Posted writes can arrive in a bunch, but a read cannot pass them. */
static inline void lc758xx_flush_line(const struct lc758xx_line *line)
{
	if (line->posted)
		gpiod_get_raw_value_cansleep(line->desc);
}

static inline int lc758xx_set_line(const struct lc758xx_line *line, bool level)
{
	int ret = lc758xx_gpiod_set(line->desc, level);

	lc758xx_flush_line(line);

	return ret;
}

#endif
