/* SPDX-License-Identifier: GPL-2.0-only */
/* Arrays of longs as sets of bits */
#ifndef LC758XX_TOOLS_BITMAP_H
#define LC758XX_TOOLS_BITMAP_H

#include <linux/bitops.h>
#include <linux/string.h>

#define DECLARE_BITMAP(name, count)	unsigned long name[BIT_WORD((count) - 1) + 1]

static inline void bitmap_copy(unsigned long *to, const unsigned long *from, unsigned int count)
{
	memcpy(to, from, (BIT_WORD(count - 1) + 1) * sizeof(*to));
}

static inline void bitmap_clear(unsigned long *bits, unsigned int first, unsigned int count)
{
	while (count--)
		__assign_bit(first++, bits, false);
}

#endif
