/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TURN_H
#define LC758XXCTL_TURN_H

#include "display/display.h"

/* How often a process that stays must call turn_renew() */
#define TURN_POLL_MS	20

/* The name of the dot matrix. A row of digits goes by the attribute of its message. */
#define MATRIX_FIELD	""

enum turn_state { TURN_NONE, TURN_HELD, TURN_WAITING };
enum turn_wish { WISH_NONE, WISH_BORROW, WISH_TAKE };

/**
 * struct turn - this process's right to draw
 * @display: the display
 * @field: the number of the field, or the one that stands for all fields
 * @state: whether the process may draw not at all, now, or after another's loan
 * @is_loan: the process has borrowed the field
 */
struct turn {
	const struct display *display;
	unsigned int field;
	enum turn_state state;
	bool is_loan;
};

struct turn turn_of_field(const struct display *display, const char *name);
struct turn turn_of_all(const struct display *display);

int turn_take(struct turn *turn);
int turn_borrow(struct turn *turn);
enum turn_wish turn_renew(struct turn *turn);
void turn_leave(struct turn *turn);

void turn_wait(struct turn *turn);
bool turn_take_after_loan(struct turn *turn);
bool turn_resume_after_loan(struct turn *turn);
bool turn_loan_has_lapsed(const struct turn *turn);

#endif
