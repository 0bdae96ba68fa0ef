// SPDX-License-Identifier: GPL-2.0-only
/* The parts of a glass, gathered into fields of cells and into levels */

#include <string.h>

#include "glass/glass.h"

/* Goes through the fields, or with ROLE_STEP the levels, by name. NULL is before and after all. */
const char *glass_next_field(const struct glass *glass, enum role role, const char *after)
{
	const char *next = NULL;

	for (const struct part *part = glass->parts; part <= glass->parts + MAX_D; part++)
		if (part->role == role && (!after || strcmp(part->field, after) > 0) &&
		    (!next || strcmp(part->field, next) < 0))
			next = part->field;

	return next;
}

static bool is_narrow(unsigned int strokes)
{
	unsigned int bar = strokes & LC758XX_MIDDLE_BAR;

	return strokes < BIT(BIT_SEG14_H) && (!bar || bar == LC758XX_MIDDLE_BAR);
}

/* Fills @cell as the driver would from the overlay. It has no bits if there is no such digit. */
void glass_cell(const struct glass *glass, const char *field, unsigned int number,
		struct lc758xx_cell *cell)
{
	memset(cell, 0, sizeof(*cell));
	cell->narrow = true;

	for (unsigned int d = 1; d <= MAX_D; d++) {
		const struct part *part = &glass->parts[d];

		if (part->number != number || strcmp(part->field, field))
			continue;

		if (part->role == ROLE_STROKE) {
			lc758xx_cell_add(cell, d, part->strokes);
			cell->narrow &= is_narrow(part->strokes);
		} else if (part->role == ROLE_MARK) {
			if (part->strokes & STROKE_DOT)
				cell->dot = d;
			if (part->strokes & STROKE_COLON)
				cell->colon[cell->colon[0] ? 1 : 0] = d;
		}
	}
}

/* The strokes that have more than one bit */
unsigned int cell_doubled_strokes(const struct lc758xx_cell *cell)
{
	unsigned int seen = 0, doubled = 0;

	for (unsigned int i = 0; i < cell->num_bits; i++) {
		doubled |= seen & cell->bits[i].strokes;
		seen |= cell->bits[i].strokes;
	}

	return doubled;
}

/* Returns how many there are. Their numbers may have gaps. */
unsigned int glass_cells(const struct glass *glass, const char *field,
			 struct lc758xx_cell cells[MAX_CELLS])
{
	unsigned int count = 0;

	for (unsigned int number = 0; number < MAX_CELLS; number++) {
		glass_cell(glass, field, number, &cells[count]);
		if (cells[count].num_bits)
			count++;
	}

	return count;
}

/* Gives the D numbers from step1 up to the first step that is missing, and returns how many. */
unsigned int glass_steps(const struct glass *glass, const char *level, unsigned int steps[MAX_D])
{
	unsigned int count = 0;

	memset(steps, 0, MAX_D * sizeof(*steps));
	for (unsigned int d = 1; d <= MAX_D; d++)
		if (glass->parts[d].role == ROLE_STEP && !strcmp(glass->parts[d].field, level))
			steps[glass->parts[d].number - 1] = d;

	while (count < MAX_D && steps[count])
		count++;

	return count;
}
