/* SPDX-License-Identifier: GPL-2.0-only */
/* The length of an array */
#ifndef LC758XX_TOOLS_KERNEL_H
#define LC758XX_TOOLS_KERNEL_H

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

#endif
