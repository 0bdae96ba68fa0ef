/* SPDX-License-Identifier: GPL-2.0-only */
/* Bits in arrays of longs */
#ifndef LC758XX_TOOLS_BITOPS_H
#define LC758XX_TOOLS_BITOPS_H

#include <linux/bits.h>
#include <linux/types.h>

#define hweight16(word)	__builtin_popcount((u16)(word))

static inline bool test_bit(unsigned int n, const unsigned long *bits)
{
	return bits[BIT_WORD(n)] & BIT(n % BITS_PER_LONG);
}

static inline void __assign_bit(unsigned int n, unsigned long *bits, bool value)
{
	if (test_bit(n, bits) != value)
		bits[BIT_WORD(n)] ^= BIT(n % BITS_PER_LONG);
}

#endif
