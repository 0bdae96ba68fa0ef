// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which strokes show a character in a cell. A cell shows a shape exactly, or not at all.
 *
 * The shape depends on the cell and on its field's style, never on the neighbours.
 * A cell tries the kernel's 14-segment shape, then the substitutes below, and then
 * the 7-segment shape. No two letters or digits have the same shape among the first
 * two kinds, but many do in the third, so a cell with diagonals goes without that.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "export.h"
#include "shapes.h"

#define STROKE(name)	(1U << BIT_SEG14_##name)

enum {
	A = STROKE(A), B = STROKE(B), C = STROKE(C), D = STROKE(D), E = STROKE(E), F = STROKE(F),
	G = LC758XX_MIDDLE_BAR, H = STROKE(H), I = STROKE(I), J = STROKE(J), K = STROKE(K),
	L = STROKE(L), M = STROKE(M),
};

#define LC758XX_DEGREE_SHAPE	(A | B | F | G)
#define LC758XX_DIAGONALS	(H | J | K | M)

/* The signs whose shapes in the kernel's maps would read as digits: ! as 1, ? as 7, } as 3, ... */
#define LC758XX_WIDE_LIKE_DIGITS	"!:?}"
#define LC758XX_NARROW_LIKE_DIGITS	"!#$&+?"

/* What head units draw on cells that lack a stroke, or have two on one bit. The best is first. */
static const struct {
	u8 capital;
	u16 shape;
} substitutes[] = {
	{ 'B', A | B | C | D | G | I | L }, { 'B', C | D | E | F | G },
	{ 'D', B | C | D | E | G },
	{ 'E', A | D | E | F | G },
	{ 'F', A | E | F | G },
	{ 'G', A | C | D | E | F },
	{ 'I', I | L }, { 'I', E | F },
	{ 'K', E | F | G | J | M }, { 'K', I | J | L | M }, { 'K', A | C | E | F | G },
	{ 'M', A | B | C | E | F | I }, { 'M', A | B | C | E | F | I | L },
	{ 'M', A | B | C | E | F },
	{ 'N', C | E | G },
	{ 'Q', A | B | C | F | G },
	{ 'R', E | G },
	{ 'T', D | E | F | G },
	{ 'V', B | C | H | M },
	{ 'W', B | C | D | E | F | L }, { 'W', B | C | D | E | F | I | L },
	{ 'W', B | C | D | E | F | G },
	{ 'Y', H | J | K }, { 'Y', B | F | G | L }, { 'Y', B | F | G | K },
	{ 'Y', B | C | D | F | G },
	{ 'Z', A | B | D | E },
	{ '?', A | B | STROKE(G2) | L },
};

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

/* Whether the user has written that entry of a map. */
static bool is_users(const struct lc758xx_row *row, u8 character, bool narrow)
{
	const struct lc758xx_font *own = row->font, *usual = &lc758xx_default_font;

	if (character >= ARRAY_SIZE(usual->map7.table))
		return false;
	if (narrow)
		return own->map7.table[character] != usual->map7.table[character];

	return own->map14.table[character] != usual->map14.table[character];
}

static u16 wide_shape(const struct lc758xx_row *row, u8 character)
{
	int shape = map_to_seg14(&row->font->map14, character);

	if (character == LC758XX_DEGREE)
		return LC758XX_DEGREE_SHAPE;
	if (strchr(LC758XX_WIDE_LIKE_DIGITS, character) && !is_users(row, character, false))
		return 0;

	return shape < 0 ? 0 : shape & GENMASK(LC758XX_STROKES - 1, 0);
}

