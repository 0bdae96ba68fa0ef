/* SPDX-License-Identifier: GPL-2.0-only */
/* Placing a message on a row of character cells. */
#ifndef LC758XX_CELLS_H
#define LC758XX_CELLS_H

#include "shapes.h"

/* What lc758xx_place() returns for a message that does not fit. */
#define LC758XX_SCROLLS		1

/* The best way to have placed some words so that a given cell is the first free one. */
struct lc758xx_step {
	u64 cost;
	u16 start;
	u16 from;
};

/* How many of those lc758xx_place() needs to work in. */
static inline size_t lc758xx_num_steps(const struct lc758xx_row *row)
{
	return (row->num_cells + 2) * (row->num_cells + 1);
}

static inline bool lc758xx_is_mark(u8 character)
{
	return character == '.' || character == ':';
}

/* Whether an edge before the byte at @pos would part the digits of one number. */
static inline bool lc758xx_is_between_digits(const char *message, size_t len, size_t pos)
{
	if (!pos || pos >= len)
		return false;

	/* Look at whichever side of the edge is not a digit. */
	if (lc758xx_is_digit(message[pos]))
		pos--;
	if (!lc758xx_is_mark(message[pos]) && message[pos] != ',')
		return lc758xx_is_digit(message[pos]);

	return pos && pos + 1 < len && lc758xx_is_digit(message[pos - 1]) &&
	       lc758xx_is_digit(message[pos + 1]);
}

bool lc758xx_may_fit(const struct lc758xx_row *row, const char *message, size_t len);
int lc758xx_place(struct lc758xx_row *row, const char *message, size_t len,
		  struct lc758xx_step *steps, unsigned long *picture);
size_t lc758xx_draw_window(struct lc758xx_row *row, const char *message, size_t len, size_t start,
			   unsigned long *picture);
bool lc758xx_cuts_a_number(struct lc758xx_row *row, const char *message, size_t len, size_t start);
bool lc758xx_same_but_for_digits(const char *old, const char *new, size_t *place);

#endif
