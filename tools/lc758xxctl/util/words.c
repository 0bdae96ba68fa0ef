// SPDX-License-Identifier: GPL-2.0-only
/* Reading loosely, to tell what a person may have meant */

#include <ctype.h>
#include <string.h>

#include "util/words.h"

static bool is_in_word(char c)
{
	return isalnum((unsigned char)c) || c == '/';
}

/* Takes the line's next word, such as "lc75853" or "1/3", in small letters and cut to size. */
bool next_word(const char **s, char word[WORD_SIZE])
{
	size_t len = 0;

	while (**s && **s != '\n' && !is_in_word(**s))
		(*s)++;
	for (; is_in_word(**s); (*s)++)
		if (len < WORD_SIZE - 1)
			word[len++] = tolower((unsigned char)**s);
	word[len] = '\0';

	return len;
}

/* Whether one letter more, less, wrong or out of turn is all that tells them apart, if anything */
bool is_near(const char *a, const char *b)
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

bool has_word_near(const char *s, const char *wanted)
{
	char word[WORD_SIZE];

	while (next_word(&s, word))
		if (is_near(word, wanted))
			return true;

	return false;
}
