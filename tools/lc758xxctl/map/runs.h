/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_RUNS_H
#define LC758XXCTL_RUNS_H

#include "map/state.h"

int map_dark_run(struct map *map);

#endif
