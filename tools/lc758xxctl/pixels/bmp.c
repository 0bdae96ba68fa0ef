// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a BMP file that is not compressed
 *
 * libstb reckons where the pixels start from the kind of header, and so fails on
 * what several paint programs save. The file's own offset is always right.
 */

#include <linux/minmax.h>
#include <stdlib.h>

#include "pixels/pixels.h"

#define FILE_HEADER	14
#define OS2_HEADER	12
#define PLAIN_HEADER	40
#define ALPHA_HEADER	56
#define MASKS_AT	(FILE_HEADER + PLAIN_HEADER)

enum compression { UNCOMPRESSED = 0, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };
enum { RED, GREEN, BLUE, ALPHA, NUM_CHANNELS };

/**
 * struct bmp - what the headers say
 * @file: the file
 * @pixels_at: where the first row starts
 * @palette_at: where the palette does
 * @entry_size: the bytes of one of its colours
 * @bits: of a pixel
 * @masks: the bits of each channel in a pixel or a colour
 */
struct bmp {
	const struct buffer *file;
	size_t pixels_at, palette_at, entry_size;
	unsigned int bits;
	u32 masks[NUM_CHANNELS];
};

/* The low byte is first. What is past the end reads as 0. */
static u32 number_at(const struct buffer *file, size_t at, size_t size)
{
	u32 number = 0;

	for (size_t i = 0; i < size && at + i < file->size; i++)
		number |= (u32)(u8)file->data[at + i] << 8 * i;

	return number;
}

static void read_masks(struct bmp *bmp, u32 header, enum compression compression)
{
	static const u32 fives[] = { 0x7c00, 0x3e0, 0x1f }, eights[] = { 0xff0000, 0xff00, 0xff };

	for (unsigned int i = RED; i <= BLUE; i++) {
		if (compression == UNCOMPRESSED)
			bmp->masks[i] = bmp->bits == 16 ? fives[i] : eights[i];
		else
			bmp->masks[i] = number_at(bmp->file, MASKS_AT + 4 * i, 4);
	}

	if (compression == UNCOMPRESSED && bmp->bits == 32)
		bmp->masks[ALPHA] = 0xff000000;
	else if (compression == ALPHA_BIT_FIELDS || (compression && header >= ALPHA_HEADER))
		bmp->masks[ALPHA] = number_at(bmp->file, MASKS_AT + 4 * ALPHA, 4);
}

/* From 0 to 255 */
static u8 channel(u32 colour, u32 mask)
{
	return mask ? (u64)(colour & mask) * 255 / mask : 0;
}

static struct shade read_pixel(const struct bmp *bmp, size_t row_at, unsigned int x)
{
	size_t bit = (size_t)x * bmp->bits;
	u32 colour = number_at(bmp->file, row_at + bit / 8, (bmp->bits + 7) / 8);

	if (bmp->bits <= 8) {
		u32 index = colour >> (8 - bmp->bits - bit % 8) & (BIT(bmp->bits) - 1);

		colour = number_at(bmp->file, bmp->palette_at + index * bmp->entry_size, 3);
	}

	return (struct shade){
		.grey = (77 * channel(colour, bmp->masks[RED]) +
			 150 * channel(colour, bmp->masks[GREEN]) +
			 29 * channel(colour, bmp->masks[BLUE])) / 256,
		.opacity = channel(colour, bmp->masks[ALPHA]),
	};
}

static void read_rows(const struct bmp *bmp, size_t row_size, bool top_first, struct pixels *pixels)
{
	size_t count = (size_t)pixels->width * pixels->height;
	struct shade *shades = grow(NULL, count, sizeof(*shades));
	u8 most_opaque = 0;

	for (size_t i = 0; i < count; i++) {
		size_t y = i / pixels->width, row = top_first ? y : pixels->height - 1 - y;

		shades[i] = read_pixel(bmp, bmp->pixels_at + row * row_size, i % pixels->width);
		most_opaque = max(most_opaque, shades[i].opacity);
	}

	/* Most files have no alpha, or leave its byte at 0. */
	for (size_t i = 0; !most_opaque && i < count; i++)
		shades[i].opacity = 255;

	pixels_from_shades(pixels, shades);
	free(shades);
}

int bmp_parse(const char *path, const struct buffer *file, struct pixels *pixels)
{
	u32 header = number_at(file, FILE_HEADER, 4);
	size_t size_bytes = header == OS2_HEADER ? 2 : 4, at = FILE_HEADER + 4, row_size;
	u32 width = number_at(file, at, size_bytes);
	u32 height = number_at(file, at + size_bytes, size_bytes);
	u32 compression = header >= PLAIN_HEADER ? number_at(file, at + 12, 4) : UNCOMPRESSED;
	bool top_first = (int)height < 0;
	struct bmp bmp = {
		.file = file,
		.pixels_at = number_at(file, FILE_HEADER - 4, 4),
		.palette_at = FILE_HEADER + (size_t)header,
		.entry_size = header == OS2_HEADER ? 3 : 4,
		.bits = number_at(file, at + 2 * size_bytes + 2, 2),
	};

	if (pixels_set_size(pixels, path, width, top_first ? -height : height))
		return STATUS_INPUT;
	if (compression != UNCOMPRESSED && compression != BIT_FIELDS &&
	    compression != ALPHA_BIT_FIELDS)
		return reject_about(path,
				    "is a compressed BMP; save it without compression, or as PNG");

	row_size = ((size_t)width * bmp.bits + 31) / 32 * 4;
	if (!bmp.bits || bmp.bits > 32 || (bmp.bits % 8 && 8 % bmp.bits) ||
	    header > bmp.pixels_at || bmp.pixels_at > file->size ||
	    row_size * pixels->height > file->size - bmp.pixels_at)
		return reject("%s: the image is damaged", path);

	read_masks(&bmp, header, compression);
	read_rows(&bmp, row_size, top_first, pixels);

	return 0;
}
