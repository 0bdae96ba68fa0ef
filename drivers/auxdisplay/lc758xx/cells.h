/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing a message on a row of character cells. Pure, like the encoder. */
#ifndef LC758XX_CELLS_H
#define LC758XX_CELLS_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#define LC758XX_STROKES	14

/**
 * struct lc758xx_cell - where one character goes; 0 is a D number that is not there
 * @reg: its place, counted from the left
 * @strokes: D numbers, in the order of the kernel's character map
 * @num_strokes: 7 or 14
 * @dot: the D number of the dot after it
 * @colon: the D number of the colon after it
 */
struct lc758xx_cell {
	u32 reg;
	u16 strokes[LC758XX_STROKES];
	u16 num_strokes;
	u16 dot;
	u16 colon;
};

struct lc758xx_row {
	struct lc758xx_cell *cells;
	unsigned int num_cells;
	struct seg7_conversion_map map7;
	struct seg14_conversion_map map14;
};

struct lc758xx;

int lc758xx_read_digits(struct lc758xx *lcd, struct lc758xx_row *row);
size_t lc758xx_draw(struct lc758xx_row *row, const char *message, size_t len, size_t start,
		    unsigned long *picture);

#endif
