/* SPDX-License-Identifier: GPL-2.0-only */
/* A CCB bus: it moves frames, and knows no chip. */
#ifndef LC758XX_BUS_H
#define LC758XX_BUS_H

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/math.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "../lib/delay.h"
#include "../pure/frame.h"

struct device;

/* The chips without an address need a slower clock, and CE low for this long before a frame. */
#define LC758XX_SLOW_BUS_HZ	500000
#define LC758XX_CE_LOW_NS	4000

/* DO may take 1.5 us to fall, and as long again to rise. */
#define LC758XX_DO_DELAY_NS	3000
#define LC758XX_READ_CLOCKS	32

/**
 * struct lc758xx_target - whom frames are for
 * @address: its address, or %LC758XX_NO_ADDRESS
 * @max_hz: a limit of its own to the clock that the node asks for
 */
struct lc758xx_target {
	u16 address;
	u32 max_hz;
};

/**
 * struct lc758xx_needs - what a display will ask of its bus
 * @address: its chip's, or %LC758XX_NO_ADDRESS
 * @frame_bytes: the length of its longest frame
 */
struct lc758xx_needs {
	u16 address;
	u16 frame_bytes;
};

/**
 * struct lc758xx_bus - one display's way to its chip; the operations sleep
 * @write: for each frame, send the address with CE low and then the frame with
 *	CE high. CE is lowered afterwards, on an error too. Returns -EADDRINUSE if
 *	a neighbour has claimed the address.
 * @read: if the chip asks for it, send an address and clock 32 bits out of DO,
 *	with KD1 in bit 0 of @bits. Returns -ENODATA if it does not ask.
 * @claim: make an address this display's own until it is unbound. It is NULL
 *	where no other chip is on the same CE.
 * @started: when the last write had done waiting for other users of the bus
 * @direct: it is made of lines that do not sleep
 */
struct lc758xx_bus {
	int (*write)(struct lc758xx_bus *bus, struct lc758xx_target target,
		     const struct lc758xx_frame *frames, unsigned int count);
	int (*read)(struct lc758xx_bus *bus, u8 address, struct gpio_desc *dout, u32 *bits);
	int (*claim)(struct lc758xx_bus *bus, u16 address);
	ktime_t started;
	bool direct;
};

static inline struct lc758xx_target lc758xx_target_at(u16 address)
{
	if (address == LC758XX_NO_ADDRESS)
		return (struct lc758xx_target){ address, LC758XX_SLOW_BUS_HZ };

	return (struct lc758xx_target){ address, U32_MAX };
}

static inline unsigned int lc758xx_half_period_ns(u32 hz)
{
	return DIV_ROUND_UP(NSEC_PER_SEC / 2, hz);
}

/* Returns the level of DO once it has followed the last edge, or an error. */
static inline int lc758xx_settled_dout(struct gpio_desc *dout)
{
	lc758xx_ndelay(LC758XX_DO_DELAY_NS);

	return gpiod_get_value_cansleep(dout);
}

/* Returns 0 if the chip asks for a read. DO means that only while CE stays low. */
static inline int lc758xx_expect_request(struct gpio_desc *dout)
{
	int level = lc758xx_settled_dout(dout);

	return level > 0 ? -ENODATA : level;
}

/* Each takes a display's lines, which moves them, and returns its bus or an ERR_PTR(). */
struct lc758xx_bus *lc758xx_get_gpio_bus(struct device *dev, struct lc758xx_needs needs);
struct lc758xx_bus *lc758xx_get_spi_bus(struct device *dev, struct lc758xx_needs needs);

/* For the node below which several displays share their GPIO lines. */
extern struct platform_driver lc758xx_ccb_driver;

#endif
