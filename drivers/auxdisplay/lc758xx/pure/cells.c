// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which cell each character of a message goes to.
 *
 * A message that fits is a list of words, which keep their order and may each
 * start at any cell. The cheapest placement is found word by word, so the time
 * is linear in the message's length.
 */

#include <linux/errno.h>

#include "cells.h"
#include "export.h"

/* What a placement costs. Any amount of one of these is better than the one above. */
#define LC758XX_WRONG_NUMBER	BIT_ULL(50)	/* a digit, a point or a minus is lost */
#define LC758XX_MARK_IN_CELL	BIT_ULL(40)
#define LC758XX_BLANK		BIT_ULL(30)	/* any other character is lost */
#define LC758XX_WORDS_TOUCH	BIT_ULL(20)
#define LC758XX_OFF_THE_EDGE	BIT_ULL(10)	/* for each cell from where it is aligned */
#define LC758XX_SPACE_CHANGED	BIT_ULL(0)
#define LC758XX_IMPOSSIBLE	(~0ULL)

/* A place in a message. After the end comes the start again if it wraps, and else blanks. */
struct cursor {
	const u8 *message;
	size_t len;
	size_t pos;
	bool wraps;
};

static bool at_end(const struct cursor *cursor)
{
	return cursor->pos == cursor->len;
}

static u8 peek(const struct cursor *cursor, size_t ahead)
{
	return cursor->pos + ahead < cursor->len ? cursor->message[cursor->pos + ahead] : ' ';
}

static u8 next_byte(struct cursor *cursor)
{
	u8 byte = cursor->message[cursor->pos++];

	if (cursor->wraps && at_end(cursor))
		cursor->pos = 0;

	return byte;
}

/* Takes a whole UTF-8 sequence. */
static u8 take_character(struct cursor *cursor)
{
	bool degree = peek(cursor, 0) == 0xc2 && peek(cursor, 1) == 0xb0;
	u8 first = next_byte(cursor);

	if (first < 0x80)
		return first;

	for (u8 more = first << 1; first >= 0xc0 && (more & 0x80) && cursor->pos; more <<= 1) {
		if ((peek(cursor, 0) & 0xc0) != 0x80)
			break;
		next_byte(cursor);
	}

	return degree ? LC758XX_DEGREE : LC758XX_SHAPELESS;
}

static unsigned int take_spaces(struct cursor *cursor)
{
	unsigned int count = 0;

	for (; !at_end(cursor) && peek(cursor, 0) == ' '; count++)
		next_byte(cursor);

	return count;
}

static bool is_mark(u8 character)
{
	return character == '.' || character == ':';
}

static void fill_cell(struct lc758xx_cell *cell, u8 character)
{
	cell->next.character = character;
	cell->next.dot = false;
	cell->next.colon = false;
}

/* Gives the next character to one of the cell's marks, if it is one that the cell has free. */
static bool take_mark(struct cursor *cursor, struct lc758xx_cell *cell)
{
	if (peek(cursor, 0) == '.' && cell->dot && !cell->next.dot)
		cell->next.dot = true;
	else if (peek(cursor, 0) == ':' && cell->colon && !cell->next.colon)
		cell->next.colon = true;
	else
		return false;

	next_byte(cursor);

	return true;
}

/* Whether a number would read as another without the character at the cursor. */
static bool is_vital(const struct cursor *cursor, bool in_number)
{
	struct cursor after = *cursor;
	u8 character = next_byte(&after);

	if (character == '-') {
		take_spaces(&after);
		if (peek(&after, 0) == '.')
			return lc758xx_is_digit(peek(&after, 1));

		return lc758xx_is_digit(peek(&after, 0));
	}

	if (character == '0' && !in_number)
		return !lc758xx_is_digit(peek(&after, 0));
	if (character == '.' || (character == ',' && in_number))
		return lc758xx_is_digit(peek(&after, 0));

	return lc758xx_is_digit(character);
}

/*
 * Fills the cells from *@at on with the word at the cursor, and moves both past it.
 * The cell before is blank, if the word starts with a mark. Returns the cost.
 */
