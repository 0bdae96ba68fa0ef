/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_DEVTREE_H
#define LC758XXCTL_DEVTREE_H

#include "glass.h"

void devtree_read_wiring(const char *node, struct wiring *wiring);
void devtree_read_glass(const char *node, struct glass *glass);

#endif
