/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PIXELS_H
#define LC758XXCTL_PIXELS_H

#include "util/util.h"

#define MAX_COLUMNS	256
#define MAX_ROWS	64
#define MAX_IMAGE_FILE	(1024 * 1024)

/* An image or a text to be drawn on dots, with the origin at the top left */
struct pixels {
	bool lit[MAX_ROWS][MAX_COLUMNS];
	unsigned int width, height;
};

/* pbm.c */
int pbm_parse(const char *path, const struct buffer *file, struct pixels *pixels);

/* raster.c */
bool raster_is_known(const struct buffer *file);
int raster_parse(const char *path, const struct buffer *file, struct pixels *pixels);

#endif
