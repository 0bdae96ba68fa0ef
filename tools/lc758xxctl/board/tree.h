/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TREE_H
#define LC758XXCTL_TREE_H

#include "util/util.h"

/* A board's own tree does not say which of these a property is, so there all are bytes. */
enum property_type { PROPERTY_BYTES, PROPERTY_NUMBERS, PROPERTY_STRINGS, PROPERTY_LINE };

struct property {
	char *name;
	enum property_type type;
	struct buffer value;
};

/**
 * struct tree_node - a node of a device tree
 * @path: its path
 * @parent: NULL for the root
 * @next: the next of all nodes; each comes after its parent
 * @properties: its properties
 * @num_properties: their number
 */
struct tree_node {
	char *path;
	struct tree_node *parent, *next;
	struct property *properties;
	size_t num_properties;
};

/**
 * struct tree - a board's device tree, or the description of one display
 * @name: where it is from, for messages
 * @root: the first of its nodes, or NULL if there is no tree
 * @last: the last
 * @running: it is that of this machine
 */
struct tree {
	const char *name;
	struct tree_node *root, *last;
	bool running;
};

struct tree_node *tree_add_node(struct tree *tree, struct tree_node *parent, const char *name);
void tree_add_property(struct tree_node *node, const char *name, enum property_type type,
		       const void *value, size_t size);
void tree_add_numbers(struct tree_node *node, const char *name, const unsigned int *numbers,
		      size_t count);
void tree_add_number(struct tree_node *node, const char *name, unsigned int number);
void tree_add_string(struct tree_node *node, const char *name, const char *string);
void tree_free(struct tree *tree);

const struct tree_node *tree_at(const struct tree *tree, const char *path);
const struct tree_node *tree_by_phandle(const struct tree *tree, u32 phandle);
const struct tree_node *tree_by_name(const struct tree *tree, const char *list, const char *name);
const char *tree_label(const struct tree *tree, const struct tree_node *node);
const char *tree_call(const struct tree *tree, const struct tree_node *node);
void tree_list(const struct tree *tree, bool (*wanted)(const struct tree_node *node), char *buf,
	       size_t size);

const char *node_name(const struct tree_node *node);
const struct buffer *node_get(const struct tree_node *node, const char *name);
size_t node_count(const struct tree_node *node, const char *name);
u32 value_cell(const struct buffer *value, size_t index);
u32 node_cell(const struct tree_node *node, const char *name, size_t index);
size_t node_cells(const struct tree_node *node, const char *name, unsigned int *cells, size_t room);
const char *node_string(const struct tree_node *node, const char *name, size_t index);
u32 node_phandle(const struct tree_node *node);
bool node_is(const struct tree_node *node, const char *pattern);
bool node_is_within(const struct tree_node *node, const struct tree_node *top);
bool node_is_okay(const struct tree_node *node);
bool node_is_enabled(const struct tree_node *node);

#endif
