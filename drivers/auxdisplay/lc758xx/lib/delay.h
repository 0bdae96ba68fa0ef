/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Waits that are never short.
 *
 * Where delays count the ticks of a timer, ndelay() and udelay() round down to
 * whole ticks, and the first of those may be nearly over when they start. At the
 * bus's speed that can leave no wait at all.
 */
#ifndef LC758XX_DELAY_H
#define LC758XX_DELAY_H

#include <linux/math64.h>
#include <linux/time64.h>

#include "compat.h"

/* How far a timer of @hz must count, so that @ns have passed for certain. */
static inline unsigned long lc758xx_ticks(u32 ns, u32 hz)
{
	return DIV_ROUND_UP_ULL((u64)ns * hz, NSEC_PER_SEC) + 1;
}

/* What ndelay() must be given to count that far. The half tick survives its rounding. */
static inline u32 lc758xx_padded_ns(u32 ns, u32 hz)
{
	if (!hz)
		return ns;

	return DIV_ROUND_UP_ULL((2ULL * lc758xx_ticks(ns, hz) + 1) * NSEC_PER_SEC / 2, hz);
}

void lc758xx_ndelay(u32 ns);

#endif
