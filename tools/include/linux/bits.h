/* SPDX-License-Identifier: GPL-2.0-only */
/* Single bits and masks */
#ifndef LC758XX_TOOLS_BITS_H
#define LC758XX_TOOLS_BITS_H

#define BITS_PER_BYTE		8
#define BITS_PER_LONG		(__SIZEOF_LONG__ * 8)
#define BITS_PER_TYPE(type)	(sizeof(type) * 8)
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define BIT_WORD(n)		((n) / BITS_PER_LONG)
#define GENMASK(high, low)	((2UL << (high)) - (1UL << (low)))

#endif
