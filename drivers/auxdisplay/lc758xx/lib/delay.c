// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>

#include "delay.h"

/**
 * lc758xx_ndelay() - wait without sleeping
 * @ns: the least time
 */
void lc758xx_ndelay(u32 ns)
{
	u32 hz = lc758xx_timer_hz();

	if (hz)
		lc758xx_wait_ticks(lc758xx_ticks(ns, hz));
	else
		ndelay(ns);
}
