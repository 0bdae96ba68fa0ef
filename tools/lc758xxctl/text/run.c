// SPDX-License-Identifier: GPL-2.0-only
/*
 * A text's life on a field
 *
 * run_show() takes or borrows the field, and draws the first window. Then
 * run_advance() draws the others as they fall due, and gives way to other runs.
 * Those announce themselves through the turn. Any other program that writes to the
 * field is noticed when the field no longer shows what was drawn.
 *
 * Before the field is lent, and at the end, the run settles: a scroll rests on its
 * start, and a loan puts back what was there. So no one ever finds half a scroll.
 */

#include <linux/minmax.h>
#include <string.h>
#include <time.h>

#include "text/run.h"

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static int draw(struct run *run, const struct segments *lit)
{
	run->drawn = (struct content){ .lit = *lit };

	return field_write(&run->field, &run->drawn);
}

static int rest(struct run *run)
{
	struct window window;

	field_window(&run->field, run->message, 0, &window);

	return draw(run, window.cuts_a_number ? &(struct segments){} : &window.lit);
}

static int hand_to_driver(struct run *run)
{
	const struct field *field = &run->field;
	unsigned int old_step_ms = 0;
	int ret;

	field_get_pace(field, &old_step_ms);
	ret = run->sets_pace ? field_set_pace(field, run->step_ms) : 0;
	if (ret)
		return ret;

	ret = display_set(field->display, field->attribute, run->message);
	if (ret && run->sets_pace)
		field_set_pace(field, old_step_ms);
	if (ret)
		return ret;

	return field_read(field, &run->drawn);
}

static int step(struct run *run)
{
	struct window window;

	run->is_moving = false;
	if (run->by_driver)
		return hand_to_driver(run);
	if (!run->pos && run->repeat && run->passes >= run->repeat)
		return rest(run);

	field_window(&run->field, run->message, run->pos, &window);
	run->is_moving = window.steps;
	run->due_ms = now_ms() + (long long)run->step_ms * window.steps;
	run->pos = window.next;
	if (!run->pos)
		run->passes++;

	return draw(run, &window.lit);
}

static void put_pace_back(const struct run *run)
{
	if (run->loan_ms && run->by_driver && run->sets_pace)
		field_set_pace(&run->field, run->step_ms_before);
}

static void lose(struct run *run)
{
	if (run->turn.state == TURN_HELD)
		put_pace_back(run);
	run->is_moving = false;
	turn_leave(&run->turn);
}

/* Loses the field if that no longer shows what the run has drawn. */
static int check_content(struct run *run)
{
	struct content now;
	int ret;

	if (run->turn.state != TURN_HELD)
		return 0;

	ret = field_read(&run->field, &now);
	if (ret || !content_is_same(&now, &run->drawn))
		lose(run);

	return ret;
}

static int settle(struct run *run)
{
	int ret = check_content(run);

	if (ret || run->turn.state != TURN_HELD)
		return ret;

	if (run->loan_ms) {
		put_pace_back(run);
		return field_write(&run->field, &run->before);
	}

	run->pos = 0;
	run->due_ms = 0;

	return run->is_moving ? rest(run) : 0;
}

int run_end(struct run *run)
{
	int ret = settle(run);

	lose(run);

	return ret;
}

static int lend(struct run *run)
{
	int ret;

	if (run->loan_ms)
		return run_end(run);

	ret = settle(run);
	if (run->turn.state == TURN_HELD)
		turn_lend(&run->turn);

	return ret;
}

static int get_field(struct run *run)
{
	if (!run->loan_ms) {
		turn_take(&run->turn);
		return 0;
	}

	turn_borrow(&run->turn);
	run->end_ms = now_ms() + run->loan_ms;
	field_get_pace(&run->field, &run->step_ms_before);

	return field_read(&run->field, &run->before);
}

/* A counter's next reading scrolls on from the same place, and a text that has ended stays so. */
static bool continues(const struct run *run, const char *message)
{
	if (run->turn.state == TURN_NONE || run->by_driver)
		return false;
	if (!run->is_moving)
		return !strcmp(run->message, message);

	return strlen(run->message) == strlen(message) &&
	       lc758xx_same_but_for_digits(run->message, message, &(size_t){ 0 });
}

/* A text that is refused leaves the one before as it is. During a loan, a run's next one waits. */
int run_show(struct run *run, const char *typed)
{
	char message[MESSAGE_SIZE];
	struct window first;
	bool keeps_place;
	int ret;

	ret = transliterate(typed, message);
	if (!ret)
		ret = field_window(&run->field, message, 0, &first);
	if (!ret)
		ret = check_content(run);
	if (ret)
		return ret;

	keeps_place = first.steps && continues(run, message);
	memcpy(run->message, message, sizeof(message));
	if (keeps_place)
		return 0;

	run->by_driver = run->field.driver_draws && !(run->counts && first.steps);
	run->is_moving = true;
	run->pos = 0;
	run->passes = 0;
	run->due_ms = 0;
	if (run->turn.state == TURN_NONE)
		ret = get_field(run);
	if (!ret && run->turn.state == TURN_HELD)
		ret = step(run);
	if (ret)
		lose(run);

	return ret;
}

int run_advance(struct run *run)
{
	enum turn_wish wish;
	bool is_due;
	int ret;

	if (run->turn.state == TURN_NONE)
		return 0;

	wish = turn_wanted(&run->turn);
	if (wish == WISH_TAKE) {
		lose(run);
		return 0;
	}
	if (wish == WISH_BORROW)
		return lend(run);
	if (run->turn.state == TURN_LENT && !turn_reclaim(&run->turn))
		return 0;

	if (run->loan_ms && now_ms() >= run->end_ms)
		return run_end(run);

	/* A loan that has lost its field is not to linger until its end. */
	is_due = run->is_moving && now_ms() >= run->due_ms;
	ret = is_due || run->loan_ms ? check_content(run) : 0;
	if (ret || !is_due || run->turn.state != TURN_HELD)
		return ret;

	return step(run);
}

/* Whether it has more to draw, or something to put back */
bool run_is_busy(const struct run *run)
{
	return run->is_moving || (run->loan_ms && run->turn.state == TURN_HELD);
}

/* How long run_advance() can wait */
unsigned int run_pause_ms(const struct run *run)
{
	if (!run->is_moving || run->turn.state != TURN_HELD)
		return TURN_POLL_MS;

	return max(min(run->due_ms - now_ms(), (long long)TURN_POLL_MS), 0LL);
}
