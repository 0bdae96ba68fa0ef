/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SEGMENTS_H
#define LC758XXCTL_SEGMENTS_H

#include "pure/chips.h"

#define MAX_D	LC758XX_MAX_SEGMENTS

/* A set of D numbers, laid out as /dev/lc758xx is */
struct segments {
	unsigned char bytes[(MAX_D + 7) / 8];
};

/* D0 stands for a segment that the glass lacks: it is never lit. */
static inline bool segments_has(const struct segments *set, unsigned int d)
{
	return d && (set->bytes[(d - 1) / 8] >> ((d - 1) % 8) & 1);
}

static inline void segments_put(struct segments *set, unsigned int d, bool lit)
{
	if (d && segments_has(set, d) != lit)
		set->bytes[(d - 1) / 8] ^= 1 << ((d - 1) % 8);
}

#endif
