/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_LAYOUT_BITS_H
#define LC758XXCTL_LAYOUT_BITS_H

#include "pure/chips.h"

/**
 * struct place - where a field is
 * @frame: the index of its frame
 * @pos: how many bits come before it there
 * @len: its number of bits; 0 if the format lacks it
 */
struct place {
	unsigned int frame, pos, len;
};

static inline bool frame_bit(const struct lc758xx_frame *frame, unsigned int n)
{
	return frame->data[n / BITS_PER_BYTE] & BIT(n % BITS_PER_BYTE);
}

void frame_set_bits(struct lc758xx_frame *frame, unsigned int pos, unsigned int count);
struct place place_of(const struct lc758xx_format *format, enum lc758xx_field_id id);

#endif
