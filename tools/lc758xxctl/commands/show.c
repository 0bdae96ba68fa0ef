// SPDX-License-Identifier: GPL-2.0-only
/* show: draws the glass, with lines and blocks on a terminal that has them, else in ASCII */

#include <linux/minmax.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "terminal/terminal.h"

#define CELL_HEIGHT	5
#define CELL_WIDTH	9U
#define MAX_LINE	256U

/* A letter is a stroke, G being g2, and '+' is either half of the middle bar. */
static const char cell_parts[CELL_HEIGHT][CELL_WIDTH + 1] = {
	" aaaaa   ",
	"f hij b: ",
	" gg+GG   ",
	"e klm c; ",
	" ddddd . ",
};

static const struct ink {
	const char *parts, *ascii, *unicode;
} inks[] = {
	{ "adgG+", "-", "━" }, { "bcefil", "|", "┃" },
	{ "hm", "\\", "╲" }, { "jk", "/", "╱" }, { ".:;", "o", "●" },
};

/**
 * struct canvas - what is drawn, and how
 * @picture: the lit segments
 * @unicode: it goes to a terminal that knows more than ASCII
 * @columns: the width of a line
 * @line: the line so far
 */
struct canvas {
	struct segments picture;
	bool unicode;
	unsigned int columns;
	char line[4 * MAX_LINE + 1];
};

enum state { ABSENT, UNLIT, LIT };

static enum state state_of(const struct canvas *canvas, unsigned int d)
{
	if (!d)
		return ABSENT;

	return segments_has(&canvas->picture, d) ? LIT : UNLIT;
}

/* A colon of two bits has the dot's as its lower half, or else that with the higher number. */
static unsigned int colon_half(const struct lc758xx_cell *cell, bool lower)
{
	if (!cell->colon[1])
		return cell->colon[0];
	if (cell->colon[0] == cell->dot || cell->colon[1] == cell->dot)
		return lower ? 0 : cell->colon[0] + cell->colon[1] - cell->dot;

	return cell->colon[lower];
}

static enum state part_state(const struct canvas *canvas, const struct lc758xx_cell *cell,
			     char part)
{
	static const char names[] = "abcdefgGhijklm";
	enum state state = ABSENT;
	unsigned int strokes;

	if (part == ' ')
		return ABSENT;
	if (part == '.')
		return state_of(canvas, cell->dot);
	if (part == ':' || part == ';')
		return state_of(canvas, colon_half(cell, part == ';'));

	strokes = part == '+' ? LC758XX_MIDDLE_BAR : BIT(strchr(names, part) - names);
	for (unsigned int i = 0; i < cell->num_bits; i++)
		if (cell->bits[i].strokes & strokes)
			state = max(state, state_of(canvas, cell->bits[i].d));

	return state;
}

static void put(struct canvas *canvas, const char *ink)
{
	append(canvas->line, sizeof(canvas->line), "%s", ink);
}

static void end_line(struct canvas *canvas)
{
	size_t len = strlen(canvas->line);

	while (len && canvas->line[len - 1] == ' ')
		len--;
	printf("%.*s\n", (int)len, canvas->line);
	*canvas->line = '\0';
}

static void put_part(struct canvas *canvas, const struct lc758xx_cell *cell, char part)
{
	enum state state = part_state(canvas, cell, part);
	const struct ink *ink = inks;

	if (state != LIT) {
		put(canvas, state == UNLIT && canvas->unicode ? "·" : " ");
		return;
	}

	while (!strchr(ink->parts, part))
		ink++;
	put(canvas, canvas->unicode ? ink->unicode : ink->ascii);
}

static void draw_cells(struct canvas *canvas, const struct lc758xx_cell *cells, size_t count)
{
	for (unsigned int y = 0; y < CELL_HEIGHT; y++) {
		for (size_t i = 0; i < count; i++)
			for (unsigned int x = 0; x < CELL_WIDTH; x++)
				put_part(canvas, &cells[i], cell_parts[y][x]);
		end_line(canvas);
	}
}

static void draw_fields(struct canvas *canvas, const struct glass *glass)
{
	unsigned int per_line = max((canvas->columns + 1) / CELL_WIDTH, 1U);
	struct lc758xx_cell cells[MAX_CELLS];
	const char *field = NULL;

	while ((field = glass_next_field(glass, ROLE_STROKE, field))) {
		unsigned int count = glass_cells(glass, field, cells);

		if (*field)
			printf("%s:\n", field);
		for (unsigned int i = 0; i < count; i += per_line)
			draw_cells(canvas, cells + i, min(count - i, per_line));
	}
}

/* Blocks hold two rows each, which makes a dot as high as it is wide. */
static const char *dot_ink(const struct canvas *canvas, const struct dots *dots, unsigned int x,
			   unsigned int y)
{
	static const char *const ascii[] = { [ABSENT] = " ", [UNLIT] = ".", [LIT] = "#" };
	enum state upper = state_of(canvas, dots_at(dots, x, y)), lower = ABSENT;

	if (!canvas->unicode)
		return ascii[upper];

	if (y + 1 < dots->height)
		lower = state_of(canvas, dots_at(dots, x, y + 1));
	if (upper == LIT)
		return lower == LIT ? "█" : "▀";
	if (lower == LIT)
		return "▄";

	return upper == UNLIT || lower == UNLIT ? "·" : " ";
}

static void draw_dots(struct canvas *canvas, const struct dots *dots)
{
	unsigned int per_line = canvas->unicode ? canvas->columns : MAX_LINE;

	for (unsigned int left = 0; left < dots->width; left += per_line) {
		for (unsigned int y = 0; y < dots->height; y += canvas->unicode ? 2 : 1) {
			for (unsigned int x = left; x < min(dots->width, left + per_line); x++)
				put(canvas, dot_ink(canvas, dots, x, y));
			end_line(canvas);
		}
	}
}

static void print_levels(const struct canvas *canvas, const struct glass *glass)
{
	const char *lit = canvas->unicode ? "▮" : "#", *unlit = canvas->unicode ? "▯" : ".";
	unsigned int steps[MAX_D];
	const char *level = NULL;

	while ((level = glass_next_field(glass, ROLE_STEP, level))) {
		unsigned int count = glass_steps(glass, level, steps);

		printf("%s: ", level);
		for (unsigned int i = 0; i < count; i++)
			fputs(segments_has(&canvas->picture, steps[i]) ? lit : unlit, stdout);
		putchar('\n');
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

/* The locale need not be installed, so go by its name. */
static bool locale_is_utf8(void)
{
	static const char *const names[] = { "LC_ALL", "LC_CTYPE", "LANG" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		const char *locale = getenv(names[i]);

		if (locale && *locale)
			return strcasestr(locale, "utf-8") || strcasestr(locale, "utf8");
	}

	return false;
}

int cmd_show(struct display *display, const struct options *options)
{
	struct canvas canvas = { .unicode = terminal_shows_output() && locale_is_utf8() };
	const struct glass *glass = &display->glass;
	bool described;
	int ret;

	ret = display_read(display, &canvas.picture);
	if (ret)
		return ret;

	canvas.columns = min(terminal_columns(), MAX_LINE);

	draw_fields(&canvas, glass);
	described = glass_next_field(glass, ROLE_STROKE, NULL) || glass->dots.width;
	draw_dots(&canvas, described ? &glass->dots : display_dots(display));
	print_levels(&canvas, glass);
	print_list(display, &canvas.picture, true);
	if (described)
		print_list(display, &canvas.picture, false);

	print_if_set(display, "blank");
	print_if_set(display, "power_save");

	return 0;
}
