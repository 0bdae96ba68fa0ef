/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_DOTS_H
#define LC758XXCTL_DOTS_H

#include "chip/pinout.h"
#include "chip/segments.h"
#include "pixels/pixels.h"

/*
 * A field of dots. @left and @top are the lowest column and row that have one.
 * With @of_pins, nothing has described the glass, and these are its pins by its commons.
 */
struct dots {
	unsigned short d[MAX_ROWS][MAX_COLUMNS];
	unsigned int left, top, width, height;
	bool of_pins;
};

void dots_add(struct dots *dots, unsigned int column, unsigned int row, unsigned int d);
void dots_from_pins(struct dots *dots, const struct pinout *pinout);
unsigned int dots_at(const struct dots *dots, unsigned int x, unsigned int y);
void dots_draw(const struct dots *dots, const struct pixels *pixels, struct segments *all,
	       struct segments *lit);

#endif
