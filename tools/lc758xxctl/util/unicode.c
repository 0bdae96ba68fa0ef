// SPDX-License-Identifier: GPL-2.0-only
/* Turns a text file, as editors and spreadsheets save it, into UTF-8 with LF line ends */

#include <stdlib.h>

#include "util/unicode.h"

#define BYTE_ORDER_MARK	0xfeff
#define NO_BREAK_SPACE	0xa0
#define HIGH_SURROGATE	0xd800
#define LOW_SURROGATE	0xdc00
#define SURROGATE_BITS	10
#define LAST_CODE_POINT	0x10ffff

/* Above every code point: a byte that is not UTF-8, and is passed on as it is */
#define RAW_BYTE	0x200000

struct encoded {
	const unsigned char *pos, *end;
	bool utf16, big_endian;
};

static bool is_surrogate(unsigned int c, unsigned int kind)
{
	return c >> SURROGATE_BITS == kind >> SURROGATE_BITS;
}

/* Reads the character at @text. Returns its length, or 0 if it is not UTF-8. */
size_t utf8_get(const char *text, unsigned int *c)
{
	static const unsigned int lowest[] = { 0, 0, 0x80, 0x800, 0x10000 };
	const unsigned char *s = (const unsigned char *)text;
	size_t len = 2;

	if (*s >= 0xe0)
		len = *s >= 0xf0 ? 4 : 3;

	*c = *s;
	if (*s < 0x80)
		return 1;
	if (*s < 0xc0 || *s >= 0xf8)
		return 0;

	*c &= 0x7f >> len;
	for (size_t i = 1; i < len; i++) {
		if ((s[i] & 0xc0) != 0x80)
			return 0;
		*c = *c << 6 | (s[i] & 0x3f);
	}

	if (is_surrogate(*c, HIGH_SURROGATE) || is_surrogate(*c, LOW_SURROGATE))
		return 0;

	return *c >= lowest[len] && *c <= LAST_CODE_POINT ? len : 0;
}

/* Returns the length of the character at @s, or 0 if it is not UTF-8. */
size_t utf8_length(const char *s)
{
	unsigned int c;

	return utf8_get(s, &c);
}

static char *utf8_put(char *out, unsigned int c)
{
	unsigned int more = c >= 0x10000 ? 3 : c >= 0x800 ? 2 : 1;

	if (c < 0x80 || c >= RAW_BYTE) {
		*out++ = c & 0xff;
		return out;
	}

	*out++ = (0xff80 >> more & 0xff) | c >> 6 * more;
	while (more--)
		*out++ = 0x80 | (c >> 6 * more & 0x3f);

	return out;
}

/* Half a unit reads as NUL, which the caller refuses. */
static unsigned int next_unit(struct encoded *in)
{
	const unsigned char *s = in->pos;

	if (in->end - s < 2)
		return 0;

	in->pos += 2;
	return in->big_endian ? s[0] << 8 | s[1] : s[1] << 8 | s[0];
}

static unsigned int next_utf16(struct encoded *in)
{
	unsigned int high = next_unit(in), low;

	if (!is_surrogate(high, HIGH_SURROGATE))
		return high;

	low = next_unit(in);
	if (!is_surrogate(low, LOW_SURROGATE))
		return 0;

	return 0x10000 + ((high - HIGH_SURROGATE) << SURROGATE_BITS) + (low - LOW_SURROGATE);
}

static unsigned int next_utf8(struct encoded *in)
{
	unsigned int c;
	size_t len = utf8_get((const char *)in->pos, &c);

	if (!len)
		return RAW_BYTE | *in->pos++;

	in->pos += len;
	return c;
}

/* Without a byte-order mark, UTF-16 shows in the zero half of its first character. */
static void detect_encoding(struct encoded *in)
{
	const unsigned char *s = in->pos;

	if (in->end - s < 2)
		return;

	in->big_endian = (s[0] == 0xfe && s[1] == 0xff) || !s[0];
	in->utf16 = in->big_endian || (s[0] == 0xff && s[1] == 0xfe) || !s[1];
}

/*
 * The caller frees *@text. Bytes of a legacy code page stay in it: they do no
 * harm in a comment, and whoever takes a name from the text checks that name.
 */
int unicode_decode(const char *path, const struct buffer *raw, char **text)
{
	const unsigned char *data = (const unsigned char *)raw->data;
	struct encoded in = { .pos = data, .end = data + raw->size };
	char *start = zalloc(raw->size * 3 / 2 + 1), *out = start;
	unsigned int c, previous = 0, line = 1;

	detect_encoding(&in);

	for (; in.pos < in.end; previous = c) {
		c = in.utf16 ? next_utf16(&in) : next_utf8(&in);
		if (!c) {
			free(start);
			return reject_at(path, line,
					 "not UTF-8 or UTF-16 text; save it as CSV or plain text");
		}

		if (c == '\r' || (c == '\n' && previous != '\r')) {
			*out++ = '\n';
			line++;
		} else if (c != '\n' && c != BYTE_ORDER_MARK) {
			out = utf8_put(out, c == NO_BREAK_SPACE ? ' ' : c);
		}
	}

	*text = start;
	return 0;
}
