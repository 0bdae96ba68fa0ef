// SPDX-License-Identifier: GPL-2.0-only
/* A glass file, from its bytes on */

#include "fuzz.h"
#include "glass/read.h"
#include "util/unicode.h"

static void check_glass(const struct glass *glass, const char *text)
{
	size_t len = strlen(text);

	for (unsigned int d = 1; d <= MAX_D; d++) {
		const struct part *part = &glass->parts[d];

		assert(part->row.start <= part->row.end && part->row.end <= len);
		if (part->role == ROLE_ICON)
			assert(glass_find(glass, part->name) == d);
		for (const char *s = part->name; *s; s += utf8_length(s))
			assert(utf8_length(s));
	}
}

int fuzz_one(const unsigned char *data, size_t size)
{
	struct buffer raw = fuzz_buffer(data, size);
	static struct glass glass;
	struct header header;
	char *text;

	if (!unicode_decode("fuzz", &raw, &text)) {
		if (!glass_parse("fuzz", text, &glass, &header) && !glass_check_whole(&glass))
			check_glass(&glass, text);
		free(text);
	}

	free(raw.data);
	return 0;
}
