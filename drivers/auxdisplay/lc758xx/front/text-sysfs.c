// SPDX-License-Identifier: GPL-2.0-only
/* Text in sysfs, with the attributes of the kernel's line displays. */

#include <linux/kstrtox.h>
#include <linux/string.h>

#include "text-sysfs.h"

/* It must read back whole, and sysfs cuts a longer write at one page. */
#define LC758XX_MAX_MESSAGE	4093

static const char * const alignments[] = { "left", "right" };

static struct lc758xx_text_field *to_field(struct device_attribute *attr)
{
	return container_of(attr, struct dev_ext_attribute, attr)->var;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lc758xx_text_field *field = to_field(attr);

	guard(mutex)(&field->lcd->lock);

	return sysfs_emit(buf, "%s\n", field->message ? field->message : "");
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct lc758xx_text_field *field = to_field(attr);
	size_t len = strnlen(buf, count);
	int ret;

	if (len && buf[len - 1] == '\n') {
		len--;
		if (len && buf[len - 1] == '\r')
			len--;
	}
	if (len > LC758XX_MAX_MESSAGE)
		return -EINVAL;

	guard(mutex)(&field->lcd->lock);
	ret = lc758xx_show_message(field, buf, len);
	if (ret)
		return ret;

	return count;
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lc758xx_text_field *field = to_field(attr);

	guard(mutex)(&field->lcd->lock);

	return sysfs_emit(buf, "%u\n", field->scroll_step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct lc758xx_text_field *field = to_field(attr);
	unsigned int ms;
	int ret;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	guard(mutex)(&field->lcd->lock);
	ret = lc758xx_set_scroll_step(field, ms);
	if (ret)
		return ret;

	return count;
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_field(attr)->row.num_cells);
}

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lc758xx_text_field *field = to_field(attr);

	guard(mutex)(&field->lcd->lock);

	return sysfs_emit(buf, "%s\n", alignments[field->row.align_right]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct lc758xx_text_field *field = to_field(attr);
	int choice = sysfs_match_string(alignments, buf);
	bool was_right;
	int ret;

	if (choice < 0)
		return choice;

	guard(mutex)(&field->lcd->lock);
	was_right = field->row.align_right;
	field->row.align_right = choice;
	if (!field->len || field->scrolls)
		return count;

	ret = lc758xx_show_message(field, field->message, field->len);
	if (ret) {
		field->row.align_right = was_right;
		return ret;
	}

	return count;
}

static const struct device_attribute field_attrs[LC758XX_FIELD_ATTRS] = {
	__ATTR_RW(message),
	__ATTR_RW(scroll_step_ms),
	__ATTR_RO(num_chars),
	__ATTR_RW(align),
};

/**
 * lc758xx_init_field_group() - give a field its attributes
 * @field: the field
 * @name: their folder, or NULL for none
 */
void lc758xx_init_field_group(struct lc758xx_text_field *field, const char *name)
{
	for (unsigned int i = 0; i < LC758XX_FIELD_ATTRS; i++) {
		field->attrs[i].attr = field_attrs[i];
		field->attrs[i].var = field;
		field->attr_list[i] = &field->attrs[i].attr.attr;
		sysfs_attr_init(field->attr_list[i]);
	}

	field->group.name = name;
	field->group.attrs = field->attr_list;
}

static ssize_t show_map(struct lc758xx *lcd, const void *map, size_t size, char *buf)
{
	guard(mutex)(&lcd->lock);
	memcpy(buf, map, size);

	return size;
}

/* As on the kernel's line displays, a new map shows when the text is next drawn. */
static ssize_t store_map(struct lc758xx *lcd, void *map, size_t size, const char *buf, size_t count)
{
	if (count != size)
		return -EINVAL;

	guard(mutex)(&lcd->lock);
	memcpy(map, buf, size);

	return count;
}

static ssize_t map_seg7_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);

	return show_map(lcd, &lcd->font->map7, sizeof(lcd->font->map7), buf);
}

static ssize_t map_seg7_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);

	return store_map(lcd, &lcd->font->map7, sizeof(lcd->font->map7), buf, count);
}

static ssize_t map_seg14_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);

	return show_map(lcd, &lcd->font->map14, sizeof(lcd->font->map14), buf);
}

static ssize_t map_seg14_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);

	return store_map(lcd, &lcd->font->map14, sizeof(lcd->font->map14), buf, count);
}

static DEVICE_ATTR_RW(map_seg7);
static DEVICE_ATTR_RW(map_seg14);

static struct attribute *font_attrs[] = {
	&dev_attr_map_seg7.attr,
	&dev_attr_map_seg14.attr,
	NULL
};

const struct attribute_group lc758xx_font_group = {
	.attrs = font_attrs,
};
