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
#define LC758XX_WRONG_NUMBER	BIT_ULL(54)	/* a digit, a point or a minus is lost */
#define LC758XX_MARK_IN_CELL	BIT_ULL(47)
#define LC758XX_BLANK		BIT_ULL(40)	/* any other character is lost */
#define LC758XX_WRONG_LETTER	BIT_ULL(33)
#define LC758XX_WORDS_TOUCH	BIT_ULL(26)
#define LC758XX_ROUGH_LETTER	BIT_ULL(19)
#define LC758XX_OFF_THE_EDGE	BIT_ULL(10)	/* for each cell from where it is aligned */
#define LC758XX_SPACE_CHANGED	BIT_ULL(0)
#define LC758XX_IMPOSSIBLE	(~0ULL)

/* What a placement may do, where the plain one will not serve. */
#define LC758XX_DROP_COLONS	BIT(0)	/* leave out the colons that find no mark */
#define LC758XX_PART_MINUS	BIT(1)	/* leave cells blank between a minus and its number */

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

/* The byte before the cursor, or the one before that. */
static u8 peek_back(const struct cursor *cursor, size_t back)
{
	return cursor->pos >= back ? cursor->message[cursor->pos - back] : ' ';
}

/* Takes a whole UTF-8 sequence. */
static u8 take_character(struct cursor *cursor)
{
	bool degree = peek(cursor, 0) == 0xc2 && peek(cursor, 1) == 0xb0;
	bool minus = peek(cursor, 0) == 0xe2 && peek(cursor, 1) == 0x88 && peek(cursor, 2) == 0x92;
	u8 first = next_byte(cursor);

	if (first < 0x80)
		return first;

	for (u8 more = first << 1; first >= 0xc0 && (more & 0x80) && cursor->pos; more <<= 1) {
		if ((peek(cursor, 0) & 0xc0) != 0x80)
			break;
		next_byte(cursor);
	}

	if (minus)
		return '-';

	return degree ? LC758XX_DEGREE : LC758XX_SHAPELESS;
}

/* The character at the cursor, as it counts in a number: a comma between digits is a point. */
static u8 next_meaning(const struct cursor *cursor)
{
	struct cursor copy = *cursor;

	if (at_end(cursor))
		return ' ';
	if (peek(cursor, 0) == ',' && lc758xx_is_digit(peek_back(cursor, 1)) &&
	    lc758xx_is_digit(peek(cursor, 1)))
		return '.';

	return take_character(&copy);
}

static unsigned int take_spaces(struct cursor *cursor)
{
	unsigned int count = 0;

	for (; !at_end(cursor) && peek(cursor, 0) == ' '; count++)
		next_byte(cursor);

	return count;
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
	u8 mark = next_meaning(cursor);

	if (mark == '.' && cell->dot && !cell->next.dot)
		cell->next.dot = true;
	else if (mark == ':' && cell->colon[0] && !cell->next.colon)
		cell->next.colon = true;
	else
		return false;

	next_byte(cursor);

	return true;
}

/* Whether a digit is at the cursor, or a point and then a digit. */
static bool digits_follow(const struct cursor *cursor)
{
	return lc758xx_is_digit(peek(cursor, next_meaning(cursor) == '.' ? 1 : 0));
}

/* Whether a number would read as another without the character at the cursor. */
static bool is_vital(const struct cursor *cursor, bool in_number)
{
	struct cursor after = *cursor;
	u8 character = next_meaning(cursor);

	take_character(&after);
	if (character == '-') {
		take_spaces(&after);
		return digits_follow(&after);
	}

	if (character == '0' && !in_number)
		return !digits_follow(&after);
	if (character == '.')
		return lc758xx_is_digit(peek(&after, 0));

	return lc758xx_is_digit(character);
}

/* Fills a cell with the character at the cursor. Returns the cost of how it reads there. */
static u64 lay_character(struct lc758xx_row *row, struct cursor *cursor, struct lc758xx_cell *cell,
			 bool in_number)
{
	bool vital = is_vital(cursor, in_number);

	fill_cell(cell, take_character(cursor));
	switch (lc758xx_judge(row, cell, cell->next.character)) {
	case LC758XX_CLEAR:
		return 0;
	case LC758XX_ROUGH:
		return LC758XX_ROUGH_LETTER;
	case LC758XX_LIKE_ANOTHER:
		return LC758XX_WRONG_LETTER;
	default:
		return vital ? LC758XX_WRONG_NUMBER : LC758XX_BLANK;
	}
}

/* Zeros are leading ones until another digit or a mark has come. */
static bool is_in_number(bool was, u8 character)
{
	if (character == '0')
		return was;

	return lc758xx_is_mark(character) || lc758xx_is_digit(character);
}

