// SPDX-License-Identifier: GPL-2.0-only
/* show: draws the glass in ASCII */

#include <linux/minmax.h>
#include <stdio.h>
#include <string.h>

#include "commands/commands.h"

#define CELL_HEIGHT	5
#define CELL_WIDTH	7
#define CELLS_PER_LINE	11U

/* A letter is a stroke, G being g2; '+' joins the middle bar, and the marks are themselves. */
static const char cell_parts[CELL_HEIGHT][CELL_WIDTH + 1] = {
	" aaa   ",
	"fhijb  ",
	" g+G : ",
	"eklmc  ",
	" ddd . ",
};

static const char cell_ink[CELL_HEIGHT][CELL_WIDTH + 1] = {
	" ---   ",
	"|\\|/|  ",
	" --- : ",
	"|/|\\|  ",
	" --- . ",
};

static bool is_lit(const struct lc758xx_cell *cell, const struct segments *picture, char part)
{
	static const char strokes[] = "abcdefgGhijklm";

	switch (part) {
	case ' ':
		return false;
	case '+':
		return is_lit(cell, picture, 'g') && is_lit(cell, picture, 'G');
	case '.':
		return segments_has(picture, cell->dot);
	case ':':
		return segments_has(picture, cell->colon);
	}

	for (unsigned int i = 0; i < cell->num_bits; i++)
		if ((cell->bits[i].strokes & BIT(strchr(strokes, part) - strokes)) &&
		    segments_has(picture, cell->bits[i].d))
			return true;

	return false;
}

static void print_trimmed(const char *line, size_t len)
{
	while (len && line[len - 1] == ' ')
		len--;
	printf("%.*s\n", (int)len, line);
}

static void print_cell_line(const struct lc758xx_cell *cells, size_t count,
			    const struct segments *picture)
{
	char line[CELLS_PER_LINE * CELL_WIDTH];

	for (unsigned int y = 0; y < CELL_HEIGHT; y++) {
		size_t len = 0;

		for (size_t i = 0; i < count; i++)
			for (unsigned int x = 0; x < CELL_WIDTH; x++)
				line[len++] = is_lit(&cells[i], picture, cell_parts[y][x]) ?
					      cell_ink[y][x] : ' ';
		print_trimmed(line, len);
	}
}

static void print_fields(const struct glass *glass, const struct segments *picture)
{
	struct lc758xx_cell cells[MAX_CELLS];
	const char *field = NULL;

	while ((field = glass_next_field(glass, ROLE_STROKE, field))) {
		unsigned int count = glass_cells(glass, field, cells);

		if (*field)
			printf("%s:\n", field);
		for (unsigned int i = 0; i < count; i += CELLS_PER_LINE)
			print_cell_line(cells + i, min(count - i, CELLS_PER_LINE), picture);
	}
}

static void print_levels(const struct glass *glass, const struct segments *picture)
{
	unsigned int steps[MAX_D];
	const char *level = NULL;

	while ((level = glass_next_field(glass, ROLE_STEP, level))) {
		unsigned int count = glass_steps(glass, level, steps);

		printf("%s: ", level);
		for (unsigned int i = 0; i < count; i++)
			putchar(segments_has(picture, steps[i]) ? '#' : '.');
		putchar('\n');
	}
}

static void print_dots(const struct dots *dots, const struct segments *picture)
{
	char line[MAX_COLUMNS];

	for (unsigned int y = 0; y < dots->height; y++) {
		for (unsigned int x = 0; x < dots->width; x++) {
			unsigned int d = dots_at(dots, x, y);

			line[x] = !d ? ' ' : segments_has(picture, d) ? '#' : '.';
		}
		print_trimmed(line, dots->width);
	}
}

/* Lists the lit icons by name, or the lit segments that the glass does not explain by number. */
static void print_list(const struct display *display, const struct segments *picture, bool icons)
{
	const char *title = icons ? "icons:" : "other:";

	for (unsigned int d = 1; d <= pinout_segments(&display->pinout); d++) {
		const struct part *part = &display->glass.parts[d];

		if (!segments_has(picture, d) || pinout_other_use(&display->pinout, d))
			continue;

		if (icons && part->role == ROLE_ICON)
			printf("%s [%s]", title, part->name);
		else if (!icons && !part_is_visible(part))
			printf("%s D%u", title, d);
		else
			continue;
		title = "";
	}

	if (!*title)
		putchar('\n');
}

static void print_if_set(const struct display *display, const char *name)
{
	unsigned int value;

	if (sysfs_get_uint(display->dir, name, &value) && value)
		printf("%s is set, so the glass itself shows nothing\n", name);
}

int cmd_show(struct display *display, const struct options *options)
{
	struct segments picture;
	bool described;
	int ret;

	ret = display_read(display, &picture);
	if (ret)
		return ret;

	print_fields(&display->glass, &picture);
	described = glass_next_field(&display->glass, ROLE_STROKE, NULL) ||
		    display->glass.dots.width;
	print_dots(described ? &display->glass.dots : display_dots(display), &picture);
	print_levels(&display->glass, &picture);
	print_list(display, &picture, true);
	if (described)
		print_list(display, &picture, false);

	print_if_set(display, "blank");
	print_if_set(display, "power_save");

	return 0;
}
