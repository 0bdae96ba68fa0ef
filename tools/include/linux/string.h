/* SPDX-License-Identifier: GPL-2.0-only */
/* The C library has the same functions. */
#ifndef LC758XX_TOOLS_STRING_H
#define LC758XX_TOOLS_STRING_H

#include <string.h>

#endif
