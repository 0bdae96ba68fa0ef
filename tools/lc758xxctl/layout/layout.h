/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_LAYOUT_H
#define LC758XXCTL_LAYOUT_H

#include "chip/pinout.h"

/* print.c */
void layout_append_field(char *buf, size_t size, const struct lc758xx_field *field);

#endif
