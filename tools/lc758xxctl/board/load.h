/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_LOAD_H
#define LC758XXCTL_LOAD_H

#include "board/tree.h"

/* Each fills a tree that is zeroed. */
int tree_parse(struct tree *tree, const char *name, const struct buffer *file);
int tree_load(struct tree *tree, const char *path);
bool tree_load_folder(struct tree *tree, const char *folder);
void tree_load_running(struct tree *tree);

const struct tree_node *tree_node_of(const struct tree *tree, const char *device);

#endif
