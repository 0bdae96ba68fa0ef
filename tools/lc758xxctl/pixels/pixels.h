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

/* A pixel of a file, from 0 to 255 in each */
struct shade {
	u8 grey, opacity;
};

/* shades.c */
int pixels_set_size(struct pixels *pixels, const char *path, unsigned int width,
		    unsigned int height);
void pixels_from_shades(struct pixels *pixels, const struct shade *shades);

/* Each is in the file of its name. The first takes any of the others' kinds. */
int picture_parse(const char *path, const struct buffer *file, struct pixels *pixels);
int bmp_parse(const char *path, const struct buffer *file, struct pixels *pixels);
int pbm_parse(const char *path, const struct buffer *file, struct pixels *pixels);
int png_parse(const char *path, const struct buffer *file, struct pixels *pixels);

#endif
