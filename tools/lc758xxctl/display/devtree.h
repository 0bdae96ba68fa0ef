/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_DEVTREE_H
#define LC758XXCTL_DEVTREE_H

#include "glass/glass.h"

const struct lc758xx_chip *devtree_read_chip(const char *node);
bool devtree_shares_ce(const char *dir);
void devtree_read_pinout(const char *node, struct pinout *pinout);
void devtree_read_glass(const char *dir, struct glass *glass);

#endif
