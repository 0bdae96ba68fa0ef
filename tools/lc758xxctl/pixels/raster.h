/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_RASTER_H
#define LC758XXCTL_RASTER_H

#include "pixels/pixels.h"

bool raster_is_known(const struct buffer *file);
int raster_parse(const char *path, const struct buffer *file, struct pixels *pixels);

#endif