static u64 lay_word(struct lc758xx_row *row, struct cursor *cursor, unsigned int *at,
		    bool drop_colons)
{
	bool in_number = false, dropped = false;
	u8 last = ' ';
	u64 cost = 0;

	if (*at && is_mark(peek(cursor, 0)))
		fill_cell(&row->cells[*at - 1], ' ');

	while (peek(cursor, 0) != ' ') {
		bool vital = is_vital(cursor, in_number);
		u8 character = peek(cursor, 0);

		/* After a colon that is left out, another would part the digits wrongly. */
		if (*at && !(dropped && character == ':') &&
		    take_mark(cursor, &row->cells[*at - 1])) {
			/* It takes no cell. */
		} else if (character == ':' && drop_colons && last != ':') {
			dropped = true;
			next_byte(cursor);
		} else if (*at < row->num_cells) {
			struct lc758xx_cell *cell = &row->cells[(*at)++];

			fill_cell(cell, take_character(cursor));
			if (is_mark(character))
				cost += LC758XX_MARK_IN_CELL;
			if (!lc758xx_can_show(row, cell, cell->next.character))
				cost += vital ? LC758XX_WRONG_NUMBER : LC758XX_BLANK;
		} else {
			return LC758XX_IMPOSSIBLE;
		}

		/* Zeros are leading ones until another digit or a mark has come. */
		in_number = is_mark(character) || (character == ',' && in_number) ||
			    (lc758xx_is_digit(character) && (in_number || character != '0'));
		last = character;
	}

	return cost;
}

static bool is_numeric(u8 character)
{
	return lc758xx_is_digit(character) || is_mark(character) || character == '-' ||
	       character == '+' || character == ',';
}

static unsigned int distance(unsigned int a, unsigned int b)
{
	return a > b ? a - b : b - a;
}

/* The cost of @cells in the place of the @spaces that the cursor has just passed. */
static u64 gap_cost(const struct lc758xx_row *row, const struct cursor *cursor, unsigned int spaces,
		    unsigned int cells)
{
	u8 after = peek(cursor, 0);

	if (cursor->pos == spaces)
		return row->align_right ? 0 : distance(spaces, cells) * LC758XX_OFF_THE_EDGE;
	if (cells)
		return distance(spaces, cells) * LC758XX_SPACE_CHANGED;

	/* Two numbers must not become one. */
	if (is_mark(after) ||
	    (is_numeric(after) && is_numeric(cursor->message[cursor->pos - spaces - 1])))
		return LC758XX_IMPOSSIBLE;

	return LC758XX_WORDS_TOUCH;
}

/* Fills @next, the steps after the word at the cursor, from @steps, those before it. */
static void try_word(struct lc758xx_row *row, const struct cursor *cursor, unsigned int spaces,
		     bool drop_colons, const struct lc758xx_step *steps, struct lc758xx_step *next)
{
	for (unsigned int end = 0; end <= row->num_cells; end++)
		next[end].cost = LC758XX_IMPOSSIBLE;

	for (unsigned int start = 0; start <= row->num_cells; start++) {
		struct cursor word = *cursor;
		unsigned int end = start;
		u64 cost = lay_word(row, &word, &end, drop_colons);

		for (unsigned int from = 0; cost != LC758XX_IMPOSSIBLE && from <= start; from++) {
			u64 gap = gap_cost(row, cursor, spaces, start - from);

			if (gap == LC758XX_IMPOSSIBLE || steps[from].cost == LC758XX_IMPOSSIBLE ||
			    steps[from].cost + gap + cost >= next[end].cost)
				continue;

			next[end].cost = steps[from].cost + gap + cost;
			next[end].start = start;
			next[end].from = from;
		}
	}
}

/* Goes back from the last word's best step, and leaves each word's start in its first step. */
static void lay_best(struct lc758xx_row *row, struct cursor cursor, bool drop_colons,
		     struct lc758xx_step *steps, unsigned int words, unsigned int end)
{
	unsigned int width = row->num_cells + 1;

	for (unsigned int n = words; n; n--) {
		steps[n * width] = steps[n * width + end];
		end = steps[n * width].from;
	}

	for (unsigned int i = 0; i < row->num_cells; i++)
		fill_cell(&row->cells[i], ' ');

	for (unsigned int n = 1; n <= words; n++) {
		unsigned int at = steps[n * width].start;

		take_spaces(&cursor);
		lay_word(row, &cursor, &at, drop_colons);
	}
}

