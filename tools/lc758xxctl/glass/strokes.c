// SPDX-License-Identifier: GPL-2.0-only
/* The names of a cell's strokes */

#include <string.h>

#include "glass/glass.h"

const char strokes_drawing[] =
	"   ---a---\n"
	"  |\\  |  /|\n"
	"  f h i j b\n"
	"   -g1 g2-\n"
	"  e k l m c\n"
	"  |/  |  \\|\n"
	"   ---d---\n";

/* In the order of the bits */
static const char *const names[LC758XX_STROKES] = {
	"a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m",
};

static unsigned int scan_stroke(const char **s)
{
	for (unsigned int i = 0; i < LC758XX_STROKES; i++) {
		if (!scan_word(s, names[i]))
			continue;

		/* The halves of a 16-segment cell's top and bottom */
		if (i == BIT_SEG14_A || i == BIT_SEG14_D)
			*s += **s == '1' || **s == '2';

		return BIT(i);
	}

	return scan_word(s, "g") ? LC758XX_MIDDLE_BAR : 0;
}

/* Returns the mask for a list such as "i+l", or 0. */
unsigned int strokes_parse(const char *s)
{
	unsigned int all = 0, one;

	do {
		s += strspn(s, " ");
		one = scan_stroke(&s);
		if (!one)
			return 0;
		all |= one;
		s += strspn(s, " ");
	} while (scan_word(&s, "+"));

	return *s ? 0 : all;
}

/* Appends their names, with @joint between them. */
void strokes_join(char *buf, size_t size, unsigned int strokes, const char *joint)
{
	bool whole_bar = (strokes & LC758XX_MIDDLE_BAR) == LC758XX_MIDDLE_BAR;
	const char *gap = "";

	for (unsigned int i = 0; i < LC758XX_STROKES; i++) {
		if (!(strokes & BIT(i)) || (whole_bar && i == BIT_SEG14_G2))
			continue;

		append(buf, size, "%s%s", gap, whole_bar && i == BIT_SEG14_G1 ? "g" : names[i]);
		gap = joint;
	}
}

/* Whether a name is how a glass's maker would write strokes: "1F", "1BC" or "1B/1C" */
bool looks_like_strokes(const char *name)
{
	const char *rest = name + strspn(name, "0123456789");

	return rest > name && strpbrk(rest, "ABCDEFGabcdefg") &&
	       !rest[strspn(rest, "ABCDEFGabcdefg0123456789+,/ ")];
}
