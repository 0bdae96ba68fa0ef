/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XX_ATTACH_LINES_H
#define LC758XX_ATTACH_LINES_H

#include <linux/device.h>
#include <linux/gpio/machine.h>

#include "../pure/description.h"

/**
 * struct lc758xx_lines - a display's GPIO lines
 * @table: the lookup table, whose dev_id is set while gpiolib has it
 * @suppliers: for each line, the device whose driver provides it, held; or NULL
 */
struct lc758xx_lines {
	struct gpiod_lookup_table *table;
	struct device *suppliers[LC758XX_MAX_LINES];
};

int lc758xx_find_lines(struct lc758xx_lines *lines, const struct lc758xx_description *description);
int lc758xx_give_lines(struct lc758xx_lines *lines, struct device *dev);
void lc758xx_take_lines_back(struct lc758xx_lines *lines);
void lc758xx_put_lines(struct lc758xx_lines *lines);

#endif
