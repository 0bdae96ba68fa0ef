// SPDX-License-Identifier: GPL-2.0-only
/* Drawing a message on a row of character cells. */

#include <linux/bitmap.h>

#include "cells.h"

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

static u8 next_byte(struct cursor *cursor)
{
	u8 byte = cursor->message[cursor->pos++];

	if (cursor->wraps && at_end(cursor))
		cursor->pos = 0;

	return byte;
}

static bool take_if(struct cursor *cursor, u8 mask, u8 value)
{
	if (at_end(cursor) || (cursor->message[cursor->pos] & mask) != value)
		return false;

	next_byte(cursor);

	return true;
}

/* Takes a whole UTF-8 sequence and returns its first byte, which no map has a shape for. */
static int take_character(struct cursor *cursor)
{
	u8 first;

	if (at_end(cursor))
		return -1;

	first = next_byte(cursor);
	if (first >= 0xc0)
		for (u8 more = first << 1; (more & 0x80) && cursor->pos; more <<= 1)
			if (!take_if(cursor, 0xc0, 0x80))
				break;

	return first;
}

static bool can_show(const struct lc758xx_cell *cell, unsigned long shape)
{
	unsigned int stroke;

	for_each_set_bit(stroke, &shape, LC758XX_STROKES)
		if (!cell->strokes[stroke])
			return false;

	return true;
}

static unsigned long shape_for(struct lc758xx_row *row, const struct lc758xx_cell *cell, int c)
{
	int narrow = map_to_seg7(&row->map7, c);
	int wide = map_to_seg14(&row->map14, c);

	if (narrow < 0)
		return 0;
	if (cell->num_strokes != LC758XX_STROKES)
		return narrow;
	if (can_show(cell, wide))
		return wide;

	/* Strokes A to F are the same in both maps, and G1 is in G's place. */
	narrow &= GENMASK(BIT_SEG7_G, BIT_SEG7_A);

	return narrow & BIT(BIT_SEG7_G) ? narrow | 1 << BIT_SEG14_G2 : narrow;
}

static void put_segment(unsigned long *picture, u16 d, bool lit)
{
	if (d)
		__assign_bit(d - 1, picture, lit);
}

static void draw_cell(struct lc758xx_row *row, const struct lc758xx_cell *cell,
		      struct cursor *cursor, unsigned long *picture)
{
	unsigned long shape = shape_for(row, cell, take_character(cursor));
	bool dot = false, colon = false;
	unsigned int stroke;

	/* In two passes, since strokes may share a bit. */
	for (stroke = 0; stroke < cell->num_strokes; stroke++)
		put_segment(picture, cell->strokes[stroke], false);
	for_each_set_bit(stroke, &shape, cell->num_strokes)
		put_segment(picture, cell->strokes[stroke], true);

	/* A mark belongs to the character before it, so none is taken across the wrap. */
	while (cursor->pos) {
		if (cell->dot && !dot && take_if(cursor, 0xff, '.'))
			dot = true;
		else if (cell->colon && !colon && take_if(cursor, 0xff, ':'))
			colon = true;
		else
			break;
	}
	put_segment(picture, cell->dot, dot);
	put_segment(picture, cell->colon, colon);
}

/**
 * lc758xx_draw() - draw a message, or a window of one that is too long
 * @row: the cells and the character maps
 * @message: the message
 * @len: its length in bytes
 * @start: where the window starts: 0, or what an earlier call returned
 * @picture: only the bits of the cells are changed
 *
 * Return: where the next window starts, which may be 0 again; or @len if the
 * whole message fits.
 */
size_t lc758xx_draw(struct lc758xx_row *row, const char *message, size_t len, size_t start,
		    unsigned long *picture)
{
	struct cursor cursor = { .message = (const u8 *)message, .len = len };
	size_t next = 0;

	for (unsigned int i = 0; i < row->num_cells; i++)
		draw_cell(row, &row->cells[i], &cursor, picture);
	if (at_end(&cursor))
		return len;

	cursor.pos = start;
	cursor.wraps = true;
	for (unsigned int i = 0; i < row->num_cells; i++) {
		draw_cell(row, &row->cells[i], &cursor, picture);
		if (!i)
			next = cursor.pos;
	}

	return next;
}
