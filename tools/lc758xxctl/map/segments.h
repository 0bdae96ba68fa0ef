/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_MAP_SEGMENTS_H
#define LC758XXCTL_MAP_SEGMENTS_H

#include "map/state.h"

extern const char map_help[];

int map_segments(struct map *map);

#endif
