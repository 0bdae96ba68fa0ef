/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_DARK_H
#define LC758XXCTL_DARK_H

#include "map/state.h"

int map_dark_batch(struct map *map);

#endif
