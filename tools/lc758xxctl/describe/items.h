/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_ITEMS_H
#define LC758XXCTL_ITEMS_H

#include "pure/description.h"

#include "board/tree.h"

/* A line is a property NAME-gpios of the root, whose bytes are a struct lc758xx_item_line. */
void items_add_line(struct tree *description, const char *pin,
		    const struct lc758xx_item_line *line);
const struct lc758xx_item_line *items_get_line(const struct tree *description, const char *pin);

void items_from_tree(const struct tree *description, struct buffer *items);
bool items_to_tree(const struct buffer *items, struct tree *description);

#endif
