/* SPDX-License-Identifier: GPL-2.0-only */
/* The members of the driver's tables of names that the tool reads */
#ifndef LC758XX_TOOLS_MOD_DEVICETABLE_H
#define LC758XX_TOOLS_MOD_DEVICETABLE_H

#define kernel_ulong_t	unsigned long

struct of_device_id {
	const char *compatible;
	const void *data;
};

struct spi_device_id {
	const char *name;
	kernel_ulong_t driver_data;
};

#endif
