/* SPDX-License-Identifier: GPL-2.0-only */
/* The length of an array, and checks at compile time */
#ifndef LC758XX_TOOLS_KERNEL_H
#define LC758XX_TOOLS_KERNEL_H

#include <assert.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

#endif
