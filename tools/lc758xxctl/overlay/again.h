/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_AGAIN_H
#define LC758XXCTL_AGAIN_H

#include "describe/spec.h"

/**
 * struct again - the options with which overlay writes a running display's node again
 * @options: those of its wiring and its settings
 * @texts: where their values are
 * @lost: the properties that they cannot carry over, each after a space
 * @has_glass: the node has digits, icons or dots, which only a glass file can give
 * @shares_bus: its lines belong to another node
 */
struct again {
	struct options options;
	char texts[MAX_OPTIONS][512];
	char lost[1024];
	bool has_glass, shares_bus;
};

void again_find(struct again *again, const struct tree *board, const struct tree_node *old,
		const struct spec *new);

#endif
