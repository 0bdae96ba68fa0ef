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

static inline bool lc758xx_may_join_digits(char c)
{
	return c == '.' || c == ':' || c == ',';
}

/* Whether an edge before the byte at @pos would part the digits of one number. */
static inline bool lc758xx_is_between_digits(const char *message, size_t len, size_t pos)
{
	size_t left = pos, right = pos;

	if (right < len && lc758xx_may_join_digits(message[right]))
		right++;
	else if (left && lc758xx_may_join_digits(message[left - 1]))
		left--;

	return left && right < len && lc758xx_is_digit(message[left - 1]) &&
	       lc758xx_is_digit(message[right]);
}

bool lc758xx_may_fit(const struct lc758xx_row *row, const char *message, size_t len);
int lc758xx_place(struct lc758xx_row *row, const char *message, size_t len,
		  struct lc758xx_step *steps, unsigned long *picture);
size_t lc758xx_draw_window(struct lc758xx_row *row, const char *message, size_t len, size_t start,
			   unsigned long *picture);
bool lc758xx_cuts_a_number(struct lc758xx_row *row, const char *message, size_t len, size_t start);
bool lc758xx_same_but_for_digits(const char *old, const char *new, size_t *place);

#endif
