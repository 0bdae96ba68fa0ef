/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_FONT_H
#define LC758XXCTL_FONT_H

#include <stdbool.h>

#define FONT_WIDTH	5
#define FONT_HEIGHT	7
#define FONT_DEGREE	0x7f

bool font_dot(char c, unsigned int x, unsigned int y);

#endif
