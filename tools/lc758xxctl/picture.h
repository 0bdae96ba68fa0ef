/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PICTURE_H
#define LC758XXCTL_PICTURE_H

#include <stdbool.h>

#define MAX_SEGMENTS	730

/* A set of D numbers, laid out as /dev/lc758xx is */
struct picture {
	unsigned char bytes[(MAX_SEGMENTS + 7) / 8];
};

/* D0 stands for a segment that the glass lacks: it is never lit. */
static inline bool picture_get(const struct picture *picture, unsigned int d)
{
	return d && (picture->bytes[(d - 1) / 8] >> ((d - 1) % 8) & 1);
}

static inline void picture_set(struct picture *picture, unsigned int d, bool lit)
{
	if (d && picture_get(picture, d) != lit)
		picture->bytes[(d - 1) / 8] ^= 1 << ((d - 1) % 8);
}

#endif
