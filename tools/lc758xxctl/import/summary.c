// SPDX-License-Identifier: GPL-2.0-only
/* Tells what import has made, so that its user can hold that against the drawing */

#include <stdio.h>
#include <string.h>

#include "glass/lame.h"
#include "glass/select.h"
#include "import/import.h"

/* Each cell by the table's number, and with its marks */
static void print_field(const struct import *import, const char *field)
{
	struct lc758xx_cell cell;

	fprintf(stderr, "  the %s%s has the digits", *field ? "field " : "main field", field);
	for (unsigned int place = 1; place < MAX_CELLS; place++) {
		for (unsigned int number = 0; number <= MAX_NUMBER; number++) {
			const struct digit *digit = &import->digits[number];

			if (digit->cell != place || !digit->is_wired || strcmp(digit->field, field))
				continue;

			glass_cell(&import->glass, field, place, &cell);
			fprintf(stderr, " %u%s%s", number, cell.dot ? "." : "",
				cell.colon[0] ? ":" : "");
		}
	}
	fputc('\n', stderr);
}

/* P1, COL, COL2, DP or DOT3 */
static bool looks_like_a_mark(const char *name)
{
	static const char *const words[] = { "P", "DP", "DOT", "COLON", "COL", ".", ":" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (scan_word(&name, words[i]))
			return !name[strspn(name, " _-0123456789")];

	return false;
}

/* As with the argument 'P1=icon P1' */
static bool is_called_an_icon(const struct crossing *crossing)
{
	return crossing->argument && strstr(crossing->argument, "=icon ");
}

static bool may_be_a_mark(const struct crossing *crossing, const char *name)
{
	return looks_like_a_mark(name) && !is_called_an_icon(crossing);
}

static bool may_be_strokes(const struct crossing *crossing, const char *name)
{
	return looks_like_strokes(name) && !is_called_an_icon(crossing);
}

/* Calling it an icon does not change how the command line reads its name. */
static bool is_hidden(const struct crossing *crossing, const char *name)
{
	return select_is_number(name);
}

/* Lists the icons that @picks is true of, or all of them if it is NULL. */
static void print_icons(const struct import *import,
			bool (*picks)(const struct crossing *crossing, const char *name),
			const char *before, const char *after)
{
	const char *gap = before;

	for (unsigned int d = 1; d <= MAX_D; d++) {
		const struct part *part = &import->glass.parts[d];

		if (part->role != ROLE_ICON || (picks && !picks(&import->crossings[d], part->name)))
			continue;

		fprintf(stderr, "%s%s", gap, part->name);
		gap = ", ";
	}

	if (gap != before)
		fprintf(stderr, "%s\n", after);
}

void import_summarize(const struct import *import)
{
	const struct glass *glass = &import->glass;
	unsigned int steps[MAX_D], count = 0;
	const char *field = NULL;
	char duty[16] = "";

	for (unsigned int d = 1; d <= MAX_D; d++)
		count += part_is_visible(&glass->parts[d]);
	duty_append(duty, sizeof(duty), import->pinout.format->commons);
	fprintf(stderr, "The glass has %u segments, on the %s in duty %s:\n", count,
		import->pinout.setup.chip->name, duty);

	if (!glass_next_field(glass, ROLE_STROKE, NULL))
		fputs("  there are no digits, as no name is a digit and a letter, such as 1A\n",
		      stderr);
	while ((field = glass_next_field(glass, ROLE_STROKE, field)))
		print_field(import, field);
	while ((field = glass_next_field(glass, ROLE_STEP, field)))
		fprintf(stderr, "  the level %s has %u steps\n", field,
			glass_steps(glass, field, steps));
	if (glass->dots.width)
		fprintf(stderr, "  the matrix has %u by %u dots\n", glass->dots.width,
			glass->dots.height);
	print_icons(import, NULL, "  the icons are ", "");

	print_icons(import, may_be_a_mark, "These icons look like marks: ",
		    ". Give each its digit, as P1=3. and COL=2: do.");
	print_icons(import, may_be_strokes, "These icons look like strokes: ",
		    ". Name their strokes, as 1BC=1b+c does.");
	print_icons(import, is_hidden, "The command line would take these icons for segments: ",
		    ". Rename them, as S3=bell does.");
	glass_note_lame(glass);
}
