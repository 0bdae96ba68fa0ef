/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PRINT_H
#define LC758XXCTL_PRINT_H

#include "board/tree.h"

void print_string(const char *s);
void print_property(const struct property *property, unsigned int depth);
void print_children(const struct tree_node *node, unsigned int depth);

#endif
