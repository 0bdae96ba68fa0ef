// SPDX-License-Identifier: GPL-2.0-only
/* A PBM or BMP picture */

#include "fuzz.h"
#include "pixels/pixels.h"

int fuzz_one(const unsigned char *data, size_t size)
{
	struct buffer file = fuzz_buffer(data, size);
	static struct pixels pixels;

	if (!picture_parse("fuzz", &file, &pixels)) {
		assert(pixels.width <= MAX_COLUMNS && pixels.height <= MAX_ROWS);
		assert(pixels.width * pixels.height <= 8 * size);
	}

	free(file.data);
	return 0;
}
