// SPDX-License-Identifier: GPL-2.0-only
/* The names of a cell's strokes */

#include <string.h>

#include "glass/glass.h"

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

void strokes_append(char *buf, size_t size, unsigned int strokes)
{
	bool whole_bar = (strokes & LC758XX_MIDDLE_BAR) == LC758XX_MIDDLE_BAR;
	const char *plus = "";

	for (unsigned int i = 0; i < LC758XX_STROKES; i++) {
		if (!(strokes & BIT(i)) || (whole_bar && i == BIT_SEG14_G2))
			continue;

		append(buf, size, "%s%s", plus, whole_bar && i == BIT_SEG14_G1 ? "g" : names[i]);
		plus = "+";
	}
}
