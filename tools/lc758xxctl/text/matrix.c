// SPDX-License-Identifier: GPL-2.0-only
/* Text on dots, in our own font */

#include <string.h>

#include "pixels/font.h"
#include "text/text.h"

#define PITCH		(FONT_WIDTH + 1)

/* A text that scrolls rests at either end, so that it can be read. */
#define REST_STEPS	5
#define REST_CELLS	2

static bool has_dots(const struct dots *dots, unsigned int line, bool is_row)
{
	for (unsigned int i = 0; i < (is_row ? dots->width : dots->height); i++)
		if (is_row ? dots_at(dots, i, line) : dots_at(dots, line, i))
			return true;

	return false;
}

/* How many rows, or columns, from @first on have dots */
static unsigned int count_lines(const struct dots *dots, unsigned int first, bool is_row)
{
	unsigned int end = first;

	while (end < (is_row ? dots->height : dots->width) && has_dots(dots, end, is_row))
		end++;

	return end - first;
}

/* The middle of the first rows that have no gap and are high enough, or else of all. */
static unsigned int find_top(const struct dots *dots)
{
	for (unsigned int y = 0; y < dots->height; y++)
		if (count_lines(dots, y, true) >= FONT_HEIGHT)
			return y + (count_lines(dots, y, true) - FONT_HEIGHT) / 2;

	return (dots->height - FONT_HEIGHT) / 2;
}

/* Columns that no dot has are gaps. They part cells if nothing between them holds two letters. */
static unsigned int find_places(const struct dots *dots, unsigned int cell_width,
				unsigned int *places)
{
	unsigned int count = 0, width;

	for (unsigned int x = 0; x < dots->width; x += width ? width : 1) {
		width = count_lines(dots, x, false);
		if (cell_width && width > cell_width)
			width = cell_width;
		if (!cell_width && width >= FONT_WIDTH + PITCH)
			return 0;
		if (width >= FONT_WIDTH)
			places[count++] = x + (width - FONT_WIDTH) / 2;
	}

	return cell_width || count > 1 ? count : 0;
}

int matrix_use(struct text_field *field, unsigned int cell_width)
{
	const struct dots *dots = display_dots(field->display);

	if (dots->height < FONT_HEIGHT) {
		note("text needs digits or %d rows of dots, and this display has %u rows",
		     FONT_HEIGHT, dots->height);
		return reject("make a glass file with 'lc758xxctl map', and name it with --glass");
	}

	dots_draw(dots, &(struct pixels){}, &field->area, &(struct segments){});
	field->dots = dots;
	field->top = find_top(dots);

	/* Among pins, the only gaps are those that have another use. */
	if (!dots->of_pins || cell_width)
		field->num_places = find_places(dots, cell_width, field->places);

	return 0;
}

/* The degree sign becomes one byte. */
static size_t to_glyphs(const char *message, char *glyphs)
{
	size_t count = 0;

	for (; *message; message++)
		if (*message != UTF8_DEGREE[0])
			glyphs[count++] = *message == UTF8_DEGREE[1] ? FONT_DEGREE : *message;

	return count;
}

static void draw_column(const struct text_field *field, struct pixels *pixels, unsigned int x,
			char glyph, unsigned int column)
{
	for (unsigned int y = 0; y < FONT_HEIGHT; y++)
		pixels->lit[field->top + y][x] = font_dot(glyph, column, y);
}

/* Whether an edge before this column of a text runs through a digit, or between two */
static bool edge_cuts_a_number(const char *glyphs, size_t count, size_t column)
{
	size_t cut = (column + 1) / PITCH;

	if (column > cut * PITCH && lc758xx_is_digit(glyphs[cut]))
		return true;

	return lc758xx_is_between_digits(glyphs, count, cut);
}

/* It moves by a whole letter on cells, and else by a column. A pass ends with the last letter. */
void matrix_window(const struct text_field *field, const char *message, size_t pos,
		   struct window *window)
{
	size_t count, length, room, columns_per_step = field->num_places ? PITCH : 1;
	struct pixels pixels = {};
	char glyphs[MAX_TEXT];

	count = to_glyphs(message, glyphs);
	length = field->num_places || !count ? count : count * PITCH - 1;
	room = field->num_places ? field->num_places : field->dots->width;

	for (size_t i = 0, at = pos; i < room && at < length; i++, at++) {
		if (!field->num_places)
			draw_column(field, &pixels, i, glyphs[at / PITCH], at % PITCH);
		for (unsigned int x = 0; field->num_places && x < FONT_WIDTH; x++)
			draw_column(field, &pixels, field->places[i] + x, glyphs[at], x);
	}
	dots_draw(field->dots, &pixels, &(struct segments){}, &window->lit);
	if (length <= room)
		return;

	if (pos + room < length) {
		window->next = pos + 1;
		window->cuts_a_number =
			edge_cuts_a_number(glyphs, count, (pos + room) * columns_per_step);
	}
	window->steps = 1;
	if (!pos || !window->next)
		window->steps = field->num_places ? REST_CELLS : REST_STEPS;
}
