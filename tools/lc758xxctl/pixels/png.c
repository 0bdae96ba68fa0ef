// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a PNG file, through libstb where the build has it
 *
 * libstb takes as much memory as the file asks for, so what it asks for is checked first.
 */

#include "pixels/pixels.h"

#ifdef HAVE_STB

#include <arpa/inet.h>
#include <stb/stb_image.h>
#include <stdlib.h>
#include <string.h>

#define SIGNATURE_SIZE	8
#define CHUNK_HEAD	8
#define CHUNK_TAIL	4

/* Four channels of 16 bits, and the filter bytes that interlacing can add to a row */
#define MAX_PIXEL_BYTES	8
#define MAX_ROW_EXTRA	16

static u32 number_at(const struct buffer *file, size_t at)
{
	u32 number = 0;

	if (at + sizeof(number) <= file->size)
		memcpy(&number, file->data + at, sizeof(number));

	return ntohl(number);
}

/* Whether each chunk is within the file, and the data unpack to no more than the image needs */
static bool is_modest(const struct buffer *file, const struct pixels *pixels)
{
	size_t room = (pixels->width * MAX_PIXEL_BYTES + MAX_ROW_EXTRA) * pixels->height;
	char *packed = zalloc(file->size), *unpacked = zalloc(room);
	size_t at = SIGNATURE_SIZE, size = 0;
	bool ended = false, modest;

	while (!ended && at + CHUNK_HEAD + CHUNK_TAIL <= file->size) {
		const char *kind = file->data + at + 4;
		size_t len = number_at(file, at);

		if (len > file->size - at - CHUNK_HEAD - CHUNK_TAIL)
			break;
		if (!memcmp(kind, "IDAT", 4)) {
			memcpy(packed + size, kind + 4, len);
			size += len;
		}
		ended = !memcmp(kind, "IEND", 4);
		at += CHUNK_HEAD + len + CHUNK_TAIL;
	}

	modest = ended && stbi_zlib_decode_buffer(unpacked, room, packed, size) >= 0;
	free(packed);
	free(unpacked);

	return modest;
}

int png_parse(const char *path, const struct buffer *file, struct pixels *pixels)
{
	const size_t at = SIGNATURE_SIZE + CHUNK_HEAD;
	int width, height, channels;
	u8 *image = NULL;

	if (file->size < at || memcmp(file->data + at - 4, "IHDR", 4))
		return reject("%s: the image is damaged", path);
	if (pixels_set_size(pixels, path, number_at(file, at), number_at(file, at + 4)))
		return STATUS_INPUT;

	if (is_modest(file, pixels))
		image = stbi_load_from_memory((const u8 *)file->data, file->size, &width, &height,
					      &channels, STBI_grey_alpha);
	if (!image)
		return reject("%s: the image is damaged", path);

	pixels_from_shades(pixels, (const struct shade *)image);
	stbi_image_free(image);

	return 0;
}

#else

int png_parse(const char *path, const struct buffer *file, struct pixels *pixels)
{
	return reject_about(path,
			    "this lc758xxctl was built without libstb-dev, and reads only BMP and PBM");
}

#endif
