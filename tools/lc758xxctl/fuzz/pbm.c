// SPDX-License-Identifier: GPL-2.0-only
/* A PBM image */

#include "fuzz.h"
#include "pbm.h"

int fuzz_one(const unsigned char *data, size_t size)
{
	struct buffer file = fuzz_buffer(data, size);
	static struct image image;

	if (!pbm_parse("fuzz", &file, &image)) {
		assert(image.width <= MAX_COLUMNS && image.height <= MAX_ROWS);
		assert(image.width * image.height <= 8 * size);
	}

	free(file.data);
	return 0;
}
