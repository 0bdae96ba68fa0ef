// SPDX-License-Identifier: GPL-2.0-only
/* PNG and BMP, through libstb where the build has it */

#include <string.h>

#include "pixels/pixels.h"

bool raster_is_known(const struct buffer *file)
{
	return !strncmp(file->data, "\x89PNG", 4) || !strncmp(file->data, "BM", 2);
}

#ifdef HAVE_STB

#include <stb/stb_image.h>
#include <stdlib.h>

#define BMP_HEADER_SIZE	14
#define OS2_HEADER	12

struct reader {
	const struct buffer *file;
	size_t pos;
	bool cut_short;
};

static int read_bytes(void *context, char *data, int size)
{
	struct reader *reader = context;
	size_t left = reader->file->size - reader->pos;
	size_t len = left < (size_t)size ? left : (size_t)size;

	memcpy(data, reader->file->data + reader->pos, len);
	reader->pos += len;
	reader->cut_short |= size && !len;

	return len;
}

static void skip_bytes(void *context, int count)
{
	struct reader *reader = context;

	reader->pos += count;
	if (reader->pos > reader->file->size)
		reader->pos = reader->file->size;
}

static int is_at_end(void *context)
{
	struct reader *reader = context;

	return reader->pos == reader->file->size;
}

/* As in a PBM, what is dark is lit. What is more than half transparent is not. */
int raster_parse(const char *path, const struct buffer *file, struct pixels *pixels)
{
	/* From memory, libstb would take the missing end of a BMP for black. */
	static const stbi_io_callbacks callbacks = { read_bytes, skip_bytes, is_at_end };
	struct reader reader = { .file = file };
	int width = 0, height = 0, channels;
	u8 *image, *pixel;

	stbi_info_from_memory((const u8 *)file->data, file->size, &width, &height, &channels);
	if (*file->data == 'B' && width && file->data[BMP_HEADER_SIZE] == OS2_HEADER)
		return reject("%s: libstb misreads a BMP of the OS/2 kind; save it as PNG", path);
	if (width > MAX_COLUMNS || abs(height) > MAX_ROWS)
		return reject("%s: %d x %d pixels are more than any glass has; scale or crop it",
			      path, width, abs(height));

	image = width ? stbi_load_from_callbacks(&callbacks, &reader, &width, &height, &channels,
						 STBI_grey_alpha) : NULL;
	if (!image || reader.cut_short) {
		stbi_image_free(image);
		return reject("%s: the image is damaged, or is a compressed BMP", path);
	}

	memset(pixels, 0, sizeof(*pixels));
	pixels->width = width;
	pixels->height = height;
	pixel = image;
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++, pixel += 2)
			pixels->lit[y][x] = pixel[0] < 128 && pixel[1] >= 128;
	stbi_image_free(image);

	return 0;
}

#else

int raster_parse(const char *path, const struct buffer *file, struct pixels *pixels)
{
	return reject("%s: this lc758xxctl was built without libstb-dev, and reads only PBM", path);
}

#endif
