// SPDX-License-Identifier: GPL-2.0-only
/* Tells the kinds of picture apart */

#include <string.h>

#include "pixels/pixels.h"

int picture_parse(const char *path, const struct buffer *file, struct pixels *pixels)
{
	if (!strncmp(file->data, "\x89PNG", 4))
		return png_parse(path, file, pixels);
	if (!strncmp(file->data, "BM", 2))
		return bmp_parse(path, file, pixels);

	return pbm_parse(path, file, pixels);
}
