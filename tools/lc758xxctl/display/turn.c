// SPDX-License-Identifier: GPL-2.0-only
/*
 * How runs of the tool agree on which of them draws on a field
 *
 * They lock bytes of the device file, so a run that is killed leaves nothing
 * behind. Each field has five such locks. Every run that may still draw shares
 * PRESENT, and the one that may draw now holds PEN. A newcomer holds TAKING or
 * BORROWING while it waits for the pen, and the others look for that. They leave
 * for one that takes the field. For one that borrows it they only give up the
 * pen, until nobody holds LOAN any more.
 */

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "display/turn.h"

#define FIELD_NUMBERS	0x100000

/* A run that has been stopped, as by Ctrl-Z, cannot answer. */
#define PATIENCE_MS	500

enum lock { PRESENT, PEN, TAKING, BORROWING, LOAN };

struct turn turn_of_field(const struct display *display, const char *name)
{
	return (struct turn){ display, .first = hash_of(name) % FIELD_NUMBERS, .count = 1 };
}

struct turn turn_of_all(const struct display *display)
{
	return (struct turn){ display, .count = FIELD_NUMBERS };
}

static struct flock range_of(const struct turn *turn, enum lock lock, short type)
{
	return (struct flock){
		.l_type = type,
		.l_whence = SEEK_SET,
		.l_start = LOCK_FIRST_TURN + lock * FIELD_NUMBERS + turn->first,
		.l_len = turn->count,
	};
}

/* False only if another run is in the way. A kernel without file locks lets everyone draw. */
static bool set(const struct turn *turn, enum lock lock, short type)
{
	struct flock range = range_of(turn, lock, type);

	return !fcntl(turn->display->fd, F_SETLK, &range) || errno != EAGAIN;
}

static bool others_hold(const struct turn *turn, enum lock lock)
{
	struct flock range = range_of(turn, lock, F_WRLCK);

	return !fcntl(turn->display->fd, F_GETLK, &range) && range.l_type != F_UNLCK;
}

static bool get_pen(const struct turn *turn, enum lock wish)
{
	if (!set(turn, wish, F_WRLCK))
		return false;
	if (wish == TAKING && others_hold(turn, PRESENT))
		return false;

	return set(turn, PEN, F_WRLCK);
}

static void arrive(struct turn *turn, enum lock wish)
{
	for (unsigned int ms = 0; ms < PATIENCE_MS && !get_pen(turn, wish); ms++)
		usleep(1000);

	set(turn, PRESENT, F_RDLCK);
	set(turn, wish, F_UNLCK);
	turn->state = TURN_HELD;
}

/* Returns when no other run will draw on the field again. */
void turn_take(struct turn *turn)
{
	arrive(turn, TAKING);
}

/* Returns when the field shows what is to come back. turn_leave() or the exit ends the loan. */
void turn_borrow(struct turn *turn)
{
	set(turn, LOAN, F_RDLCK);
	arrive(turn, BORROWING);
}

enum turn_wish turn_wanted(const struct turn *turn)
{
	if (others_hold(turn, TAKING))
		return WISH_TAKE;
	if (others_hold(turn, BORROWING))
		return WISH_BORROW;

	return WISH_NONE;
}

void turn_lend(struct turn *turn)
{
	set(turn, PEN, F_UNLCK);
	turn->state = TURN_LENT;
}

/* Returns whether the loan has ended. If no borrower has the pen, a stopped run may. */
bool turn_reclaim(struct turn *turn)
{
	if (others_hold(turn, LOAN))
		return false;
	if (!set(turn, PEN, F_WRLCK) && others_hold(turn, LOAN))
		return false;

	turn->state = TURN_HELD;

	return true;
}

void turn_leave(struct turn *turn)
{
	set(turn, PEN, F_UNLCK);
	set(turn, LOAN, F_UNLCK);
	set(turn, PRESENT, F_UNLCK);
	turn->state = TURN_NONE;
}
