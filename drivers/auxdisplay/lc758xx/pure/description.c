// SPDX-License-Identifier: GPL-2.0-only
/* Checking and walking a description. What its properties mean is for the driver to judge. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "description.h"
#include "layout.h"
#include "settings.h"

#define LC758XX_FIELD_PREFIX	"digits-"

/*
 * The properties that there may be beside the settings. A software node does not check a
 * property's kind, and would give numbers to a driver that asks for a string as its address.
 */
static const struct {
	const char *name;
	enum lc758xx_item_kind kind;
} properties[] = {
	{ "reg", LC758XX_ITEM_NUMBERS },
	{ "segments", LC758XX_ITEM_NUMBERS },
	{ "more-segments", LC758XX_ITEM_NUMBERS },
	{ "dot", LC758XX_ITEM_NUMBERS },
	{ "colon", LC758XX_ITEM_NUMBERS },
	{ "#address-cells", LC758XX_ITEM_NUMBERS },
	{ "#size-cells", LC758XX_ITEM_NUMBERS },
	{ "compatible", LC758XX_ITEM_STRINGS },
	{ "firmware-name", LC758XX_ITEM_STRINGS },
	{ "gpio-controller", LC758XX_ITEM_NUMBERS },
	{ "#gpio-cells", LC758XX_ITEM_NUMBERS },
	{ "gpio-line-names", LC758XX_ITEM_STRINGS },
	{ "onnn,dots", LC758XX_ITEM_NUMBERS },
	{ LC758XX_LAYOUT_PROPERTY, LC758XX_ITEM_BYTES },
	{ LC758XX_NOTE_PROPERTY, LC758XX_ITEM_BYTES },
};

/**
 * lc758xx_next_item() - step through a description
 * @description: the description
 * @item: one of its items, or NULL for the first
 *
 * Return: the next item, or NULL after the last.
 */
const struct lc758xx_item *lc758xx_next_item(const struct lc758xx_description *description,
					     const struct lc758xx_item *item)
{
	const void *next = description->data;

	if (item)
		next = (const void *)item + lc758xx_item_size(item->size);

	return next < description->data + description->size ? next : NULL;
}

/**
 * lc758xx_count_strings() - count the strings of a property
 * @item: the property
 *
 * Return: how many there are, which is 0 for any other kind of item.
 */
unsigned int lc758xx_count_strings(const struct lc758xx_item *item)
{
	const char *bytes = (const char *)item->value;
	unsigned int count = 0;

	if (item->kind != LC758XX_ITEM_STRINGS)
		return 0;

	for (u32 i = 0; i < item->size; i++)
		if (!bytes[i])
			count++;

	return count;
}

/**
 * lc758xx_find_line() - find the line to a pin
 * @description: the description
 * @pin: such as "ce"
 *
 * Return: the line, or NULL.
 */
const struct lc758xx_item_line *lc758xx_find_line(const struct lc758xx_description *description,
						  const char *pin)
{
	lc758xx_for_each_item_of(description)
		if (item->kind == LC758XX_ITEM_LINE && !strcmp(item->name, pin))
			return (const void *)item->value;

	return NULL;
}

/**
 * lc758xx_same_line() - compare two lines, whatever their polarity
 * @a: one
 * @b: the other
 *
 * Return: true if they are one.
 */
bool lc758xx_same_line(const struct lc758xx_item_line *a, const struct lc758xx_item_line *b)
{
	return a->offset == b->offset && !strcmp(a->controller, b->controller);
}

static bool is_name(const char name[LC758XX_ITEM_NAME_SIZE])
{
	return *name && strnlen(name, LC758XX_ITEM_NAME_SIZE) < LC758XX_ITEM_NAME_SIZE;
}

static bool is_groups_name(const char *name)
{
	size_t len = strlen(LC758XX_FIELD_PREFIX);

	if (strncmp(name, LC758XX_FIELD_PREFIX, len))
		return !strcmp(name, "leds") || !strcmp(name, "digits");

	return !name[len + strspn(name + len, "abcdefghijklmnopqrstuvwxyz0123456789-")];
}