/* Blanks the cell if it cannot show the character, as half a digit cannot show a 2. */
static bool pass_over(const struct lc758xx_row *row, struct lc758xx_cell *cell, u8 character)
{
	if (lc758xx_judge(row, cell, character) != LC758XX_LOST)
		return false;

	fill_cell(cell, ' ');

	return true;
}

/*
 * Fills the cells from *@at on with the word at the cursor, and moves both past it.
 * The cell before is blank, if the word starts with a mark. Returns the cost.
 */
static u64 lay_word(struct lc758xx_row *row, struct cursor *cursor, unsigned int *at,
		    u8 liberties)
{
	bool in_number = false, dropped = false;
	u8 last = ' ';
	u64 cost = 0;

	if (*at && lc758xx_is_mark(peek(cursor, 0)))
		fill_cell(&row->cells[*at - 1], ' ');

	while (peek(cursor, 0) != ' ') {
		u8 character = next_meaning(cursor);

		/* After a colon that is left out, another would part the digits wrongly. */
		if (*at && !(dropped && character == ':') &&
		    take_mark(cursor, &row->cells[*at - 1])) {
			/* It takes no cell. */
		} else if (character == ':' && (liberties & LC758XX_DROP_COLONS) && last != ':') {
			dropped = true;
			next_byte(cursor);
		} else if (*at == row->num_cells) {
			return LC758XX_IMPOSSIBLE;
		} else if ((liberties & LC758XX_PART_MINUS) && last == '-' &&
			   digits_follow(cursor) && pass_over(row, &row->cells[*at], character)) {
			(*at)++;
			continue;
		} else {
			cost += lay_character(row, cursor, &row->cells[(*at)++], in_number);
			if (lc758xx_is_mark(character))
				cost += LC758XX_MARK_IN_CELL;
		}

		in_number = is_in_number(in_number, character);
		last = character;
	}

	return cost;
}

static bool is_numeric(u8 character)
{
	return lc758xx_is_digit(character) || lc758xx_is_mark(character) || character == '-' ||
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
	u8 after = next_meaning(cursor);

	if (cursor->pos == spaces)
		return row->align_right ? 0 : distance(spaces, cells) * LC758XX_OFF_THE_EDGE;
	if (cells)
		return distance(spaces, cells) * LC758XX_SPACE_CHANGED;

	/* Two numbers must not become one. */
	if (lc758xx_is_mark(after) ||
	    (is_numeric(after) && is_numeric(peek_back(cursor, spaces + 1))))
		return LC758XX_IMPOSSIBLE;

	return LC758XX_WORDS_TOUCH;
}