/* Fills the cells in the cheapest way, and returns its cost. */
static u64 lay_message(struct lc758xx_row *row, const struct cursor *message, bool drop_colons,
		       struct lc758xx_step *steps)
{
	unsigned int width = row->num_cells + 1, words = 0, spaces, best_end = 0;
	struct cursor cursor = *message;
	u64 best = LC758XX_IMPOSSIBLE;

	for (unsigned int end = 0; end < width; end++)
		steps[end].cost = end ? LC758XX_IMPOSSIBLE : 0;

	for (spaces = take_spaces(&cursor); !at_end(&cursor); spaces = take_spaces(&cursor)) {
		try_word(row, &cursor, spaces, drop_colons, &steps[words * width],
			 &steps[(words + 1) * width]);
		words++;
		while (peek(&cursor, 0) != ' ')
			next_byte(&cursor);
	}

	for (unsigned int end = 0; end < width; end++) {
		u64 cost = steps[words * width + end].cost;

		if (cost != LC758XX_IMPOSSIBLE && row->align_right)
			cost += distance(spaces, row->num_cells - end) * LC758XX_OFF_THE_EDGE;
		if (cost < best) {
			best = cost;
			best_end = end;
		}
	}

	if (best != LC758XX_IMPOSSIBLE)
		lay_best(row, *message, drop_colons, steps, words, best_end);

	return best;
}

/**
 * lc758xx_may_fit() - tell quickly whether lc758xx_place() is worth its memory
 * @row: the cells
 * @message: the message
 * @len: its length in bytes
 *
 * Return: whether there are cells enough, if every dot and colon finds a mark.
 */
bool lc758xx_may_fit(const struct lc758xx_row *row, const char *message, size_t len)
{
	struct cursor cursor = { .message = (const u8 *)message, .len = len };
	size_t count = 0;

	while (!at_end(&cursor))
		if (!is_mark(take_character(&cursor)))
			count++;

	return count <= row->num_cells;
}

/**
 * lc758xx_place() - draw a message that fits
 * @row: the cells
 * @message: the message
 * @len: its length in bytes
 * @steps: as many as lc758xx_num_steps() says, to work in
 * @picture: only the bits of the cells are changed, and none unless this returns 0
 *
 * Return: 0; %LC758XX_SCROLLS if it does not fit; or -ERANGE if it fits, but a
 * number in it would read as another.
 */
int lc758xx_place(struct lc758xx_row *row, const char *message, size_t len,
		  struct lc758xx_step *steps, unsigned long *picture)
{
	const struct cursor cursor = { .message = (const u8 *)message, .len = len };
	u64 cost;

	if (!lc758xx_may_fit(row, message, len))
		return LC758XX_SCROLLS;

	cost = lay_message(row, &cursor, false, steps);
	if (cost >= LC758XX_WRONG_NUMBER)
		cost = lay_message(row, &cursor, true, steps);
	if (cost >= LC758XX_WRONG_NUMBER)
		return cost == LC758XX_IMPOSSIBLE ? LC758XX_SCROLLS : -ERANGE;

	lc758xx_paint(row, picture);

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(lc758xx_place);

/**
 * lc758xx_draw_window() - draw a part of a message that does not fit
 * @row: the cells
 * @message: the message
 * @len: its length in bytes
 * @start: where the window starts: 0, or what an earlier call returned
 * @picture: only the bits of the cells are changed
 *
 * Return: where the next window starts, which may be 0 again.
 */
size_t lc758xx_draw_window(struct lc758xx_row *row, const char *message, size_t len, size_t start,
			   unsigned long *picture)
{
	struct cursor cursor = { (const u8 *)message, len, start, .wraps = true };
	size_t next = 0;

	for (unsigned int i = 0; i < row->num_cells; i++) {
		fill_cell(&row->cells[i], take_character(&cursor));

		/* A mark belongs to the character before it, so none is taken across the wrap. */
		while (cursor.pos && take_mark(&cursor, &row->cells[i]))
			;
		if (!i)
			next = cursor.pos;
	}
	lc758xx_paint(row, picture);

	return next;
}
EXPORT_SYMBOL_IF_KUNIT(lc758xx_draw_window);
