// SPDX-License-Identifier: GPL-2.0-only
/*
 * A text's life on a field
 *
 * showing_start() takes or borrows the field, and draws the first window. Then
 * showing_advance() draws the others as they fall due, and gives way to other processes.
 * Those announce themselves through the turn. Any other program that writes to the
 * field is noticed when the field no longer shows what was drawn. With nothing more
 * to draw or to put back, the showing gives up its turn and needs no further call.
 *
 * Before the field is lent, and at the end, a scroll rests on its start, and a loan
 * puts back what was there. So no one ever finds half a scroll.
 *
 * A window that could not be drawn is due again a little later.
 */

#include <linux/minmax.h>
#include <string.h>

#include "display/lock.h"
#include "text/showing.h"

#define RETRY_MS	1000

/* However slow the bus is, other processes get their changes in between two windows. */
#define MIN_PAUSE_MS	(2LL * LOCK_POLL_MS)

static int draw(struct showing *showing, const struct segments *lit)
{
	const struct content content = { .lit = *lit };
	int ret;

	ret = field_write(&showing->field, &content);
	if (!ret)
		showing->drawn = content;

	return ret;
}

static int draw_at_rest(struct showing *showing)
{
	struct window window;

	field_window(&showing->field, showing->message, 0, &window);

	return draw(showing, window.cuts_a_number ? &(struct segments){} : &window.lit);
}

static int draw_next_window(struct showing *showing)
{
	long long start_ms = now_ms();
	struct window window;
	int ret;

	field_window(&showing->field, showing->message, showing->pos, &window);
	ret = draw(showing, &window.lit);
	if (ret)
		return ret;

	showing->is_moving = window.steps;
	showing->due_ms = start_ms + (long long)showing->step_ms * window.steps;
	showing->pos = window.next;
	if (!showing->pos)
		showing->passes++;

	return 0;
}

static int hand_to_driver(struct showing *showing)
{
	const struct text_field *field = &showing->field;
	unsigned int old_step_ms = 0;
	int ret;

	if (showing->sets_pace) {
		field_get_pace(field, &old_step_ms);
		ret = field_set_pace(field, showing->step_ms);
		if (ret)
			return ret;
	}

	ret = display_set(field->display, field->attribute, showing->message);
	if (ret && showing->sets_pace)
		field_set_pace(field, old_step_ms);
	if (ret)
		return ret;

	return field_read(field, &showing->drawn);
}

static int put_pace_back(const struct showing *showing)
{
	if (!showing->loan_ms || !showing->by_driver || !showing->sets_pace)
		return 0;

	return field_set_pace(&showing->field, showing->step_ms_before);
}

static void leave(struct showing *showing)
{
	showing->is_moving = false;
	turn_leave(&showing->turn);
}

/* Leaves the field to a newer text. */
static int give_up(struct showing *showing)
{
	int ret = put_pace_back(showing);

	*showing->message = '\0';
	leave(showing);

	return ret;
}

/* Gives the field up if it no longer shows what was drawn. */
static int check_content(struct showing *showing)
{
	struct content now;
	int ret;

	if (showing->is_new || showing->turn.state == TURN_WAITING)
		return 0;

	ret = field_read(&showing->field, &now);
	if (ret || content_is_same(&now, &showing->drawn))
		return ret;

	return give_up(showing);
}

static int step(struct showing *showing)
{
	bool is_over = showing->repeat && showing->passes >= showing->repeat && !showing->pos;
	int ret;

	if (showing->by_driver)
		ret = hand_to_driver(showing);
	else if (is_over)
		ret = draw_at_rest(showing);
	else
		ret = draw_next_window(showing);

	if (ret == STATUS_SYSTEM) {
		showing->due_ms = now_ms() + RETRY_MS;
		return ret;
	}

	showing->is_new = false;
	if (showing->by_driver || is_over)
		showing->is_moving = false;
	if (ret || (!showing->is_moving && !showing->loan_ms))
		leave(showing);

	return ret;
}

static int put_back(struct showing *showing)
{
	int pace_ret = put_pace_back(showing);
	int ret = field_write(&showing->field, &showing->before);

	return ret ? ret : pace_ret;
}

/* Makes the field fit to be left alone. */
static int settle(struct showing *showing)
{
	int ret;

	if (showing->turn.state != TURN_HELD || showing->is_new)
		return 0;

	ret = check_content(showing);
	if (ret || showing->turn.state != TURN_HELD)
		return ret;
	if (showing->loan_ms)
		return put_back(showing);

	showing->pos = 0;
	showing->due_ms = 0;

	return draw_at_rest(showing);
}

