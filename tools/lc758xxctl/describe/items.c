// SPDX-License-Identifier: GPL-2.0-only
/* A description to and from the items of pure/description.h, in which the kernel holds it */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "describe/items.h"

#define LINE_SUFFIX	"-gpios"

void items_add_line(struct tree *description, const char *pin, const struct lc758xx_item_line *line)
{
	char name[LC758XX_ITEM_NAME_SIZE + sizeof(LINE_SUFFIX)];

	compose(name, sizeof(name), "%s" LINE_SUFFIX, pin);
	tree_add_property(description->root, name, PROPERTY_LINE, line, sizeof(*line));
}

const struct lc758xx_item_line *items_get_line(const struct tree *description, const char *pin)
{
	char name[LC758XX_ITEM_NAME_SIZE + sizeof(LINE_SUFFIX)];
	const struct buffer *value;

	compose(name, sizeof(name), "%s" LINE_SUFFIX, pin);
	value = node_get(description->root, name);

	if (!value || value->size != sizeof(struct lc758xx_item_line))
		return NULL;

	return (void *)value->data;
}

static void put_item(FILE *out, enum lc758xx_item_kind kind, const char *name,
		     const struct buffer *value)
{
	size_t size = lc758xx_item_size(value->size);
	struct lc758xx_item *item = zalloc(size);

	item->kind = kind;
	item->size = value->size;
	compose(item->name, sizeof(item->name), "%s", name);
	memcpy(item->value, value->data, value->size);
	for (size_t i = 0; kind == LC758XX_ITEM_NUMBERS && i < value->size / sizeof(u32); i++)
		item->value[i] = value_cell(value, i);

	fwrite(item, 1, size, out);
	free(item);
}

static void put_property(FILE *out, const struct property *property)
{
	static const enum lc758xx_item_kind kinds[] = {
		[PROPERTY_BYTES] = LC758XX_ITEM_BYTES,
		[PROPERTY_NUMBERS] = LC758XX_ITEM_NUMBERS,
		[PROPERTY_STRINGS] = LC758XX_ITEM_STRINGS,
		[PROPERTY_LINE] = LC758XX_ITEM_LINE,
	};
	char name[LC758XX_ITEM_NAME_SIZE];

	compose(name, sizeof(name), "%s", property->name);
	if (property->type == PROPERTY_LINE)
		name[strcspn(name, "-")] = '\0';
	put_item(out, kinds[property->type], name, &property->value);
}

/* The caller frees the data of @items. */
void items_from_tree(const struct tree *description, struct buffer *items)
{
	FILE *out = buffer_open(items);
	const struct buffer nothing = { "", 0 };

	for (const struct tree_node *node = description->root; node; node = node->next) {
		if (!node->parent)
			put_item(out, LC758XX_ITEM_DISPLAY, LC758XX_DESCRIPTION_VERSION, &nothing);
		else if (node->parent == description->root)
			put_item(out, LC758XX_ITEM_GROUP, node_name(node), &nothing);
		else
			put_item(out, LC758XX_ITEM_MEMBER, node_name(node), &nothing);

		for (size_t i = 0; i < node->num_properties; i++)
			put_property(out, &node->properties[i]);
	}

	buffer_close(out);
}

/* @description starts zeroed, and stays so if the items are not sound. */
bool items_to_tree(const struct buffer *items, struct tree *description)
{
	const struct lc758xx_description all = { items->data, items->size };
	struct tree_node *group = NULL;

	if (lc758xx_check_description(&all))
		return false;

	lc758xx_for_each_item_of(&all) {
		struct tree_node *node = description->last;

		switch (item->kind) {
		case LC758XX_ITEM_DISPLAY:
			tree_add_node(description, NULL, "");
			break;
		case LC758XX_ITEM_GROUP:
			group = tree_add_node(description, description->root, item->name);
			break;
		case LC758XX_ITEM_MEMBER:
			tree_add_node(description, group, item->name);
			break;
		case LC758XX_ITEM_NUMBERS:
			tree_add_numbers(node, item->name, item->value, item->size / sizeof(u32));
			break;
		case LC758XX_ITEM_STRINGS:
			tree_add_property(node, item->name, PROPERTY_STRINGS, item->value,
					  item->size);
			break;
		case LC758XX_ITEM_BYTES:
			tree_add_property(node, item->name, PROPERTY_BYTES, item->value,
					  item->size);
			break;
		case LC758XX_ITEM_LINE:
			items_add_line(description, item->name, (const void *)item->value);
			break;
		}
	}

	return true;
}
