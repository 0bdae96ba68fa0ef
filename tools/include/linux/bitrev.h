/* SPDX-License-Identifier: GPL-2.0-only */
/* Reversing the bits of a byte */
#ifndef LC758XX_TOOLS_BITREV_H
#define LC758XX_TOOLS_BITREV_H

#include <linux/types.h>

static inline u8 bitrev8(u8 byte)
{
	u8 reversed = 0;

	for (unsigned int i = 0; i < 8; i++)
		reversed = reversed << 1 | (byte >> i & 1);

	return reversed;
}

#endif
