/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_USERS_H
#define LC758XXCTL_USERS_H

#include "board/line.h"

const char *line_use(const struct tree *tree, const struct tree_node *node,
		     const struct line *line);

#endif
