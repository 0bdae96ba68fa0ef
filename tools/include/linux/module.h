/* SPDX-License-Identifier: GPL-2.0-only */
/* A program has no modules to load. */
#ifndef LC758XX_TOOLS_MODULE_H
#define LC758XX_TOOLS_MODULE_H

#include <assert.h>

#define MODULE_DEVICE_TABLE(bus, table)	static_assert(sizeof(table), #bus)

#endif
