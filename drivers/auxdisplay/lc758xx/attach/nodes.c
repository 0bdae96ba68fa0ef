// SPDX-License-Identifier: GPL-2.0-only
/* From a description to software nodes. */

#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "nodes.h"

static bool is_node(const struct lc758xx_item *item)
{
	return item->kind == LC758XX_ITEM_DISPLAY || item->kind == LC758XX_ITEM_GROUP ||
	       item->kind == LC758XX_ITEM_MEMBER;
}

static int allocate(struct lc758xx_nodes *nodes, const struct lc758xx_description *description)
{
	unsigned int num_items = 0, num_nodes = 0, num_strings = 0;

	lc758xx_for_each_item_of(description) {
		num_items++;
		num_strings += lc758xx_count_strings(item);
		if (is_node(item))
			num_nodes++;
	}

	nodes->nodes = kvcalloc(num_nodes, sizeof(*nodes->nodes), GFP_KERNEL);
	nodes->group = kvcalloc(num_nodes + 1, sizeof(*nodes->group), GFP_KERNEL);
	nodes->properties = kvcalloc(num_items + 1, sizeof(*nodes->properties), GFP_KERNEL);
	nodes->strings = kvcalloc(num_strings, sizeof(*nodes->strings), GFP_KERNEL);
	if (!nodes->nodes || !nodes->group || !nodes->properties || !nodes->strings)
		return -ENOMEM;

	return 0;
}

static void release(struct lc758xx_nodes *nodes)
{
	kvfree(nodes->strings);
	kvfree(nodes->properties);
	kvfree(nodes->group);
	kvfree(nodes->nodes);
}

/* @strings has room for those of the item. */
static struct property_entry property_of(const struct lc758xx_item *item, const char **strings)
{
	unsigned int count = lc758xx_count_strings(item);
	const char *string = (const char *)item->value;

	if (item->kind == LC758XX_ITEM_BYTES)
		return PROPERTY_ENTRY_U8_ARRAY_LEN(item->name, item->value, item->size);
	if (item->kind == LC758XX_ITEM_NUMBERS)
		return PROPERTY_ENTRY_U32_ARRAY_LEN(item->name, item->value,
						    item->size / sizeof(u32));

	for (unsigned int i = 0; i < count; i++) {
		strings[i] = string;
		string += strlen(string) + 1;
	}

	return PROPERTY_ENTRY_STRING_ARRAY_LEN(item->name, strings, count);
}

/* Only the names of groups mean something. The kernel numbers the other nodes. */
static void fill(struct lc758xx_nodes *nodes, const struct lc758xx_description *description)
{
	struct property_entry *property = nodes->properties;
	const struct software_node *group = NULL;
	const char **strings = nodes->strings;
	unsigned int count = 0;

	lc758xx_for_each_item_of(description) {
		struct software_node *node = &nodes->nodes[count];

		if (item->kind == LC758XX_ITEM_LINE)
			continue;

		if (!is_node(item)) {
			*property++ = property_of(item, strings);
			strings += lc758xx_count_strings(item);
			continue;
		}

		/* The entry that this passes over ends the list of the node before. */
		node->properties = ++property;
		nodes->group[count++] = node;
		if (item->kind == LC758XX_ITEM_GROUP) {
			node->name = item->name;
			node->parent = nodes->nodes;
			group = node;
		} else if (item->kind == LC758XX_ITEM_MEMBER) {
			node->parent = group;
		}
	}
}

/**
 * lc758xx_add_nodes() - register the software nodes of a display
 * @nodes: filled in
 * @description: checked; it must outlast the nodes
 *
 * Return: 0 or an error.
 */
int lc758xx_add_nodes(struct lc758xx_nodes *nodes, const struct lc758xx_description *description)
{
	int ret;

	ret = allocate(nodes, description);
	if (ret)
		goto err_release;

	fill(nodes, description);
	ret = software_node_register_node_group(nodes->group);
	if (ret)
		goto err_release;

	return 0;

err_release:
	release(nodes);
	return ret;
}

/**
 * lc758xx_remove_nodes() - undo lc758xx_add_nodes()
 * @nodes: no device has them any longer
 */
void lc758xx_remove_nodes(struct lc758xx_nodes *nodes)
{
	software_node_unregister_node_group(nodes->group);
	release(nodes);
}
