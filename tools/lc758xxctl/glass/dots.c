// SPDX-License-Identifier: GPL-2.0-only
/* Which D number lights which dot */

#include <string.h>

#include "glass/dots.h"

static void extend(unsigned int *first, unsigned int *count, unsigned int n)
{
	if (!*count)
		*first = n;

	if (n < *first) {
		*count += *first - n;
		*first = n;
	} else if (n >= *first + *count) {
		*count = n - *first + 1;
	}
}

void dots_add(struct dots *dots, unsigned int column, unsigned int row, unsigned int d)
{
	dots->d[row][column] = d;
	extend(&dots->left, &dots->width, column);
	extend(&dots->top, &dots->height, row);
}

/* One column for each pin that drives the glass, and one row for each common */
void dots_from_pins(struct dots *dots, const struct pinout *pinout)
{
	dots->of_pins = true;
	for (unsigned int d = 1; d <= pinout_segments(pinout); d++)
		if (!pinout_other_use(pinout, d))
			dots_add(dots, (d - 1) / pinout->format->commons,
				 lc758xx_common_of(pinout->format, d) - 1, d);
}

unsigned int dots_at(const struct dots *dots, unsigned int x, unsigned int y)
{
	return dots->d[dots->top + y][dots->left + x];
}

/* Fills @all with every dot of the matrix, and @lit with those that @image lights. */
void dots_draw(const struct dots *dots, const struct pixels *pixels, struct segments *all,
	       struct segments *lit)
{
	memset(all, 0, sizeof(*all));
	memset(lit, 0, sizeof(*lit));

	for (unsigned int y = 0; y < dots->height; y++) {
		for (unsigned int x = 0; x < dots->width; x++) {
			segments_put(all, dots_at(dots, x, y), true);
			segments_put(lit, dots_at(dots, x, y), pixels->lit[y][x]);
		}
	}
}
