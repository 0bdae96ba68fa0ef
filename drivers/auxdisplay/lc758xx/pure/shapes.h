/* SPDX-License-Identifier: GPL-2.0-only */
/* Character cells, and the shapes that they can show. */
#ifndef LC758XX_SHAPES_H
#define LC758XX_SHAPES_H

#include <linux/bits.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#define LC758XX_STROKES		14
#define LC758XX_NARROW_STROKES	7
#define LC758XX_MAX_CELL_BITS	32
#define LC758XX_COLON_BITS	2
#define LC758XX_MAX_LISTS	4	/* so a stroke can have that many bits */
#define LC758XX_MIDDLE_BAR	((u16)(BIT(BIT_SEG14_G1) | BIT(BIT_SEG14_G2)))

/* Characters are ASCII, or one of these two. */
#define LC758XX_DEGREE		0x80
#define LC758XX_SHAPELESS	0x81

/**
 * struct lc758xx_cell - where one character goes; 0 is a D number that is not there
 * @reg: its place, counted from the left
 * @bits: its D numbers, and the strokes that each lights, as in the 14-segment map
 * @num_bits: how many there are
 * @narrow: it is described as a 7-segment cell, so that map comes first
 * @dot: the D number of the dot after it
 * @colon: the D numbers of the colon after it, of which one may be @dot
 * @next: what it is about to show; of no meaning between two calls
 */
struct lc758xx_cell {
	u32 reg;
	struct {
		u16 d;
		u16 strokes;
	} bits[LC758XX_MAX_CELL_BITS];
	u8 num_bits;
	bool narrow;
	u16 dot;
	u16 colon[LC758XX_COLON_BITS];
	struct {
		u8 character;
		bool dot;
		bool colon;
	} next;
};

struct lc758xx_font {
	struct seg7_conversion_map map7;
	struct seg14_conversion_map map14;
};

/**
 * struct lc758xx_row - a field's cells
 * @cells: from left to right
 * @num_cells: their number
 * @font: the character maps
 * @align_right: a short message goes to the right
 * @style: what lc758xx_choose_style() has made of the cells and the font
 * @style.diagonals: a cell has one
 * @style.capitals: small letters are shown as capitals
 * @style.wide_digits: digits have their 14-segment shapes
 */
struct lc758xx_row {
	struct lc758xx_cell *cells;
	unsigned int num_cells;
	struct lc758xx_font *font;
	bool align_right;
	struct {
		bool diagonals;
		bool capitals;
		bool wide_digits;
	} style;
};

/* How a character reads in a cell. */
enum lc758xx_reading {
	LC758XX_CLEAR,
	LC758XX_ROUGH,		/* in seven segments, as T is a t */
	LC758XX_LIKE_ANOTHER,	/* as V is a U */
	LC758XX_LOST,		/* the cell stays blank */
};

static inline bool lc758xx_is_digit(u8 character)
{
	return character >= '0' && character <= '9';
}

/* The strokes for number @n of the seven that describe a narrow cell. */
static inline u16 lc758xx_narrow_stroke(unsigned int n)
{
	return n == BIT_SEG7_G ? LC758XX_MIDDLE_BAR : 1U << n;
}

extern const struct lc758xx_font lc758xx_default_font;
bool lc758xx_cell_add(struct lc758xx_cell *cell, u16 d, u16 strokes);
void lc758xx_choose_style(struct lc758xx_row *row);
enum lc758xx_reading lc758xx_judge(const struct lc758xx_row *row, const struct lc758xx_cell *cell,
				   u8 character);
void lc758xx_paint(const struct lc758xx_row *row, unsigned long *picture);

#endif
