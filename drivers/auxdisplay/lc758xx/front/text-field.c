// SPDX-License-Identifier: GPL-2.0-only
/* A field's message, and its scrolling. */

#include <linux/slab.h>
#include <linux/string.h>

#include "text-field.h"

#define LC758XX_DEFAULT_SCROLL_MS	500

static bool should_scroll(const struct lc758xx_text_field *field)
{
	return field->scrolls && field->scroll_step_ms && lc758xx_is_shown(field->lcd) &&
	       !field->lcd->failing;
}

/* Gives the window on the glass a whole step's time. */
static void restart_scrolling(struct lc758xx_text_field *field)
{
	if (should_scroll(field))
		mod_delayed_work(lc758xx_wq, &field->scroll_work,
				 msecs_to_jiffies(field->scroll_step_ms));
}

static int show_window(struct lc758xx_text_field *field, const char *message, size_t len,
		       size_t start)
{
	struct lc758xx_state *next = lc758xx_draft(field->lcd);
	size_t following;
	int ret;

	following = lc758xx_draw_window(&field->row, message, len, start, next->picture);
	ret = lc758xx_commit(field->lcd);
	if (ret)
		return ret;

	field->start = start;
	field->next = following;

	return 0;
}

/* A window that is to stand still goes back to the start rather than cut a number. */
static int show_from(struct lc758xx_text_field *field, const char *message, size_t len,
		     size_t start)
{
	while (!field->scroll_step_ms && lc758xx_cuts_a_number(&field->row, message, len, start)) {
		if (!start)
			return -ERANGE;
		start = 0;
	}

	return show_window(field, message, len, start);
}

/* Returns 0, LC758XX_SCROLLS or an error. */
static int show_if_it_fits(struct lc758xx_text_field *field, const char *message, size_t len)
{
	struct lc758xx_state *next = lc758xx_draft(field->lcd);
	struct lc758xx_step *steps;
	int ret;

	if (!lc758xx_may_fit(&field->row, message, len))
		return LC758XX_SCROLLS;

	steps = kvmalloc_array(lc758xx_num_steps(&field->row), sizeof(*steps), GFP_KERNEL);
	if (!steps)
		return -ENOMEM;

	ret = lc758xx_place(&field->row, message, len, steps, next->picture);
	kvfree(steps);
	if (ret)
		return ret;

	return lc758xx_commit(field->lcd);
}

/**
 * lc758xx_show_message() - draw a message, and keep a copy of it
 * @field: the field
 * @message: the message, which may be the field's own
 * @len: its length
 *
 * Return: 0, or an error that has changed nothing.
 */
int lc758xx_show_message(struct lc758xx_text_field *field, const char *message, size_t len)
{
	char *copy __free(kfree) = NULL;
	bool scrolls, goes_on;
	size_t start = field->start;
	int ret;

	copy = kmemdup_nul(message, len, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	ret = show_if_it_fits(field, copy, len);
	scrolls = ret == LC758XX_SCROLLS;

	/* Players write the same title again and again, and meters each new reading. */
	goes_on = scrolls && field->scrolls &&
		  lc758xx_same_but_for_digits(field->message, copy, &start);
	if (scrolls)
		ret = show_from(field, copy, len, goes_on ? start : 0);
	if (ret)
		return ret;

	kfree(field->message);
	field->message = no_free_ptr(copy);
	field->len = len;
	field->scrolls = scrolls;
	if (!goes_on)
		restart_scrolling(field);

	return 0;
}

/**
 * lc758xx_set_scroll_step() - change the pace, or stop
 * @field: the field
 * @ms: the time between two windows, or 0
 *
 * Return: 0, or an error that has changed nothing.
 */
int lc758xx_set_scroll_step(struct lc758xx_text_field *field, unsigned int ms)
{
	unsigned int old = field->scroll_step_ms;
	int ret = 0;

	/* A script that sets it before each message must not hold the window still. */
	if (ms == old)
		return 0;

	field->scroll_step_ms = ms;
	if (field->scrolls)
		ret = show_from(field, field->message, field->len, field->start);

	/* Scripts stop the scrolling before they write their next message, so do not refuse. */
	if (ret == -ERANGE)
		ret = show_if_it_fits(field, "", 0);
	if (ret) {
		field->scroll_step_ms = old;
		return ret;
	}
	restart_scrolling(field);

	return 0;
}

static void scroll_work(struct work_struct *work)
{
	struct lc758xx_text_field *field = container_of(work, typeof(*field), scroll_work.work);

	guard(mutex)(&field->lcd->lock);

	/* If it is pending again, a new message came while this step waited for the lock. */
	if (!should_scroll(field) || delayed_work_pending(&field->scroll_work))
		return;

	show_window(field, field->message, field->len, field->next);
	restart_scrolling(field);
}

static int display_event(struct notifier_block *listener, unsigned long event, void *unused)
{
	struct lc758xx_text_field *field = container_of(listener, typeof(*field), listener);

	if (event == LC758XX_HALTING)
		lc758xx_set_scroll_step(field, 0);
	else if (event != LC758XX_STOPPING)
		restart_scrolling(field);

	return NOTIFY_OK;
}

static void remove_field(void *data)
{
	struct lc758xx_text_field *field = data;

	lc758xx_unlisten(field->lcd, &field->listener);
	cancel_delayed_work_sync(&field->scroll_work);
	kfree(field->message);
}

/**
 * lc758xx_start_field() - make a field ready for messages; devres undoes it
 * @lcd: the display, with its font
 * @field: has its cells
 *
 * Return: 0 or an error.
 */
int lc758xx_start_field(struct lc758xx *lcd, struct lc758xx_text_field *field)
{
	field->lcd = lcd;
	field->row.font = lcd->font;
	field->scroll_step_ms = LC758XX_DEFAULT_SCROLL_MS;
	field->listener.notifier_call = display_event;
	INIT_DELAYED_WORK(&field->scroll_work, scroll_work);
	lc758xx_listen(lcd, &field->listener);

	return devm_add_action_or_reset(lcd->dev, remove_field, field);
}
