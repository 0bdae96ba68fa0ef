/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XX_ATTACH_NODES_H
#define LC758XX_ATTACH_NODES_H

#include <linux/property.h>

#include "../pure/description.h"

/**
 * struct lc758xx_nodes - a display's software nodes, which point into its description
 * @nodes: the display's own comes first
 * @group: the address of each, and a NULL
 * @properties: those of each node in turn, with an empty one after each node's last
 * @strings: what the properties of strings point to
 */
struct lc758xx_nodes {
	struct software_node *nodes;
	const struct software_node **group;
	struct property_entry *properties;
	const char **strings;
};

int lc758xx_add_nodes(struct lc758xx_nodes *nodes, const struct lc758xx_description *description);
void lc758xx_remove_nodes(struct lc758xx_nodes *nodes);

#endif
