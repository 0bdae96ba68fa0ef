// SPDX-License-Identifier: GPL-2.0-only
/* Which strokes show a character in a cell. A cell shows a shape exactly, or not at all. */

#include <linux/bitops.h>

#include "export.h"
#include "shapes.h"

#define LC758XX_DEGREE_SHAPE \
	(1U << BIT_SEG14_A | 1U << BIT_SEG14_B | 1U << BIT_SEG14_F | LC758XX_MIDDLE_BAR)

enum style { ANY, WIDE, NARROW };

const struct lc758xx_font lc758xx_default_font = {
	.map7.table = { MAP_ASCII7SEG_ALPHANUM },
	.map14.table = { MAP_ASCII14SEG_ALPHANUM },
};
EXPORT_SYMBOL_IF_KUNIT(lc758xx_default_font);

/**
 * lc758xx_cell_add() - give a cell a bit, or a bit more strokes
 * @cell: the cell
 * @d: the bit's number
 * @strokes: what it lights
 *
 * Return: false if the cell has too many bits.
 */
bool lc758xx_cell_add(struct lc758xx_cell *cell, u16 d, u16 strokes)
{
	unsigned int i = 0;

	while (i < cell->num_bits && cell->bits[i].d != d)
		i++;
	if (i == LC758XX_MAX_CELL_BITS)
		return false;

	if (i == cell->num_bits)
		cell->num_bits++;
	cell->bits[i].d = d;
	cell->bits[i].strokes |= strokes;

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(lc758xx_cell_add);

static u16 wide_shape(const struct lc758xx_row *row, u8 character)
{
	int shape = map_to_seg14(&row->font->map14, character);

	if (character == LC758XX_DEGREE)
		return LC758XX_DEGREE_SHAPE;

	return shape < 0 ? 0 : shape & GENMASK(LC758XX_STROKES - 1, 0);
}

static u16 narrow_shape(const struct lc758xx_row *row, u8 character)
{
	int narrow = map_to_seg7(&row->font->map7, character);
	u16 shape = 0;

	/* The kernel's plus sign is a minus joined to a 1, which would change a number. */
	if (character == '+' && narrow == lc758xx_default_font.map7.table['+'])
		return 0;

	for (unsigned int n = 0; narrow > 0 && n < LC758XX_NARROW_STROKES; n++)
		if (narrow >> n & 1)
			shape |= lc758xx_narrow_stroke(n);

	return shape;
}

/* Returns @shape if the bits that have a part in it light all of it and no more; else 0. */
static u16 exactly(const struct lc758xx_cell *cell, u16 shape)
{
	u16 lit = 0;

	for (unsigned int i = 0; i < cell->num_bits; i++)
		if (cell->bits[i].strokes & shape)
			lit |= cell->bits[i].strokes;

	return lit == shape ? shape : 0;
}

static bool has_one_upright(const struct lc758xx_cell *cell)
{
	const u16 upright = 1U << BIT_SEG14_I | 1U << BIT_SEG14_L;

	for (unsigned int i = 0; i < cell->num_bits; i++)
		if ((cell->bits[i].strokes & upright) == upright)
			return true;

	return false;
}

/* The character's own shape in fourteen segments, or else the nearest that means the same. */
static u16 any_wide_shape(const struct lc758xx_row *row, const struct lc758xx_cell *cell,
			  u8 character)
{
	u8 capital = character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character;
	u16 own = exactly(cell, wide_shape(row, character));
	u16 large = exactly(cell, wide_shape(row, capital));

	/* Where i and l are one bar, the small letters around a k are capitals; so is it. */
	if (character == 'k' && has_one_upright(cell) && large)
		return large;
	if (own)
		return own;

	/* In seven segments B is an 8, so head units draw it with the whole middle bar instead. */
	if (!large && capital == 'B')
		return exactly(cell, wide_shape(row, 'B') | LC758XX_MIDDLE_BAR);

	return large;
}

/* Returns 0 if the cell cannot show the character in that style. */
static u16 shape_in(const struct lc758xx_row *row, const struct lc758xx_cell *cell, u8 character,
		    enum style style)
{
	u16 narrow = exactly(cell, narrow_shape(row, character));
	u16 wide = exactly(cell, wide_shape(row, character));

	if (style == NARROW)
		return narrow;
	if (cell->narrow && narrow)
		return style == ANY || narrow == wide ? narrow : 0;
	if (style == WIDE)
		return wide;

	wide = any_wide_shape(row, cell, character);

	return wide ? wide : narrow;
}

/**
 * lc758xx_can_show() - tell whether a cell has a shape for a character
 * @row: the row, for its font
 * @cell: the cell
 * @character: the character
 *
 * Return: false if the cell would be blank.
 */
bool lc758xx_can_show(const struct lc758xx_row *row, const struct lc758xx_cell *cell, u8 character)
{
	return shape_in(row, cell, character, ANY);
}

static bool is_in_number(const struct lc758xx_cell *cell)
{
	u8 character = cell->next.character;

	return lc758xx_is_digit(character) || character == '.' || character == ':';
}

/* The first style that all digits from @cell on can have, of those that can be shown at all. */
static enum style number_style(const struct lc758xx_row *row, const struct lc758xx_cell *cell)
{
	bool wide = true, narrow = true;

	for (; cell < row->cells + row->num_cells && is_in_number(cell); cell++) {
		u8 digit = cell->next.character;

		if (!lc758xx_is_digit(digit) || !lc758xx_can_show(row, cell, digit))
			continue;

		if (!shape_in(row, cell, digit, WIDE))
			wide = false;
		if (!shape_in(row, cell, digit, NARROW))
			narrow = false;
	}

	if (wide)
		return WIDE;

	return narrow ? NARROW : ANY;
}

static void put_segment(unsigned long *picture, u16 d, bool lit)
{
	if (d)
		__assign_bit(d - 1, picture, lit);
}

/**
 * lc758xx_paint() - draw what each cell is about to show
 * @row: the cells
 * @picture: only the bits of the cells are changed
 */
void lc758xx_paint(const struct lc758xx_row *row, unsigned long *picture)
{
	enum style style = ANY;

	for (const struct lc758xx_cell *cell = row->cells; cell < row->cells + row->num_cells;
	     cell++) {
		u8 character = cell->next.character;
		u16 shape;

		if (cell == row->cells || !is_in_number(cell - 1))
			style = number_style(row, cell);

		shape = shape_in(row, cell, character, lc758xx_is_digit(character) ? style : ANY);
		for (unsigned int i = 0; i < cell->num_bits; i++)
			put_segment(picture, cell->bits[i].d, cell->bits[i].strokes & shape);
		put_segment(picture, cell->dot, cell->next.dot);
		put_segment(picture, cell->colon, cell->next.colon);
	}
}
