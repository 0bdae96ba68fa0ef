// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text: each field's message, and its scrolling.
 *
 * The linedisp module cannot serve: its header is private to the kernel's tree,
 * and it has one kind of cell to a display and no marks between them.
 */

#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "text.h"

#define LC758XX_DEFAULT_SCROLL_MS	500
#define LC758XX_MAIN_FIELD		"digits"

static bool should_scroll(const struct lc758xx_text_field *field)
{
	return field->scrolls && field->scroll_step_ms && lc758xx_is_shown(field->lcd);
}

/**
 * lc758xx_restart_scrolling() - give the window on the glass a whole step's time
 * @field: the field
 */
void lc758xx_restart_scrolling(struct lc758xx_text_field *field)
{
	if (should_scroll(field))
		mod_delayed_work(lc758xx_wq, &field->scroll_work,
				 msecs_to_jiffies(field->scroll_step_ms));
}

static int show_window(struct lc758xx_text_field *field, const char *message, size_t len,
		       size_t start)
{
	struct lc758xx_state next = field->lcd->state;
	size_t following;
	int ret;

	following = lc758xx_draw_window(&field->row, message, len, start, next.picture);
	ret = lc758xx_commit(field->lcd, &next);
	if (ret)
		return ret;

	field->start = start;
	field->next = following;

	return 0;
}

/* Returns 0, LC758XX_SCROLLS or an error. */
static int show_from_the_start(struct lc758xx_text_field *field, const char *message, size_t len)
{
	struct lc758xx_state next = field->lcd->state;
	struct lc758xx_step *steps;
	int ret;

	steps = kvmalloc_array(lc758xx_num_steps(&field->row), sizeof(*steps), GFP_KERNEL);
	if (!steps)
		return -ENOMEM;

	ret = lc758xx_place(&field->row, message, len, steps, next.picture);
	kvfree(steps);
	if (ret == LC758XX_SCROLLS)
		return show_window(field, message, len, 0) ?: LC758XX_SCROLLS;

	return ret ?: lc758xx_commit(field->lcd, &next);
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
	char *copy;
	int ret;

	/* Music players write the same title again and again. */
	if (field->scrolls && len == field->len && !memcmp(message, field->message, len))
		return show_window(field, message, len, field->start);

	copy = kmemdup_nul(message, len, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	ret = show_from_the_start(field, copy, len);
	if (ret >= 0) {
		swap(field->message, copy);
		field->len = len;
		field->scrolls = ret == LC758XX_SCROLLS;
		lc758xx_restart_scrolling(field);
	}
	kfree(copy);

	return min(ret, 0);
}

static void scroll_work(struct work_struct *work)
{
	struct lc758xx_text_field *field = container_of(work, typeof(*field), scroll_work.work);
	int ret;

	guard(mutex)(&field->lcd->lock);

	/* If it is pending again, a new message came while this step waited for the lock. */
	if (!should_scroll(field) || delayed_work_pending(&field->scroll_work))
		return;

	ret = show_window(field, field->message, field->len, field->next);
	if (ret)
		dev_err_ratelimited(field->lcd->dev, "cannot scroll: %d\n", ret);
	lc758xx_restart_scrolling(field);
}

static int display_event(struct notifier_block *listener, unsigned long event, void *unused)
{
	if (event != LC758XX_STOPPING)
		lc758xx_restart_scrolling(container_of(listener, struct lc758xx_text_field,
						       listener));

	return NOTIFY_OK;
}

static void remove_field(void *data)
{
	struct lc758xx_text_field *field = data;

	lc758xx_unlisten(field->lcd, &field->listener);
	cancel_delayed_work_sync(&field->scroll_work);
	kfree(field->message);
}

static int add_font(struct lc758xx *lcd)
{
	if (lcd->font)
		return 0;

	lcd->font = devm_kmemdup(lcd->dev, &lc758xx_default_font, sizeof(*lcd->font), GFP_KERNEL);

	return lcd->font ? lc758xx_add_group(lcd, &lc758xx_font_group) : -ENOMEM;
}

/* The main field's attributes are in the display's own folder. */
static int add_field(struct lc758xx *lcd, struct fwnode_handle *node, bool is_main)
{
	struct lc758xx_text_field *field = devm_kzalloc(lcd->dev, sizeof(*field), GFP_KERNEL);
	const char *name = devm_kstrdup(lcd->dev, fwnode_get_name(node), GFP_KERNEL);
	int ret;

	if (!field || !name)
		return -ENOMEM;

	ret = lc758xx_read_digits(lcd, node, &field->row);
	if (ret || !field->row.num_cells)
		return ret;

	ret = add_font(lcd);
	if (ret)
		return ret;

	field->lcd = lcd;
	field->row.font = lcd->font;
	field->scroll_step_ms = LC758XX_DEFAULT_SCROLL_MS;
	field->listener.notifier_call = display_event;
	INIT_DELAYED_WORK(&field->scroll_work, scroll_work);
	lc758xx_init_field_group(field, is_main ? NULL : name);

	return lc758xx_add_group(lcd, &field->group) ?:
	       lc758xx_listen(lcd, &field->listener) ?:
	       devm_add_action_or_reset(lcd->dev, remove_field, field);
}

int lc758xx_text_register(struct lc758xx *lcd)
{
	struct fwnode_handle *node;
	int ret = 0;

	fwnode_for_each_available_child_node(dev_fwnode(lcd->dev), node) {
		const char *name = fwnode_get_name(node);
		size_t len = str_has_prefix(name, LC758XX_MAIN_FIELD);

		if (len && (!name[len] || name[len] == '@' || name[len] == '-'))
			ret = add_field(lcd, node, name[len] != '-');
		if (ret) {
			fwnode_handle_put(node);
			break;
		}
	}

	return ret;
}
