// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text, with the attributes of the kernel's line displays.
 *
 * The linedisp module cannot serve: its header is private to the kernel's tree,
 * and it has one kind of cell to a display and no marks between them.
 */

#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "cells.h"
#include "core.h"

#define LC758XX_DEFAULT_SCROLL_MS	500

/* It must read back whole, and sysfs cuts a longer write at one page. */
#define LC758XX_MAX_MESSAGE		4093

/* Guarded by the display's lock. @message is NULL until there has been one. */
struct lc758xx_text {
	struct lc758xx *lcd;
	struct lc758xx_row row;
	struct delayed_work scroll_work;
	struct notifier_block listener;
	unsigned int scroll_step_ms;
	char *message;
	size_t len;
	size_t start;
	size_t next;
};

static const SEG7_CONVERSION_MAP(default_map7, MAP_ASCII7SEG_ALPHANUM);
static const SEG14_CONVERSION_MAP(default_map14, MAP_ASCII14SEG_ALPHANUM);

static bool should_scroll(const struct lc758xx_text *text)
{
	return text->next != text->len && text->scroll_step_ms && lc758xx_is_shown(text->lcd);
}

static void restart_scrolling(struct lc758xx_text *text)
{
	if (should_scroll(text))
		mod_delayed_work(lc758xx_wq, &text->scroll_work,
				 msecs_to_jiffies(text->scroll_step_ms));
}

static int show_window(struct lc758xx_text *text, const char *message, size_t len, size_t start)
{
	struct lc758xx_state next = text->lcd->state;
	size_t following;
	int ret;

	following = lc758xx_draw(&text->row, message, len, start, next.picture);
	ret = lc758xx_commit(text->lcd, &next);
	if (ret)
		return ret;

	text->len = len;
	text->start = start;
	text->next = following;

	return 0;
}

static void scroll_work(struct work_struct *work)
{
	struct lc758xx_text *text = container_of(work, struct lc758xx_text, scroll_work.work);
	int ret;

	guard(mutex)(&text->lcd->lock);

	/* If it is pending again, a new message came while this step waited for the lock. */
	if (!should_scroll(text) || delayed_work_pending(&text->scroll_work))
		return;

	ret = show_window(text, text->message, text->len, text->next);
	if (ret)
		dev_err_ratelimited(text->lcd->dev, "cannot scroll: %d\n", ret);
	restart_scrolling(text);
}

static int display_event(struct notifier_block *listener, unsigned long event, void *unused)
{
	restart_scrolling(container_of(listener, struct lc758xx_text, listener));

	return NOTIFY_OK;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lc758xx_text *text = lc758xx_from_misc(dev)->text;

	guard(mutex)(&text->lcd->lock);

	return sysfs_emit(buf, "%s\n", text->message ?: "");
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct lc758xx_text *text = lc758xx_from_misc(dev)->text;
	size_t len = strnlen(buf, count);
	char *message;
	int ret;

	if (len && buf[len - 1] == '\n')
		len -= len > 1 && buf[len - 2] == '\r' ? 2 : 1;
	if (len > LC758XX_MAX_MESSAGE)
		return -EINVAL;

	message = kmemdup_nul(buf, len, GFP_KERNEL);
	if (!message)
		return -ENOMEM;

	guard(mutex)(&text->lcd->lock);
	ret = show_window(text, message, len, 0);
	if (!ret) {
		swap(text->message, message);
		restart_scrolling(text);
	}
	kfree(message);

	return ret ?: count;
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lc758xx_text *text = lc758xx_from_misc(dev)->text;

	guard(mutex)(&text->lcd->lock);

	return sysfs_emit(buf, "%u\n", text->scroll_step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct lc758xx_text *text = lc758xx_from_misc(dev)->text;
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	guard(mutex)(&text->lcd->lock);
	text->scroll_step_ms = ms;
	restart_scrolling(text);

	return count;
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", lc758xx_from_misc(dev)->text->row.num_cells);
}

static ssize_t show_map(struct lc758xx_text *text, const void *map, size_t size, char *buf)
{
	guard(mutex)(&text->lcd->lock);
	memcpy(buf, map, size);

	return size;
}

/* As on the kernel's line displays, a new map shows when the text is next drawn. */
static ssize_t store_map(struct lc758xx_text *text, void *map, size_t size, const char *buf,
			 size_t count)
{
	if (count != size)
		return -EINVAL;

	guard(mutex)(&text->lcd->lock);
	memcpy(map, buf, size);

	return count;
}

static ssize_t map_seg7_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lc758xx_text *text = lc758xx_from_misc(dev)->text;

	return show_map(text, &text->row.map7, sizeof(text->row.map7), buf);
}

static ssize_t map_seg7_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct lc758xx_text *text = lc758xx_from_misc(dev)->text;

	return store_map(text, &text->row.map7, sizeof(text->row.map7), buf, count);
}

static ssize_t map_seg14_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lc758xx_text *text = lc758xx_from_misc(dev)->text;

	return show_map(text, &text->row.map14, sizeof(text->row.map14), buf);
}

static ssize_t map_seg14_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct lc758xx_text *text = lc758xx_from_misc(dev)->text;

	return store_map(text, &text->row.map14, sizeof(text->row.map14), buf, count);
}

static DEVICE_ATTR_RW(message);
static DEVICE_ATTR_RW(scroll_step_ms);
static DEVICE_ATTR_RO(num_chars);
static DEVICE_ATTR_RW(map_seg7);
static DEVICE_ATTR_RW(map_seg14);

static struct attribute *text_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_map_seg7.attr,
	&dev_attr_map_seg14.attr,
	NULL
};

static umode_t text_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	return lc758xx_from_misc(kobj_to_dev(kobj))->text ? attr->mode : 0;
}

const struct attribute_group lc758xx_text_group = {
	.attrs = text_attrs,
	.is_visible = text_is_visible,
};

static void unregister(void *data)
{
	struct lc758xx_text *text = data;

	lc758xx_unlisten(text->lcd, &text->listener);
	cancel_delayed_work_sync(&text->scroll_work);
	kfree(text->message);
}

int lc758xx_text_register(struct lc758xx *lcd)
{
	struct lc758xx_row row = { .map7 = default_map7, .map14 = default_map14 };
	struct lc758xx_text *text;
	int ret;

	ret = lc758xx_read_digits(lcd, &row);
	if (ret || !row.num_cells)
		return ret;

	text = devm_kzalloc(lcd->dev, sizeof(*text), GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	text->lcd = lcd;
	text->row = row;
	text->scroll_step_ms = LC758XX_DEFAULT_SCROLL_MS;
	text->listener.notifier_call = display_event;
	INIT_DELAYED_WORK(&text->scroll_work, scroll_work);
	lcd->text = text;

	return lc758xx_listen(lcd, &text->listener) ?:
	       devm_add_action_or_reset(lcd->dev, unregister, text);
}
