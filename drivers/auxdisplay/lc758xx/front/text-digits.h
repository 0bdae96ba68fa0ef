/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XX_TEXT_DIGITS_H
#define LC758XX_TEXT_DIGITS_H

#include "../core.h"
#include "../pure/shapes.h"

int lc758xx_read_digits(struct lc758xx *lcd, struct fwnode_handle *digits, struct lc758xx_row *row);

#endif
