// SPDX-License-Identifier: GPL-2.0-only
/* A glass's dots, digits, icons and levels as device tree source */

#include <ctype.h>
#include <linux/minmax.h>
#include <stdio.h>
#include <string.h>

#include "overlay/parts.h"
#include "util/unicode.h"

void print_string(const char *s)
{
	putchar('"');
	for (; *s; s++)
		printf("%s%c", *s == '"' || *s == '\\' ? "\\" : "", *s);
	putchar('"');
}

void print_cells(const unsigned int *cells, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		printf("%c%u", i ? ' ' : '<', cells[i]);
	puts(">;");
}

void print_address_cells(const char *indent)
{
	printf("%s#address-cells = <1>;\n%s#size-cells = <0>;\n", indent, indent);
}

static bool is_taken(char labels[][LABEL_SIZE], unsigned int d)
{
	for (unsigned int other = 1; other <= LAST_PART; other++)
		if (other != d && !strcasecmp(labels[other], labels[d]))
			return true;

	return false;
}

/* A device tree string is ASCII, and an LED's label names a folder. */
static void make_label(char labels[][LABEL_SIZE], const struct glass *glass, unsigned int d)
{
	const struct part *part = &glass->parts[d];
	const char *name = part->role == ROLE_STEP ? part->field : part->name;
	char *out = labels[d];

	for (const char *s = name; *s; s += utf8_length(s))
		*out++ = isprint((unsigned char)*s) && *s != '/' ? *s : '_';
	*out = '\0';

	if (!strcmp(labels[d], name) && (part->role != ROLE_STEP || !is_taken(labels, d)))
		return;

	if (is_taken(labels, d))
		append(labels[d], LABEL_SIZE, "-d%u", d);
	note("%s:%u: '%s' becomes '%s' in the device tree", glass->path, part->line, name,
	     labels[d]);
}

int make_labels(char labels[][LABEL_SIZE], const struct glass *glass)
{
	for (unsigned int d = 1; d <= LAST_PART; d++)
		if (glass->parts[d].role == ROLE_ICON || glass->parts[d].role == ROLE_PORT)
			compose(labels[d], LABEL_SIZE, "%s", glass->parts[d].name);
		else if (glass->parts[d].role == ROLE_STEP && glass->parts[d].number == 1)
			compose(labels[d], LABEL_SIZE, "%s", glass->parts[d].field);

	for (unsigned int d = 1; d <= LAST_PART; d++)
		if (*labels[d])
			make_label(labels, glass, d);

	for (unsigned int d = 1; d <= LAST_PART; d++)
		if (*labels[d] && is_taken(labels, d))
			return reject_at(glass->path, glass->parts[d].line,
					 "'%s' is taken too; rename one", labels[d]);

	return 0;
}

/* Starts child number @index of a group, and the group itself before its first child. */
static void open_child(const char *kind, const char *field, unsigned int index,
		       const unsigned int *reg, unsigned int count)
{
	if (!index) {
		printf("\n\t\t%ss%s%s {\n", kind, *field ? "-" : "", field);
		print_address_cells("\t\t\t");
	}

	printf("\n\t\t\t%s@%x {\n\t\t\t\treg = ", kind, *reg);
	print_cells(reg, count);
}

/* A stroke's first bit goes into the first list, its second into the next, and so on. */
static void print_strokes(const struct lc758xx_cell *cell)
{
	unsigned int length = cell->narrow ? LC758XX_NARROW_STROKES : LC758XX_STROKES;
	unsigned int d[LC758XX_MAX_CELL_BITS * LC758XX_STROKES] = {}, lists = 1;

	for (unsigned int stroke = 0; stroke < length; stroke++) {
		for (unsigned int i = 0, list = 0; i < cell->num_bits; i++) {
			if (cell->bits[i].strokes & BIT(stroke))
				d[list++ * length + stroke] = cell->bits[i].d;
			lists = max(lists, list);
		}
	}

	fputs("\t\t\t\tsegments = ", stdout);
	print_cells(d, length);
	if (lists > 1) {
		fputs("\t\t\t\tmore-segments = ", stdout);
		print_cells(d + length, (lists - 1) * length);
	}
}

static void print_digits(const struct glass *glass, const char *field)
{
	struct lc758xx_cell cells[MAX_CELLS];
	unsigned int count = glass_cells(glass, field, cells);

	for (unsigned int i = 0; i < count; i++) {
		open_child("digit", field, i, &i, 1);
		print_strokes(&cells[i]);
		if (cells[i].dot)
			printf("\t\t\t\tdot = <%u>;\n", cells[i].dot);
		if (cells[i].colon[1])
			printf("\t\t\t\tcolon = <%u %u>;\n", cells[i].colon[0], cells[i].colon[1]);
		else if (cells[i].colon[0])
			printf("\t\t\t\tcolon = <%u>;\n", cells[i].colon[0]);
		puts("\t\t\t};");
	}

	puts("\t\t};");
}

static void print_leds(const struct glass *glass, char labels[][LABEL_SIZE])
{
	unsigned int count = 0, steps[MAX_D];

	for (unsigned int d = 1; d <= MAX_D; d++) {
		const struct part *part = &glass->parts[d];

		if (part->role == ROLE_ICON)
			open_child("led", "", count++, &d, 1);
		else if (part->role == ROLE_STEP && part->number == 1)
			open_child("led", "", count++, steps,
				   glass_steps(glass, part->field, steps));
		else
			continue;

		fputs("\t\t\t\tlabel = ", stdout);
		print_string(labels[d]);
		puts(";\n\t\t\t};");
	}

	if (count)
		puts("\t\t};");
}

/* A line for each column */
void print_dots(const struct glass *glass)
{
	const struct dots *dots = &glass->dots;
	const char *before = "\t\tonnn,dots =\n\t\t\t<";

	for (unsigned int x = 0; x < dots->width; x++) {
		bool any = false;

		for (unsigned int y = 0; y < dots->height; y++) {
			if (!dots_at(dots, x, y))
				continue;

			printf("%s%u %u %u", before, dots_at(dots, x, y), dots->left + x,
			       dots->top + y);
			before = "  ";
			any = true;
		}
		if (any)
			before = "\n\t\t\t ";
	}

	if (dots->width)
		puts(">;");
}

void print_parts(const struct glass *glass, char labels[][LABEL_SIZE])
{
	const char *field = NULL;

	while ((field = glass_next_field(glass, ROLE_STROKE, field)))
		print_digits(glass, field);
	print_leds(glass, labels);
}
