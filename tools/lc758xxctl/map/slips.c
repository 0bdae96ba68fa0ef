// SPDX-License-Identifier: GPL-2.0-only
/* Any word can name an icon. These are the ones that were probably meant as something else. */

#include <ctype.h>
#include <string.h>

#include "glass/glass.h"
#include "map/slips.h"

#define LETTERS	"abcdefghijklmnopqrstuvwxyz"
#define DIGITS	"0123456789"

/* Whether one letter more, less, wrong or out of turn is all that tells them apart, if anything */
static bool is_near(const char *a, const char *b)
{
	while (*a && *a == *b) {
		a++;
		b++;
	}

	if (!*a || !*b)
		return strlen(a) + strlen(b) <= 1;

	return !strcmp(a + 1, b) || !strcmp(a, b + 1) || !strcmp(a + 1, b + 1) ||
	       (a[0] == b[1] && a[1] == b[0] && !strcmp(a + 2, b + 2));
}

static bool is_among(const char *word, const char *list)
{
	char padded[ANSWER_SIZE + 2];

	compose(padded, sizeof(padded), " %s ", word);
	return !strchr(word, ' ') && strstr(list, padded);
}

/* "digt1 d", "digit1e", "colum3 row1", "row1 column3", "icn FM" and "dot-after-digt2" */
static bool is_misspelt(const char *s)
{
	const char *rest = s + strspn(s, LETTERS "-"), *end = rest + strspn(rest, DIGITS);
	bool numbered = rest[strspn(rest, " _")] && strchr(DIGITS, rest[strspn(rest, " _")]);
	char word[ANSWER_SIZE];

	compose(word, sizeof(word), "%.*s", (int)(rest - s), s);
	if (!strcmp(word, "digit") || !strcmp(word, "column"))
		return *end && !strchr(" ,", *end);
	if (!strcmp(word, "dot-after-digit") || !strcmp(word, "colon-after-digit"))
		return !numbered || *end;
	if (!strcmp(word, "icon") || !strcmp(word, "gpo"))
		return false;

	if (numbered && (is_near(word, "digit") || is_near(word, "column") ||
			 strstr(rest, " row") || strstr(rest, " column") ||
			 is_near(word, "dot-after-digit") || is_near(word, "colon-after-digit")))
		return true;

	return !strncmp(s, "dot-after", 9) || !strncmp(s, "colon-after", 11) ||
	       !strncmp(s, "dot after", 9) || !strncmp(s, "colon after", 11) ||
	       (*rest == ' ' && is_near(word, "icon"));
}

enum doubt answer_doubt(const char *typed)
{
	char lower[ANSWER_SIZE] = "";
	const char *tail, *in_field;
	bool capitals;

	for (size_t i = 0; typed[i] && i < ANSWER_SIZE - 1; i++)
		lower[i] = tolower((unsigned char)typed[i]);
	capitals = strcmp(lower, typed);
	in_field = strchr(lower, ':') && strchr(lower, ':') < strchrnul(lower, ' ') ?
		   strchr(lower, ':') + 1 : lower;
	tail = in_field + strspn(in_field, DIGITS);

	if (is_among(lower, " q quit exit help ") || is_misspelt(lower) || is_misspelt(in_field))
		return DOUBT_SLIP;

	/* In capitals, SKIP and B are legends of real faceplates. */
	if (is_among(typed, " back skip none nothing undo dark y n yes no ") ||
	    (!capitals && (strokes_parse(lower) || (tail > in_field && strlen(tail) == 1 &&
						    strchr(LETTERS, *tail)))))
		return DOUBT_SLIP;

	if ((tail > in_field && strokes_parse(tail)) ||
	    (!strncmp(lower, "step", 4) && isdigit((unsigned char)lower[4])))
		return DOUBT_SOME;

	return DOUBT_NONE;
}
