/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_CANDIDATES_H
#define LC758XXCTL_CANDIDATES_H

#include "layout/layout.h"

#define MAX_FORMAT_FIELDS	48

/* A format with the memory that it points into */
struct own_format {
	struct lc758xx_format format;
	struct lc758xx_layout frames[LC758XX_MAX_FRAMES];
	struct lc758xx_field fields[MAX_FORMAT_FIELDS];
};

/**
 * struct candidate - what the chip on the wires may be
 * @known: a known layout; NULL stands for no chip at all
 * @variant: which of the layouts that are open around that one; 0 is that one itself
 * @own: its frames in the default duty, in which all trials are sent
 * @kind: equal for candidates that differ in nothing that is being searched for
 * @refuted: how many answers speak against it for certain
 * @doubted: how often it might have blinked, and did not
 */
struct candidate {
	const struct layout *known;
	unsigned int variant;
	struct own_format own;
	unsigned int kind, refuted, doubted;
};

/* In bytes */
static inline unsigned int candidate_frame_len(const struct candidate *c)
{
	return c->known ? lc758xx_layout_bits(c->own.format.layouts) / BITS_PER_BYTE : 0;
}

unsigned int variant_count(const struct layout *known);
u64 variant_places(const struct lc758xx_format *format, u64 fields);
void variant_make(const struct layout *known, const struct lc758xx_format *format,
		  unsigned int variant, struct own_format *own);

#endif
