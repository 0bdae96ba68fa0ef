// SPDX-License-Identifier: GPL-2.0-only
/* Reads a portable bitmap, plain (P1) or raw (P4). A black pixel is a lit dot. */

#include <ctype.h>

#include "pixels/pixels.h"

struct pbm {
	const char *path, *pos, *end;
};

static void skip_comment(struct pbm *in)
{
	if (*in->pos == '#')
		while (in->pos < in->end && *in->pos != '\n' && *in->pos != '\r')
			in->pos++;
}

static void skip_space(struct pbm *in)
{
	for (skip_comment(in); isspace((unsigned char)*in->pos); skip_comment(in))
		in->pos++;
}

static int read_size(struct pbm *in, struct pixels *pixels)
{
	unsigned int width = 0, height = 0;

	skip_space(in);
	scan_uint(&in->pos, &width);
	skip_space(in);
	scan_uint(&in->pos, &height);
	if (pixels_set_size(pixels, in->path, width, height))
		return STATUS_INPUT;

	/* Exactly one space ends the header: a raw row may well start with another. */
	skip_comment(in);
	if (!isspace((unsigned char)*in->pos))
		return reject("%s: no pixels follow the height", in->path);
	in->pos++;

	return 0;
}

static int reject_short(const struct pbm *in, const struct pixels *pixels, unsigned int y)
{
	return reject("%s: the pixels end in row %u of %u", in->path, y + 1, pixels->height);
}

static int read_plain_row(struct pbm *in, struct pixels *pixels, unsigned int y)
{
	for (unsigned int x = 0; x < pixels->width; x++) {
		skip_space(in);
		if (in->pos == in->end)
			return reject_short(in, pixels, y);
		if (*in->pos != '0' && *in->pos != '1')
			return reject("%s: pixel %u of row %u is neither 0 nor 1", in->path, x + 1,
				      y + 1);
		pixels->lit[y][x] = *in->pos++ == '1';
	}

	return 0;
}

static int read_raw_row(struct pbm *in, struct pixels *pixels, unsigned int y)
{
	ptrdiff_t bytes = (pixels->width + 7) / 8;

	if (in->end - in->pos < bytes)
		return reject_short(in, pixels, y);

	for (unsigned int x = 0; x < pixels->width; x++)
		pixels->lit[y][x] = in->pos[x / 8] & (0x80 >> x % 8);
	in->pos += bytes;

	return 0;
}

int pbm_parse(const char *path, const struct buffer *file, struct pixels *pixels)
{
	struct pbm in = { .path = path, .pos = file->data, .end = file->data + file->size };
	bool plain;
	int ret;

	scan_word(&in.pos, "\xef\xbb\xbf");	/* a text editor's byte-order mark */
	plain = scan_word(&in.pos, "P1");
	if (!plain && !scan_word(&in.pos, "P4"))
		return reject("%s: not a PBM (P1 or P4), PNG or BMP image; save it as PNG", path);

	ret = read_size(&in, pixels);
	for (unsigned int y = 0; !ret && y < pixels->height; y++)
		ret = plain ? read_plain_row(&in, pixels, y) : read_raw_row(&in, pixels, y);
	if (ret)
		return ret;

	skip_space(&in);
	if (in.pos != in.end)
		return reject("%s: more data than %u x %u pixels", path, pixels->width,
			      pixels->height);

	return 0;
}
