/* SPDX-License-Identifier: GPL-2.0-only */
/* What goes over the wires. This is all that a bus knows of the chips. */
#ifndef LC758XX_FRAME_H
#define LC758XX_FRAME_H

#include <linux/bits.h>
#include <linux/types.h>

#define LC758XX_MAX_FRAME_BYTES	32
#define LC758XX_NUM_KEYS	30
#define LC758XX_ALL_KEYS	GENMASK(LC758XX_NUM_KEYS - 1, 0)

#define LC758XX_MIN_BUS_HZ	1000

/* Each of the bus's timing limits is 160 ns: half a clock at this rate. */
#define LC758XX_MAX_BUS_HZ	3125000

/* In the place of an address, for a chip that takes every frame for its own */
#define LC758XX_NO_ADDRESS	0x100

/* What goes out while CE is high; bit 0 of the first byte is first. */
struct lc758xx_frame {
	u8 len;
	u8 data[LC758XX_MAX_FRAME_BYTES];
};

#endif