/* A group's name becomes that of a folder in sysfs. */
static const char *check_group(const struct lc758xx_description *description,
			       const struct lc758xx_item *group)
{
	const struct lc758xx_item *item = description->data;

	if (!is_groups_name(group->name))
		return "has a group that is not leds, digits or digits-NAME";

	for (; item != group; item = lc758xx_next_item(description, item))
		if (item->kind == LC758XX_ITEM_GROUP && !strcmp(item->name, group->name))
			return "has two groups of one name";

	return NULL;
}

static enum lc758xx_item_kind kind_of(const struct lc758xx_setting *setting)
{
	return setting->kind == LC758XX_IS_STRING ? LC758XX_ITEM_STRINGS : LC758XX_ITEM_NUMBERS;
}

static bool is_known(const struct lc758xx_item *item)
{
	for (size_t i = 0; i < ARRAY_SIZE(properties); i++)
		if (!strcmp(item->name, properties[i].name))
			return item->kind == properties[i].kind;

	for (unsigned int i = 0; i < lc758xx_num_settings; i++)
		if (!strcmp(item->name, lc758xx_settings[i].property))
			return item->kind == kind_of(&lc758xx_settings[i]);

	return false;
}

static const char *check_property(const struct lc758xx_item *item)
{
	const char *bytes = (const char *)item->value;

	if (!is_known(item))
		return "has an unknown property, or one of the wrong kind";
	if (item->kind == LC758XX_ITEM_NUMBERS && item->size % sizeof(u32))
		return "has a part of a number";
	if (item->kind == LC758XX_ITEM_STRINGS && (!item->size || bytes[item->size - 1]))
		return "has a string without its end";
	if (lc758xx_count_strings(item) > LC758XX_MAX_STRINGS)
		return "has too many strings in one property";

	return NULL;
}

static const char *check_line(const struct lc758xx_item *item)
{
	const struct lc758xx_item_line *line = (const void *)item->value;

	if (item->size != sizeof(*line) || !is_name(line->controller) ||
	    line->offset > LC758XX_MAX_OFFSET)
		return "has a malformed line";

	return NULL;
}

/* The items before this one have passed. */
static const char *check_item(const struct lc758xx_description *description,
			      const struct lc758xx_item *item)
{
	size_t left = description->data + description->size - (const void *)item;
	bool is_first = item == description->data;
	bool is_display;

	if (left < sizeof(*item) || item->size > left || lc758xx_item_size(item->size) > left)
		return "is cut short";
	if (!is_name(item->name))
		return "has an item without a name";

	is_display = item->kind == LC758XX_ITEM_DISPLAY;
	if (is_display != is_first)
		return "must start with its one display";
	if (is_first && strcmp(item->name, LC758XX_DESCRIPTION_VERSION))
		return "has another version";

	switch (item->kind) {
	case LC758XX_ITEM_DISPLAY:
	case LC758XX_ITEM_MEMBER:
		return NULL;
	case LC758XX_ITEM_GROUP:
		return check_group(description, item);
	case LC758XX_ITEM_LINE:
		return check_line(item);
	default:
		return check_property(item);
	}
}

/**
 * lc758xx_check_description() - make sure that a description is safe to walk, and within limits
 * @description: any bytes
 *
 * Return: NULL, or what is wrong, to follow the words "the description".
 */
const char *lc758xx_check_description(const struct lc758xx_description *description)
{
	unsigned int items = 0, lines = 0;
	bool has_group = false;

	lc758xx_for_each_item_of(description) {
		const char *fault = check_item(description, item);

		if (fault)
			return fault;
		if (++items > LC758XX_MAX_ITEMS)
			return "has too many items";
		if (item->kind == LC758XX_ITEM_LINE && ++lines > LC758XX_MAX_LINES)
			return "has too many lines";
		if (item->kind == LC758XX_ITEM_MEMBER && !has_group)
			return "has a member outside a group";
		if (item->kind == LC758XX_ITEM_GROUP)
			has_group = true;
	}

	return lc758xx_find_line(description, "ce") ? NULL : "has no line to CE";
}
