/* SPDX-License-Identifier: GPL-2.0-only */
/* CCB on GPIO lines: the waveform, apart from the devices that use it. */
#ifndef LC758XX_WAVE_H
#define LC758XX_WAVE_H

#include <linux/bitmap.h>
#include <linux/mutex.h>

#include "bus.h"

enum { LC758XX_CL, LC758XX_DI, LC758XX_CLOCKED_LINES };

/**
 * struct lc758xx_wires - the lines that one chip has to itself, or several share
 * @clocked: CL and DI
 * @ce: the CE of the chips that have none of their own, or NULL
 * @half_period_ns: the wait after each edge
 * @posted: a write to a line may not have arrived when its call returns
 * @addresses: those that are taken on @ce
 * @lock_key: a class for @lock, as a line may be another display's port
 * @lock: held for all frames of an update; guards @at_rest
 * @at_rest: the CE that the last frame is known to have left low, with CL high
 */
struct lc758xx_wires {
	struct gpio_desc *clocked[LC758XX_CLOCKED_LINES];
	struct gpio_desc *ce;
	unsigned int half_period_ns;
	bool posted;
	DECLARE_BITMAP(addresses, U8_MAX + 1);
	struct lock_class_key lock_key;
	struct mutex lock; /* see above */
	const struct gpio_desc *at_rest;
};

struct lc758xx_gpio_bus {
	struct lc758xx_bus bus;
	struct device *dev;
	struct lc758xx_wires *wires;
	struct gpio_desc *ce;
};

int lc758xx_gpio_write(struct lc758xx_bus *bus, u8 address, const struct lc758xx_frame *frames,
		       unsigned int count);
int lc758xx_gpio_read(struct lc758xx_bus *bus, u8 address, struct gpio_desc *dout, u32 *bits);

#endif
