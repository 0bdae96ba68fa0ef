/* SPDX-License-Identifier: GPL-2.0-only */
/* A CCB bus: it moves frames, and knows no chip. */
#ifndef LC758XX_BUS_H
#define LC758XX_BUS_H

#include <linux/math.h>
#include <linux/pm.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "chips.h"

struct device;
struct gpio_desc;

/* Each of the bus's timing limits is 160 ns: half a clock at this rate. */
#define LC758XX_MAX_BUS_HZ	3125000

/* DO may take 1.5 us to fall, and as long again to rise. */
#define LC758XX_DO_DELAY_US	3
#define LC758XX_READ_CLOCKS	32

/**
 * struct lc758xx_bus - the operations of a bus; they sleep, and the core serialises them
 * @write: send an address with CE low, then @len bytes with CE high, each least
 *	significant bit first. CE is lowered afterwards, on an error too.
 * @read: send an address, then clock 32 bits out of DO. KD1 is bit 0 of @bits.
 */
struct lc758xx_bus {
	int (*write)(struct lc758xx_bus *bus, u8 address, const u8 *data, size_t len);
	int (*read)(struct lc758xx_bus *bus, u8 address, struct gpio_desc *dout, u32 *bits);
};

static inline unsigned int lc758xx_half_period_ns(u32 hz)
{
	return DIV_ROUND_UP(NSEC_PER_SEC / 2, hz);
}

/* What the drivers of both buses hand over to. */
int lc758xx_probe(struct device *dev, struct lc758xx_bus *bus);
void lc758xx_shutdown(struct device *dev);
extern const struct dev_pm_ops lc758xx_pm_ops;

extern struct platform_driver lc758xx_platform_driver;
extern struct spi_driver lc758xx_spi_driver;

#endif
