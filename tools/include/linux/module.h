/* SPDX-License-Identifier: GPL-2.0-only */
/* A program has no modules to load. */
#ifndef LC758XX_TOOLS_MODULE_H
#define LC758XX_TOOLS_MODULE_H

#define MODULE_DEVICE_TABLE(bus, table)	_Static_assert(sizeof(table), #bus)

#endif
