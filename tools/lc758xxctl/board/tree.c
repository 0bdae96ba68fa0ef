// SPDX-License-Identifier: GPL-2.0-only
/* A device tree in memory. What is absent or malformed reads as 0 or NULL. */

#include <arpa/inet.h>
#include <fnmatch.h>
#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>

#include "board/tree.h"

#define MAX_LISTED	12

struct tree_node *tree_add_node(struct tree *tree, struct tree_node *parent, const char *name)
{
	const char *folder = parent && parent->parent ? parent->path : "";
	struct tree_node *node = zalloc(sizeof(*node));
	size_t size = strlen(folder) + strlen(name) + 2;

	node->path = zalloc(size);
	compose(node->path, size, "%s/%s", folder, name);
	node->parent = parent;
	if (tree->last)
		tree->last->next = node;
	else
		tree->root = node;
	tree->last = node;

	return node;
}

void tree_add_property(struct tree_node *node, const char *name, enum property_type type,
		       const void *value, size_t size)
{
	node->properties = grow(node->properties, node->num_properties + 1,
				sizeof(*node->properties));
	node->properties[node->num_properties++] = (struct property){
		.name = copy_of(name),
		.type = type,
		.value = { memcpy(zalloc(size + 1), value, size), size },
	};
}

void tree_add_numbers(struct tree_node *node, const char *name, const unsigned int *numbers,
		      size_t count)
{
	u32 *cells = zalloc((count + 1) * sizeof(*cells));

	for (size_t i = 0; i < count; i++)
		cells[i] = htonl(numbers[i]);
	tree_add_property(node, name, PROPERTY_NUMBERS, cells, count * sizeof(*cells));
	free(cells);
}

void tree_add_number(struct tree_node *node, const char *name, unsigned int number)
{
	tree_add_numbers(node, name, &number, 1);
}

void tree_add_string(struct tree_node *node, const char *name, const char *string)
{
	tree_add_property(node, name, PROPERTY_STRINGS, string, strlen(string) + 1);
}

void tree_free(struct tree *tree)
{
	while (tree->root) {
		struct tree_node *node = tree->root;

		for (size_t i = 0; i < node->num_properties; i++) {
			free(node->properties[i].name);
			free(node->properties[i].value.data);
		}
		tree->root = node->next;
		free(node->properties);
		free(node->path);
		free(node);
	}
	tree->last = NULL;
}

const char *node_name(const struct tree_node *node)
{
	return strrchr(node->path, '/') + 1;
}

const struct buffer *node_get(const struct tree_node *node, const char *name)
{
	for (size_t i = 0; node && i < node->num_properties; i++)
		if (!strcmp(node->properties[i].name, name))
			return &node->properties[i].value;

	return NULL;
}

/* The number of cells in a property */
size_t node_count(const struct tree_node *node, const char *name)
{
	const struct buffer *value = node_get(node, name);

	return value ? value->size / sizeof(u32) : 0;
}

u32 value_cell(const struct buffer *value, size_t index)
{
	u32 cell = 0;

	if (value && index < value->size / sizeof(cell))
		memcpy(&cell, value->data + index * sizeof(cell), sizeof(cell));

	return ntohl(cell);
}

u32 node_cell(const struct tree_node *node, const char *name, size_t index)
{
	return value_cell(node_get(node, name), index);
}

/* Returns how many cells were read. The others stay as they are. */
size_t node_cells(const struct tree_node *node, const char *name, unsigned int *cells, size_t room)
{
	size_t count = min(node_count(node, name), room);

	for (size_t i = 0; i < count; i++)
		cells[i] = node_cell(node, name, i);

	return count;
}

const char *node_string(const struct tree_node *node, const char *name, size_t index)
{
	const struct buffer *value = node_get(node, name);

	for (size_t pos = 0; value && pos < value->size; pos += strlen(value->data + pos) + 1)
		if (!index--)
			return value->data + pos;

	return NULL;
}

u32 node_phandle(const struct tree_node *node)
{
	return node_cell(node, node_get(node, "phandle") ? "phandle" : "linux,phandle", 0);
}

/* Whether one of its compatibles fits a pattern such as "allwinner,*" */
bool node_is(const struct tree_node *node, const char *pattern)
{
	const char *compatible;

	for (size_t i = 0; (compatible = node_string(node, "compatible", i)); i++)
		if (!fnmatch(pattern, compatible, 0))
			return true;

	return false;
}

bool node_is_within(const struct tree_node *node, const struct tree_node *top)
{
	while (node && node != top)
		node = node->parent;

	return node;
}

bool node_is_okay(const struct tree_node *node)
{
	const char *status = node_string(node, "status", 0);

	return !status || !strcmp(status, "okay") || !strcmp(status, "ok");
}

/* Whether it and all nodes above it are okay */
bool node_is_enabled(const struct tree_node *node)
{
	while (node && node_is_okay(node))
		node = node->parent;

	return !node;
}

/* Overlays leave paths that end with a slash in __symbols__. */
static bool has_path(const struct tree_node *node, const char *path)
{
	size_t len = strlen(node->path);

	return !strncmp(node->path, path, len) && (!path[len] || !strcmp(path + len, "/"));
}

const struct tree_node *tree_at(const struct tree *tree, const char *path)
{
	for (const struct tree_node *node = tree->root; node; node = node->next)
		if (has_path(node, path))
			return node;

	return NULL;
}

const struct tree_node *tree_by_phandle(const struct tree *tree, u32 phandle)
{
	for (const struct tree_node *node = tree->root; node; node = node->next)
		if (phandle && node_phandle(node) == phandle)
			return node;

	return NULL;
}

/* @list is "/__symbols__" for a label, or "/aliases". */
const struct tree_node *tree_by_name(const struct tree *tree, const char *list, const char *name)
{
	const char *path = node_string(tree_at(tree, list), name, 0);

	return path ? tree_at(tree, path) : NULL;
}

/* A label by which an overlay can refer to a node, or NULL */
const char *tree_label(const struct tree *tree, const struct tree_node *node)
{
	const struct tree_node *symbols = tree_at(tree, "/__symbols__");

	for (size_t i = 0; symbols && i < symbols->num_properties; i++)
		if (has_path(node, symbols->properties[i].value.data))
			return symbols->properties[i].name;

	return NULL;
}

/* What the user can call a node: its label, or else its path */
const char *tree_call(const struct tree *tree, const struct tree_node *node)
{
	const char *label = tree_label(tree, node);

	return label ? label : node->path;
}

/* Names the nodes of one kind, each after a space. */
void tree_list(const struct tree *tree, bool (*wanted)(const struct tree_node *node), char *buf,
	       size_t size)
{
	unsigned int count = 0;

	*buf = '\0';
	for (const struct tree_node *node = tree->root; node; node = node->next)
		if (wanted(node) && count++ < MAX_LISTED)
			append(buf, size, " %s", tree_call(tree, node));

	if (!count)
		append(buf, size, " none");
	if (count > MAX_LISTED)
		append(buf, size, " and %u more", count - MAX_LISTED);
}
