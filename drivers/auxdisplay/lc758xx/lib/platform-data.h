/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XX_PLATFORM_DATA_H
#define LC758XX_PLATFORM_DATA_H

/**
 * struct lc758xx_platform_data - what the attach module and the driver tell each other
 * @id: the number in the display's name. The driver puts the first free one from here on.
 * @error: the result of the probe, which the driver core drops. A driver that does not
 *         know the chip leaves it alone.
 */
struct lc758xx_platform_data {
	unsigned int id;
	int error;
};

#endif
