/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_DEVTREE_H
#define LC758XXCTL_DEVTREE_H

#include "glass/glass.h"

/* @dir is a display's folder in sysfs. */
unsigned int devtree_read_cells(const char *dir, const char *name, unsigned int *cells,
				unsigned int count);
const struct lc758xx_chip *devtree_read_chip(const char *dir);
bool devtree_shares_ce(const char *dir);
void devtree_read_pinout(const char *dir, struct pinout *pinout);
void devtree_read_glass(const char *dir, struct glass *glass);
void devtree_read_dots(const char *dir, const struct pinout *pinout, struct glass *glass);

#endif