static u16 narrow_shape(const struct lc758xx_row *row, u8 character)
{
	int narrow = map_to_seg7(&row->font->map7, character);
	u16 shape = 0;

	if (strchr(LC758XX_NARROW_LIKE_DIGITS, character) && !is_users(row, character, true))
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

static bool has_diagonals(const struct lc758xx_cell *cell)
{
	for (unsigned int i = 0; i < cell->num_bits; i++)
		if (cell->bits[i].strokes & LC758XX_DIAGONALS)
			return true;

	return false;
}

static u8 capital_of(u8 character)
{
	return character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character;
}

static bool is_letter(u8 character)
{
	return capital_of(character) >= 'A' && capital_of(character) <= 'Z';
}

/* What the cell can show of an entry that the user has written into one of the maps, or 0. */
static u16 users_shape(const struct lc758xx_row *row, const struct lc758xx_cell *cell, u8 character,
		       bool narrow)
{
	if (!is_users(row, character, narrow))
		return 0;

	return exactly(cell, narrow ? narrow_shape(row, character) : wide_shape(row, character));
}

/* The character's 14-segment shape, or its capital's, or a substitute; else 0. */
static u16 distinct_shape(const struct lc758xx_row *row, const struct lc758xx_cell *cell,
			  u8 character)
{
	u16 shape = exactly(cell, wide_shape(row, character));

	if (!shape)
		shape = exactly(cell, wide_shape(row, capital_of(character)));
	for (unsigned int i = 0; !shape && i < ARRAY_SIZE(substitutes); i++)
		if (substitutes[i].capital == capital_of(character))
			shape = exactly(cell, substitutes[i].shape);

	return shape;
}

static bool prefers_narrow(const struct lc758xx_row *row, const struct lc758xx_cell *cell,
			   u8 character)
{
	if (lc758xx_is_digit(character))
		return !row->style.wide_digits;

	return cell->narrow && !(row->style.diagonals && is_letter(character));
}

/* Returns 0 if the cell cannot show the character. */
static u16 shape_in(const struct lc758xx_row *row, const struct lc758xx_cell *cell, u8 character)
{
	u16 narrow, shape;

	shape = users_shape(row, cell, character, cell->narrow);
	if (!shape && row->style.capitals) {
		character = capital_of(character);
		shape = users_shape(row, cell, character, cell->narrow);
	}
	if (shape)
		return shape;

	narrow = exactly(cell, narrow_shape(row, character));
	if (narrow && prefers_narrow(row, cell, character))
		return narrow;

	shape = distinct_shape(row, cell, character);
	if (shape)
		return shape;
	if (is_letter(character) && has_diagonals(cell))
		return users_shape(row, cell, character, true);

	return narrow;
}

/**
 * lc758xx_choose_style() - settle what holds for all cells of a row, whatever they show
 * @row: the cells, and the font as it is now
 */
void lc758xx_choose_style(struct lc758xx_row *row)
{
	unsigned int wide = 0, narrow = 0;
	bool all_small = true;

	row->style.diagonals = false;
	for (const struct lc758xx_cell *cell = row->cells; cell < row->cells + row->num_cells;
	     cell++) {
		if (has_diagonals(cell))
			row->style.diagonals = true;

		for (u8 character = '0'; character <= 'z'; character++) {
			bool has_wide = exactly(cell, wide_shape(row, character));

			if (character >= 'a' && !has_wide)
				all_small = false;
			if (character <= '9' && has_wide)
				wide++;
			if (character <= '9' && exactly(cell, narrow_shape(row, character)))
				narrow++;
		}
	}

	row->style.capitals = row->style.diagonals && !all_small;
	row->style.wide_digits = wide >= narrow;
}

/**
 * lc758xx_judge() - tell how well a cell can show a character
 * @row: the row, whose style is chosen
 * @cell: the cell
 * @character: the character
 *
 * Return: how it would read.
 */
enum lc758xx_reading lc758xx_judge(const struct lc758xx_row *row, const struct lc758xx_cell *cell,
				   u8 character)
{
	const u16 inner = LC758XX_DIAGONALS | I | L;
	u16 shape = shape_in(row, cell, character);

	if (!shape)
		return LC758XX_LOST;
	if (!is_letter(character) || (shape & inner) ||
	    !(wide_shape(row, capital_of(character)) & inner))
		return LC758XX_CLEAR;

	return distinct_shape(row, cell, character) ? LC758XX_ROUGH : LC758XX_LIKE_ANOTHER;
}

static void put_segment(unsigned long *picture, u16 d, bool lit)
{
	if (d)
		__assign_bit(d - 1, picture, lit);
}

/**
 * lc758xx_paint() - draw what each cell is about to show
 * @row: the cells, whose style is chosen
 * @picture: only the bits of the cells are changed
 */
void lc758xx_paint(const struct lc758xx_row *row, unsigned long *picture)
{
	for (const struct lc758xx_cell *cell = row->cells; cell < row->cells + row->num_cells;
	     cell++) {
		u16 shape = shape_in(row, cell, cell->next.character);

		for (unsigned int i = 0; i < cell->num_bits; i++)
			put_segment(picture, cell->bits[i].d, cell->bits[i].strokes & shape);
		for (unsigned int i = 0; i < LC758XX_COLON_BITS; i++)
			put_segment(picture, cell->colon[i], cell->next.colon);

		/* The dot may be the colon's lower half too. */
		if (cell->next.dot || (cell->dot != cell->colon[0] && cell->dot != cell->colon[1]))
			put_segment(picture, cell->dot, cell->next.dot);
	}
}
