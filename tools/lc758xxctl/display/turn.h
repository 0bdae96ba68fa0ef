/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TURN_H
#define LC758XXCTL_TURN_H

#include "display/display.h"

/* How often a run that stays must call turn_wanted() */
#define TURN_POLL_MS	20

/* The name of the dot matrix. A row of digits goes by the attribute of its message. */
#define MATRIX_FIELD	""

enum turn_state { TURN_NONE, TURN_HELD, TURN_LENT };
enum turn_wish { WISH_NONE, WISH_BORROW, WISH_TAKE };

/**
 * struct turn - this run's right to draw
 * @display: the display
 * @first: the number of the field
 * @count: 1, or how many numbers there are if it is about all fields
 * @state: whether the run may draw now, later, or not at all
 */
struct turn {
	const struct display *display;
	unsigned int first, count;
	enum turn_state state;
};

struct turn turn_of_field(const struct display *display, const char *name);
struct turn turn_of_all(const struct display *display);

void turn_take(struct turn *turn);
void turn_borrow(struct turn *turn);

enum turn_wish turn_wanted(const struct turn *turn);
void turn_lend(struct turn *turn);
bool turn_reclaim(struct turn *turn);
void turn_leave(struct turn *turn);

#endif
