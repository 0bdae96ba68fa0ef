// SPDX-License-Identifier: GPL-2.0-only
/*
 * How processes of the tool agree on which of them draws on a field
 *
 * Each field has five locks. Every process that has more to draw shares PRESENT, and
 * the process that may draw now holds PEN. A newcomer holds TAKING or BORROWING while
 * it waits for the pen, and the others look for that. They leave if it takes the
 * field. If it borrows the field, they only give up the pen until nobody holds LOAN.
 * A takeover is a loan of all fields that no newcomer can end.
 *
 * One more set of locks stands for all fields. A process shares each of those while it
 * has the same lock of its own field, so an exclusive one keeps every field's out.
 */

#include <unistd.h>

#include "display/lock.h"
#include "display/turn.h"

#define FIELD_NUMBERS	0x80000
#define ALL_FIELDS	0

/* On a slow bus a borrower sits through another process's update, and then through its own. */
#define LOAN_MS		(2 * LOCK_MS)

enum lock { PRESENT, PEN, TAKING, BORROWING, LOAN };

struct turn turn_of_field(const struct display *display, const char *name)
{
	return (struct turn){ display, 1 + hash_of(name) % (FIELD_NUMBERS - 1) };
}

struct turn turn_of_all(const struct display *display)
{
	return (struct turn){ display, ALL_FIELDS };
}

static unsigned int number_of(enum lock lock, unsigned int field)
{
	return LOCK_FIRST_TURN + lock * FIELD_NUMBERS + field;
}

static bool hold(const struct turn *turn, enum lock lock, short type)
{
	unsigned int ms = lock == LOAN ? LOAN_MS : LOCK_MS;
	int fd = turn->display->fd;

	if (turn->field != ALL_FIELDS && !lock_get(fd, number_of(lock, ALL_FIELDS), F_RDLCK, ms))
		return false;

	return lock_get(fd, number_of(lock, turn->field), type, ms);
}

static void drop(const struct turn *turn, enum lock lock)
{
	lock_drop(turn->display->fd, number_of(lock, turn->field));
	lock_drop(turn->display->fd, number_of(lock, ALL_FIELDS));
}

static bool others_hold(const struct turn *turn, enum lock lock)
{
	return lock_is_barred(turn->display->fd, number_of(lock, turn->field), F_WRLCK) ||
	       lock_is_barred(turn->display->fd, number_of(lock, ALL_FIELDS), F_RDLCK);
}

static bool is_on_loan(const struct turn *turn)
{
	return others_hold(turn, LOAN) || display_is_claimed(turn->display);
}

static void stay(const struct turn *turn)
{
	hold(turn, PRESENT, F_RDLCK);
	if (turn->is_loan)
		hold(turn, LOAN, F_RDLCK);
}

static bool get_pen(const struct turn *turn, enum lock wish)
{
	if (!hold(turn, wish, F_WRLCK))
		return false;
	if (wish == BORROWING)
		hold(turn, LOAN, F_RDLCK);
	else if (others_hold(turn, PRESENT))
		return false;

	return hold(turn, PEN, F_WRLCK);
}

/* The others give way, or else their locks lapse. Returns false during a takeover. */
static bool arrive(struct turn *turn, enum lock wish)
{
	turn_leave(turn);
	while (!display_is_claimed(turn->display)) {
		if (get_pen(turn, wish)) {
			turn->state = TURN_HELD;
			turn->is_loan = wish == BORROWING;
			stay(turn);
			break;
		}
		usleep(LOCK_POLL_MS * 1000);
	}
	drop(turn, wish);

	return turn->state == TURN_HELD;
}

/* Returns when no other process will draw on the field again. */
int turn_take(struct turn *turn)
{
	return arrive(turn, TAKING) ? 0 : fail_as_claimed(turn->display);
}

/* Returns when the field shows what is to come back. turn_leave() or the exit ends the loan. */
int turn_borrow(struct turn *turn)
{
	return arrive(turn, BORROWING) ? 0 : fail_as_claimed(turn->display);
}

/* Keeps the locks from lapsing, and tells what another process wants of this one. */
enum turn_wish turn_renew(struct turn *turn)
{
	bool is_asked = others_hold(turn, BORROWING);

	stay(turn);
	if (others_hold(turn, TAKING))
		return WISH_TAKE;

	/* While this process was stopped or slow, a newcomer may have gone ahead without it. */
	if (!is_asked && !turn->is_loan && is_on_loan(turn))
		turn_wait(turn);
	if (turn->state == TURN_WAITING)
		return WISH_NONE;
	if (!hold(turn, PEN, F_WRLCK))
		return WISH_TAKE;

	return is_asked ? WISH_BORROW : WISH_NONE;
}

void turn_leave(struct turn *turn)
{
	drop(turn, PEN);
	drop(turn, LOAN);
	drop(turn, PRESENT);
	turn->state = TURN_NONE;
}

/* Leaves the pen to a borrower, and stays to hear of a process that takes the field. */
void turn_wait(struct turn *turn)
{
	stay(turn);
	drop(turn, PEN);
	turn->state = TURN_WAITING;
}

/* For a new text that has waited. Returns false if it has to wait on. */
bool turn_take_after_loan(struct turn *turn)
{
	if (!is_on_loan(turn) && arrive(turn, TAKING))
		return true;

	turn_wait(turn);

	return false;
}

/* The same for a text that had the field before, and so drives no other away */
bool turn_resume_after_loan(struct turn *turn)
{
	if (is_on_loan(turn) || !hold(turn, PEN, F_WRLCK))
		return false;

	turn->state = TURN_HELD;

	return true;
}

/* After a loan: whether its borrower is stopped, and so has put nothing back */
bool turn_loan_has_lapsed(const struct turn *turn)
{
	return lock_has_holder(turn->display->fd, number_of(LOAN, turn->field));
}
