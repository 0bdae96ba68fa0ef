/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PREDICT_H
#define LC758XXCTL_PREDICT_H

#include "map/state.h"

int map_predict_next(struct map *map);
int map_predict_rest(struct map *map, unsigned int d);
void map_reopen_copies(struct map *map, const struct glass *before, unsigned int d);

#endif
