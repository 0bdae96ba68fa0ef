// SPDX-License-Identifier: GPL-2.0-only
/* What the readers of all kinds of picture share */

#include <string.h>

#include "pixels/pixels.h"

#define HALF	128

/* Makes @pixels an empty picture of the size that a file's header gives. */
int pixels_set_size(struct pixels *pixels, const char *path, unsigned int width,
		    unsigned int height)
{
	if (!width || !height)
		return reject("%s: the header lacks a width and height above 0", path);
	if (width > MAX_COLUMNS || height > MAX_ROWS)
		return reject("%s: larger than the limit of %d x %d pixels; scale or crop it", path,
			      MAX_COLUMNS, MAX_ROWS);

	memset(pixels, 0, sizeof(*pixels));
	pixels->width = width;
	pixels->height = height;

	return 0;
}

/* What is dark is lit, as in a PBM. But a light drawing on nothing is a drawing too. */
void pixels_from_shades(struct pixels *pixels, const struct shade *shades)
{
	size_t count = (size_t)pixels->width * pixels->height;
	bool any_dark = false, any_clear = false;

	for (size_t i = 0; i < count; i++) {
		if (shades[i].opacity < HALF)
			any_clear = true;
		else if (shades[i].grey < HALF)
			any_dark = true;
	}

	for (size_t i = 0; i < count; i++)
		pixels->lit[i / pixels->width][i % pixels->width] =
			shades[i].opacity >= HALF &&
			(shades[i].grey < HALF || (any_clear && !any_dark));
}
