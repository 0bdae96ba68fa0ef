/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_NEXT_H
#define LC758XXCTL_NEXT_H

#include "display/display.h"

/**
 * struct news - what a command has found out about a display
 * @glass: the path of its glass file, or NULL
 * @chip: its chip, which is another only with @layout
 * @chip_name: what --chip must be for that, or NULL
 * @layout: the path of that chip's layout file, or NULL if it needs none
 */
struct news {
	const char *glass;
	const struct lc758xx_chip *chip;
	const char *chip_name, *layout;
};

void print_next_command(const char *dir, const struct news *news);
void print_next_for_printed(const char *dir, const struct lc758xx_chip *chip);

#endif