int showing_end(struct showing *showing)
{
	int ret = settle(showing);

	leave(showing);

	return ret;
}

static int lend(struct showing *showing)
{
	int ret;

	if (showing->loan_ms)
		return showing_end(showing);

	ret = settle(showing);
	if (showing->turn.state == TURN_HELD)
		turn_wait(&showing->turn);

	return ret;
}

static int borrow(struct showing *showing)
{
	int ret;

	ret = turn_borrow(&showing->turn);
	if (ret)
		return ret;

	field_get_pace(&showing->field, &showing->step_ms_before);
	ret = field_read(&showing->field, &showing->before);
	showing->end_ms = now_ms() + showing->loan_ms;

	return ret;
}

static int get_field(struct showing *showing)
{
	if (showing->loan_ms)
		return borrow(showing);
	if (!showing->waits)
		return turn_take(&showing->turn);

	turn_take_after_loan(&showing->turn);

	return 0;
}

/* Gets the field back if its loan is over. */
static void reclaim(struct showing *showing)
{
	if (showing->is_new)
		turn_take_after_loan(&showing->turn);
	else if (turn_resume_after_loan(&showing->turn))
		showing->is_new = turn_loan_has_lapsed(&showing->turn);
}

/* Whether the driver would hold a message that does not fit still on its start */
static bool would_stand_still(const struct showing *showing)
{
	unsigned int step_ms = showing->step_ms;

	if (!showing->field.driver_draws || showing->counts)
		return false;
	if (!showing->sets_pace)
		field_get_pace(&showing->field, &step_ms);

	return !step_ms;
}

static int judge(struct showing *showing, const char *message, struct window *first)
{
	int ret = field_window(&showing->field, message, 0, first);

	if (!ret && first->cuts_a_number && would_stand_still(showing))
		return reject_number(message);

	return ret;
}

/* A counter's next reading scrolls on from the same place, and a text that has ended stays so. */
static bool continues(const struct showing *showing, const char *message)
{
	if (showing->by_driver)
		return false;
	if (!showing->is_moving)
		return !strcmp(showing->message, message);

	return strlen(showing->message) == strlen(message) &&
	       lc758xx_same_but_for_digits(showing->message, message, &(size_t){ 0 });
}

/* A text that is refused leaves the one before as it is. */
int showing_start(struct showing *showing, const char *typed)
{
	char message[MESSAGE_SIZE];
	struct window first;
	bool keeps_place;
	int ret;

	ret = transliterate(typed, message);
	if (!ret)
		ret = judge(showing, message, &first);
	if (!ret && *showing->message)
		ret = check_content(showing);
	if (ret)
		return ret;

	keeps_place = first.steps && continues(showing, message);
	memcpy(showing->message, message, sizeof(message));
	if (keeps_place)
		return 0;

	showing->by_driver = showing->field.driver_draws && !(showing->counts && first.steps);
	showing->is_new = true;
	showing->is_moving = true;
	showing->pos = 0;
	showing->passes = 0;
	showing->due_ms = 0;
	if (showing->turn.state == TURN_NONE)
		ret = get_field(showing);
	if (ret || showing->turn.state != TURN_HELD)
		return ret;

	return step(showing);
}

int showing_advance(struct showing *showing)
{
	enum turn_wish wish;
	bool is_due;
	int ret;

	if (showing->turn.state == TURN_NONE)
		return 0;

	wish = turn_renew(&showing->turn);
	if (wish == WISH_TAKE)
		return give_up(showing);
	if (wish == WISH_BORROW)
		return lend(showing);
	if (showing->turn.state == TURN_WAITING)
		reclaim(showing);
	if (showing->turn.state != TURN_HELD)
		return 0;

	if (showing->loan_ms && now_ms() >= showing->end_ms)
		return showing_end(showing);

	/* A loan that has lost its field is not to linger until its end. */
	is_due = showing->is_moving && now_ms() >= showing->due_ms;
	ret = is_due || showing->loan_ms ? check_content(showing) : 0;
	if (ret || !is_due || showing->turn.state != TURN_HELD)
		return ret;

	return step(showing);
}

/* Whether it has more to draw, or something to put back */
bool showing_is_busy(const struct showing *showing)
{
	return showing->turn.state != TURN_NONE;
}

/* How long showing_advance() can wait while the showing is busy */
unsigned int showing_pause_ms(const struct showing *showing)
{
	if (!showing->is_moving || showing->turn.state != TURN_HELD)
		return TURN_POLL_MS;

	return max(min(showing->due_ms - now_ms(), (long long)TURN_POLL_MS), MIN_PAUSE_MS);
}
