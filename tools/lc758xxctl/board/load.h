/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_LOAD_H
#define LC758XXCTL_LOAD_H

#include "board/tree.h"

/* Where the running tree is, below sysfs */
#define RUNNING_TREE	"/firmware/devicetree/base"

/* Each fills a tree that is zeroed. */
int tree_parse(struct tree *tree, const char *name, const struct buffer *file);
int tree_load(struct tree *tree, const char *path);
int tree_load_running(struct tree *tree);

#endif
