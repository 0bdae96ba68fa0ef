// SPDX-License-Identifier: GPL-2.0-only
/*
 * Notes on a glass that is valid, but cannot show the ten digits
 *
 * The driver's own code judges each cell. Real glasses have cells that are made for a sign, a 1
 * or the tens of the hours, so those pass. Any other such cell is probably a slip.
 */

#include <linux/bitops.h>
#include <string.h>

#include "glass/lame.h"

#define SIGN_STROKES	(LC758XX_MIDDLE_BAR | BIT(BIT_SEG14_I) | BIT(BIT_SEG14_L))
#define ONE_STROKES	(BIT(BIT_SEG14_B) | BIT(BIT_SEG14_C))
#define CLOCK_CELLS	4
#define LIST_SIZE	256

static unsigned int strokes_of(const struct lc758xx_cell *cell)
{
	unsigned int strokes = 0;

	for (unsigned int i = 0; i < cell->num_bits; i++)
		strokes |= cell->bits[i].strokes;

	return strokes;
}

static bool shows(const struct lc758xx_row *row, const struct lc758xx_cell *cell, char digit)
{
	return lc758xx_judge(row, cell, digit) != LC758XX_LOST;
}

static bool is_sign_or_half_digit(const struct lc758xx_cell *cell)
{
	unsigned int others = strokes_of(cell) & ~SIGN_STROKES;

	return !others || others == ONE_STROKES;
}

static bool starts_a_clock(const struct lc758xx_row *row, unsigned int index)
{
	const struct lc758xx_cell *cell = &row->cells[index];

	if (!shows(row, cell, '1') || !shows(row, cell, '2') || cell_doubled_strokes(cell))
		return false;
	if (index + 1 < row->num_cells && cell[1].colon[0])
		return true;

	return !index && row->num_cells == CLOCK_CELLS;
}

/* Adds a clause such as "it lacks b and g2", unless there are no @strokes. */
static void add_clause(char why[LIST_SIZE], const char *words, unsigned int strokes,
		       const char *joint)
{
	if (!strokes)
		return;

	append(why, LIST_SIZE, "; %s ", words);
	strokes_join(why, LIST_SIZE, strokes, joint);
}

static void explain(const struct lc758xx_cell *cell, char why[LIST_SIZE])
{
	add_clause(why, "it lacks", GENMASK(BIT_SEG14_G2, 0) & ~strokes_of(cell), ", ");
	add_clause(why, "it has more than one bit for", cell_doubled_strokes(cell), ", ");

	for (unsigned int i = 0; i < cell->num_bits; i++) {
		unsigned int strokes = cell->bits[i].strokes;

		if (hweight16(strokes) > 1 && (strokes & ~SIGN_STROKES))
			add_clause(why, "one bit lights", strokes, "+");
	}
}

/* The cells' numbers may have gaps, so a cell's own part must tell its number. */
static void note_cell(const struct glass *glass, const struct lc758xx_row *row,
		      const struct lc758xx_cell *cell)
{
	const struct part *part = &glass->parts[cell->bits[0].d];
	char lost[LIST_SIZE] = "", why[LIST_SIZE] = "";

	for (char digit = '0'; digit <= '9'; digit++)
		if (!shows(row, cell, digit))
			append(lost, sizeof(lost), " %c", digit);
	if (!*lost)
		return;

	explain(cell, why);
	note_about(glass->path, "%s%sdigit%u cannot show%s%s", part->field, *part->field ? ":" : "",
		   part->number, lost, why);
}

static void note_field(const struct glass *glass, const char *field)
{
	struct lc758xx_font font = lc758xx_default_font;
	struct lc758xx_cell cells[MAX_CELLS];
	struct lc758xx_row row = { cells, glass_cells(glass, field, cells), &font };

	lc758xx_choose_style(&row);
	for (unsigned int i = 0; i < row.num_cells; i++)
		if (!is_sign_or_half_digit(&cells[i]) && !starts_a_clock(&row, i))
			note_cell(glass, &row, &cells[i]);
}

/* A single such name may well be a legend, as 3D is. */
static void note_makers_names(const struct glass *glass)
{
	const struct part *first = NULL;

	for (const struct part *part = glass->parts; part <= glass->parts + MAX_D; part++) {
		if (part->role != ROLE_ICON || !looks_like_strokes(part->name))
			continue;
		if (first) {
			note_about(glass->path,
				   "has no digit, since names such as '%s' and '%s' make icons; 'lc758xxctl import' reads a maker's table",
				   first->name, part->name);
			return;
		}
		first = part;
	}
}

void glass_note_lame(const struct glass *glass)
{
	const char *field = glass_next_field(glass, ROLE_STROKE, NULL);

	if (!field)
		note_makers_names(glass);

	for (; field; field = glass_next_field(glass, ROLE_STROKE, field))
		note_field(glass, field);
}
