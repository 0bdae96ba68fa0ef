/* SPDX-License-Identifier: GPL-2.0-only */
/* CCB on GPIO lines: the waveform, apart from the devices that use it. */
#ifndef LC758XX_WAVE_H
#define LC758XX_WAVE_H

#include <linux/bitmap.h>
#include <linux/mutex.h>

#include "bus.h"
#include "line.h"

#define LC758XX_NUM_ADDRESSES	(LC758XX_NO_ADDRESS + 1)

/**
 * struct lc758xx_wires - the lines that one chip has to itself, or several share
 * @cl: CL
 * @di: DI
 * @ce: the CE of the chips that have none of their own, if there is one
 * @hz: the rate of CL that the node asks for
 * @lock_key: a class for @lock, as a line may be another display's port
 * @lock: held for all frames of an update; guards all that follows
 * @half_period_ns: the wait after each edge of those frames
 * @addresses: those that are claimed on @ce
 * @at_rest: the CE that the last frame is known to have left low, with CL high
 */
struct lc758xx_wires {
	struct lc758xx_line cl;
	struct lc758xx_line di;
	struct lc758xx_line ce;
	u32 hz;
	struct lock_class_key lock_key;
	struct mutex lock; /* see above */
	unsigned int half_period_ns;
	DECLARE_BITMAP(addresses, LC758XX_NUM_ADDRESSES);
	const struct gpio_desc *at_rest;
};

/**
 * struct lc758xx_gpio_bus - one display on such wires
 * @bus: what the core sees
 * @dev: the display's device
 * @wires: the wires
 * @ce: its own CE, or a copy of theirs
 * @addresses: those of their addresses that this display has claimed
 */
struct lc758xx_gpio_bus {
	struct lc758xx_bus bus;
	struct device *dev;
	struct lc758xx_wires *wires;
	struct lc758xx_line ce;
	DECLARE_BITMAP(addresses, LC758XX_NUM_ADDRESSES);
};

int lc758xx_gpio_write(struct lc758xx_bus *bus, struct lc758xx_target target,
		       const struct lc758xx_frame *frames, unsigned int count);
int lc758xx_gpio_read(struct lc758xx_bus *bus, u8 address, struct gpio_desc *dout, u32 *bits);

#endif
