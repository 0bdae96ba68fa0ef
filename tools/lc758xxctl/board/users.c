// SPDX-License-Identifier: GPL-2.0-only
/* Whether a node of the board has a line: as a GPIO, as an interrupt, or as a pin of its own */

#include <fnmatch.h>
#include <string.h>

#include "board/users.h"

static bool has_cells_at(const struct tree_node *node, const char *name, size_t at,
			 const struct line *line)
{
	for (unsigned int i = 0; i < line->count; i++)
		if (node_cell(node, name, at + i) != line->cells[i])
			return false;

	return at + line->count <= node_count(node, name);
}

/* A list in which each entry has as many cells as the controller's @width says */
static bool is_in_plain_list(const struct tree_node *node, const char *name, const char *width,
			     const struct line *line)
{
	size_t step = node_cell(line->controller.node, width, 0);

	for (size_t at = 0; step > line->count && at < node_count(node, name); at += step)
		if (has_cells_at(node, name, at, line))
			return true;

	return false;
}

/* A list in which each entry starts with the phandle of its controller */
static bool is_in_list(const struct tree *tree, const struct tree_node *node, const char *name,
		       const char *width, const struct line *line)
{
	for (size_t at = 0; at < node_count(node, name); at++) {
		const struct tree_node *owner = tree_by_phandle(tree, node_cell(node, name, at));
		size_t cells = node_cell(owner, width, 0);

		if (owner == line->controller.node && cells > line->count &&
		    has_cells_at(node, name, at + 1, line))
			return true;
		if (cells > node_count(node, name))
			break;
		at += cells;
	}

	return false;
}

static bool names_lines(const char *name)
{
	if (!fnmatch("*nr-gpios", name, 0))
		return false;

	return !strcmp(name, "gpios") || !strcmp(name, "gpio") || !fnmatch("*-gpios", name, 0) ||
	       !fnmatch("*-gpio", name, 0);
}

static bool has_interrupt(const struct tree *tree, const struct tree_node *node,
			  const struct line *line)
{
	u32 parent = node_cell(node, "interrupt-parent", 0);

	if (parent && parent == node_phandle(line->controller.node) &&
	    is_in_plain_list(node, "interrupts", "#interrupt-cells", line))
		return true;

	return is_in_list(tree, node, "interrupts-extended", "#interrupt-cells", line);
}

/* Each vendor names pins in its own way. These name them as they do the lines. */
static bool group_has_pin(const struct tree *tree, const struct tree_node *group,
			  const struct line *line)
{
	const struct tree_node *controller = line->controller.node;
	const char *pin;
	char name[16];

	for (size_t at = 0; at < node_count(group, "rockchip,pins"); at += 4)
		if (has_cells_at(group, "rockchip,pins", at + 1, line) &&
		    rockchip_bank(tree, node_cell(group, "rockchip,pins", at)) == controller)
			return true;

	if (!node_is_within(group, controller))
		return false;

	for (size_t at = 0; at < node_count(group, "brcm,pins"); at++)
		if (has_cells_at(group, "brcm,pins", at, line))
			return true;

	if (is_allwinner(controller))
		compose(name, sizeof(name), "P%c%u",
			(is_allwinner_r(controller) ? 'L' : 'A') + line->cells[0], line->cells[1]);
	else
		compose(name, sizeof(name), "gpio%u", line->cells[0]);
	for (size_t i = 0; (pin = node_string(group, "pins", i)); i++)
		if (!strcmp(pin, name))
			return true;

	return false;
}

/* What a pin controller or the line's own controller sets up for itself belongs to no device. */
static bool has_pin(const struct tree *tree, const struct tree_node *node, const struct line *line)
{
	if (node == line->controller.node)
		return false;

	for (size_t i = 0; i < node_count(node, "pinctrl-0"); i++) {
		u32 phandle = node_cell(node, "pinctrl-0", i);
		const struct tree_node *group = tree_by_phandle(tree, phandle);

		if (node_is_within(group, node))
			continue;

		for (const struct tree_node *part = group; part && node_is_within(part, group);
		     part = part->next)
			if (group_has_pin(tree, part, line))
				return true;
	}

	return false;
}

/* Returns the property with which @node has the line, or NULL. */
const char *line_use(const struct tree *tree, const struct tree_node *node,
		     const struct line *line)
{
	if (node_get(node, "gpio-hog")) {
		if (node->parent == line->controller.node &&
		    is_in_plain_list(node, "gpios", "#gpio-cells", line))
			return "gpio-hog";
		return NULL;
	}

	for (size_t i = 0; i < node->num_properties; i++) {
		const char *name = node->properties[i].name;

		if (names_lines(name) && is_in_list(tree, node, name, "#gpio-cells", line))
			return name;
	}

	if (has_interrupt(tree, node, line))
		return "interrupts";

	return has_pin(tree, node, line) ? "pinctrl-0" : NULL;
}
