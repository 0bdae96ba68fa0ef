/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PBM_H
#define LC758XXCTL_PBM_H

#include "pixels/pixels.h"

int pbm_parse(const char *path, const struct buffer *file, struct pixels *pixels);

#endif