/* Fills @next, the steps after the word at the cursor, from @steps, those before it. */
static void try_word(struct lc758xx_row *row, const struct cursor *cursor, unsigned int spaces,
		     u8 liberties, const struct lc758xx_step *steps, struct lc758xx_step *next)
{
	for (unsigned int end = 0; end <= row->num_cells; end++)
		next[end].cost = LC758XX_IMPOSSIBLE;

	for (unsigned int start = 0; start <= row->num_cells; start++) {
		struct cursor word = *cursor;
		unsigned int end = start;
		u64 cost = lay_word(row, &word, &end, liberties);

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
static void lay_best(struct lc758xx_row *row, struct cursor cursor, u8 liberties,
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
		lay_word(row, &cursor, &at, liberties);
	}
}

/* Fills the cells in the cheapest way, and returns its cost. */
static u64 lay_message(struct lc758xx_row *row, const struct cursor *message, u8 liberties,
		       struct lc758xx_step *steps)
{
	unsigned int width = row->num_cells + 1, words = 0, spaces, best_end = 0;
	struct cursor cursor = *message;
	u64 best = LC758XX_IMPOSSIBLE;

	for (unsigned int end = 0; end < width; end++)
		steps[end].cost = end ? LC758XX_IMPOSSIBLE : 0;

	for (spaces = take_spaces(&cursor); !at_end(&cursor); spaces = take_spaces(&cursor)) {
		try_word(row, &cursor, spaces, liberties, &steps[words * width],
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
		lay_best(row, *message, liberties, steps, words, best_end);

	return best;
}

/* Whether a colon has a cell to itself, and the spaces at the start have paid for that. */
static bool colon_took_a_space(const struct lc758xx_row *row, struct cursor cursor,
			       const struct lc758xx_step *steps)
{
	unsigned int spaces = take_spaces(&cursor);

	for (unsigned int i = 0; i < row->num_cells; i++)
		if (row->cells[i].next.character == ':')
			return steps[row->num_cells + 1].start < spaces;

	return false;
}

/* Like lay_message(), but leaves colons out if that serves better than giving them cells. */
static u64 lay_with_best_colons(struct lc758xx_row *row, const struct cursor *message,
				u8 liberties, struct lc758xx_step *steps)
{
	u64 cost = lay_message(row, message, liberties, steps);
	bool with_colons = cost < LC758XX_WRONG_NUMBER;

	if (!with_colons || colon_took_a_space(row, *message, steps))
		cost = lay_message(row, message, liberties | LC758XX_DROP_COLONS, steps);
	if (with_colons && cost >= LC758XX_WRONG_NUMBER)
		cost = lay_message(row, message, liberties, steps);

	return cost;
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

	for (; !at_end(&cursor); take_character(&cursor))
		if (!lc758xx_is_mark(next_meaning(&cursor)))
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

	lc758xx_choose_style(row);

	/* A minus is parted from its number only in a second try, if the first loses a digit. */
	for (u8 liberties = 0;; liberties = LC758XX_PART_MINUS) {
		cost = lay_with_best_colons(row, &cursor, liberties, steps);
		if (cost < LC758XX_WRONG_NUMBER)
			break;
		if (liberties)
			return -ERANGE;
		if (cost == LC758XX_IMPOSSIBLE)
			return LC758XX_SCROLLS;
	}

	lc758xx_paint(row, picture);

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(lc758xx_place);

/*
 * A mark that scrolls must find one at each step, or else the characters after it would
 * jump and halt. What follows the last cell is out of sight.
 */
static bool finds_marks_all_along(const struct lc758xx_row *row, u8 mark)
{
	for (unsigned int i = 0; i + 1 < row->num_cells; i++)
		if (!(mark == '.' ? row->cells[i].dot : row->cells[i].colon[0]))
			return false;

	return true;
}

/* Fills the cells from the cursor on. Sets @next to where the second starts; returns the cost. */
static u64 lay_window(struct lc758xx_row *row, struct cursor *cursor, size_t *next)
{
	u64 cost = 0;

	lc758xx_choose_style(row);
	for (unsigned int i = 0; i < row->num_cells; i++) {
		cost |= lay_character(row, cursor, &row->cells[i], true);

		/* A mark belongs to the character before it, so none is taken across the wrap. */
		while (cursor->pos && finds_marks_all_along(row, next_meaning(cursor)) &&
		       take_mark(cursor, &row->cells[i]))
			;
		if (!i)
			*next = cursor->pos;
	}

	return cost;
}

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

	lay_window(row, &cursor, &next);
	lc758xx_paint(row, picture);

	return next;
}
EXPORT_SYMBOL_IF_KUNIT(lc758xx_draw_window);

/**
 * lc758xx_cuts_a_number() - tell whether a window must not stand still
 * @row: the cells
 * @message: a message that does not fit
 * @len: its length in bytes
 * @start: where the window starts
 *
 * Return: true if a number in it would read as another.
 */
bool lc758xx_cuts_a_number(struct lc758xx_row *row, const char *message, size_t len, size_t start)
{
	struct cursor cursor = { (const u8 *)message, len, start, .wraps = true };
	size_t next;

	/* Whatever is before a number, but for a space, may be its sign or its first digits. */
	if (is_numeric(next_meaning(&cursor)) && peek_back(&cursor, 1) != ' ')
		return true;
	if (lay_window(row, &cursor, &next) >= LC758XX_WRONG_NUMBER)
		return true;

	/* Across the wrap, the message's end and its start would be one number. */
	if (cursor.pos && cursor.pos <= start && is_numeric(message[0]) && message[len - 1] != ' ')
		return true;

	return lc758xx_is_between_digits(message, len, cursor.pos);
}

/**
 * lc758xx_same_but_for_digits() - tell whether a message is another's next reading
 * @old: the other, which ends with a NUL
 * @new: the message, likewise
 * @place: a place in @old; becomes the same place in @new if this returns true
 *
 * Return: whether the two are equal once their digits are taken out.
 */
bool lc758xx_same_but_for_digits(const char *old, const char *new, size_t *place)
{
	size_t i = 0, j = 0, found = 0;

	while (old[i] || new[j]) {
		bool old_digit = lc758xx_is_digit(old[i]), new_digit = lc758xx_is_digit(new[j]);

		if (!old_digit && !new_digit && old[i] != new[j])
			return false;
		if (i == *place && new[j])
			found = j;

		if (old_digit || !new_digit)
			i++;
		if (new_digit || !old_digit)
			j++;
	}
	*place = found;

	return true;
}
