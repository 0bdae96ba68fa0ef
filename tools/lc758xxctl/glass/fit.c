// SPDX-License-Identifier: GPL-2.0-only
/* Whether a glass is finished, and whether it belongs to a chip */

#include "glass/glass.h"

/* More than the split strokes of a 16-segment cell */
#define MANY_STROKES	3

/* Older files may mean these rows just as they are read, so they are not refused. */
static void note_slips(const struct glass *glass)
{
	bool told = false;

	for (const struct part *part = glass->parts; part <= glass->parts + MAX_D; part++) {
		struct lc758xx_cell cell;

		if (part->slip.sureness)
			note("%s:%u: this row is the icon '%s'; %s", glass->path, part->line,
			     part->name, part->slip.advice);
		if (told || !glass->has_notes || part->role != ROLE_STROKE)
			continue;

		glass_cell(glass, part->field, part->number, &cell);
		told = __builtin_popcount(cell_doubled_strokes(&cell)) >= MANY_STROKES;
		if (told)
			tell(STATUS_OK, glass->path, part->line,
			     "digit%u has its strokes twice; if a column tells rows of cells apart, name it 'field'",
			     part->number);
	}
}

/* An unfinished map may have a mark ahead of its digit, or a step ahead of the one below. */
int glass_check_whole(const struct glass *glass)
{
	unsigned int steps[MAX_D];
	struct lc758xx_cell cell;

	for (const struct part *part = glass->parts; part <= glass->parts + MAX_D; part++) {
		if (part->role == ROLE_STEP &&
		    glass_steps(glass, part->field, steps) < part->number)
			return reject_at(glass->path, part->line,
					 "%s, but there is no step%u; number the steps that the level has to itself, from 1 up",
					 part->name, glass_steps(glass, part->field, steps) + 1);
		if (part->role != ROLE_MARK)
			continue;

		glass_cell(glass, part->field, part->number, &cell);
		if (!cell.num_bits)
			return reject_at(glass->path, part->line, "%s, but there is no digit%u",
					 part->name, part->number);
		if (cell.dot && cell.dot == cell.colon[0] && !cell.colon[1])
			return reject_at(glass->path, glass->parts[cell.dot].line,
					 "D%u is the dot, so the colon needs a row for its other half",
					 cell.dot);
	}
	note_slips(glass);

	return 0;
}

/* Whether its file names that chip, or none */
bool glass_is_for(const struct glass *glass, const char *chip)
{
	const struct lc758xx_chip *listed = chip_find(glass->origin.chip);

	return !glass->origin.line ||
	       chip_has_name(chip, listed ? listed->name : glass->origin.chip);
}

/* A D number means another segment in another duty, and may do so on another chip. */
static int check_origin(const struct glass *glass, const struct pinout *pinout, bool chip_too)
{
	const char *mapped = glass->origin.chip, *chip = pinout->setup.chip->name;
	char then[16] = "", now[16] = "";

	if (!glass->origin.line)
		return 0;

	duty_append(then, sizeof(then), glass->origin.commons);
	duty_append(now, sizeof(now), pinout->format->commons);
	if (glass->origin.commons != pinout->format->commons)
		return reject_at(glass->path, glass->origin.line,
				 "mapped in duty %s, so its numbers are wrong in %s; use duty %s",
				 then, now, then);

	if (chip_too && !glass_is_for(glass, chip))
		return reject_at(glass->path, glass->origin.line,
				 "mapped on an %s, not an %s; change this line if they are wired alike",
				 mapped, chip);

	return 0;
}

/* With @chip_too, it must also have been mapped on that chip. */
int glass_check_fit(const struct glass *glass, const struct pinout *pinout, bool chip_too)
{
	unsigned int last = pinout_segments(pinout);

	if (check_origin(glass, pinout, chip_too))
		return STATUS_INPUT;

	for (unsigned int d = last + 1; d <= MAX_D; d++)
		if (part_is_visible(&glass->parts[d]) || glass->parts[d].role == ROLE_PORT)
			return reject_at(glass->path, glass->parts[d].line,
					 "no D%u: the %s ends at D%u in this duty", d,
					 pinout->setup.chip->name, last);

	return 0;
}
