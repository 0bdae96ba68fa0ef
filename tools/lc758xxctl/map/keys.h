/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_KEYS_H
#define LC758XXCTL_KEYS_H

#include "map/state.h"

int map_keys(struct map *map);

#endif
