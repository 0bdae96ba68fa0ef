// SPDX-License-Identifier: GPL-2.0-only
/* From UTF-8 to what a glass has shapes for, whatever the user's locale is */

#include <ctype.h>
#include <iconv.h>
#include <locale.h>
#include <string.h>

#include "text/text.h"
#include "util/unicode.h"

#define LIKENESS_SIZE	32

/* The first byte of the wide digits of East Asian text */
#define FULL_WIDTH	((char)0xef)

/* glibc has no likeness for the degree sign in these. */
#define CELSIUS		"\xe2\x84\x83"
#define FAHRENHEIT	"\xe2\x84\x89"

/* The locale chooses iconv's table: glibc has accents in C.UTF-8, and Cyrillic in C. */
static bool convert(locale_t locale, const char *character, size_t len,
		    char likeness[LIKENESS_SIZE])
{
	char *in = (char *)character, *out = likeness;
	size_t room = LIKENESS_SIZE - 1;
	locale_t before;
	iconv_t table;

	if (!locale)
		return false;

	before = uselocale(locale);
	table = iconv_open("ASCII//TRANSLIT", "UTF-8");
	if (table != (iconv_t)-1) {
		iconv(table, &in, &len, &out, &room);
		iconv_close(table);
	}
	uselocale(before);
	*out = '\0';

	return !len && !strchr(likeness, '?');
}

static void find_likeness(const char *character, size_t len, char likeness[LIKENESS_SIZE])
{
	static locale_t accents, plain;

	if (!plain) {
		plain = newlocale(LC_CTYPE_MASK, "C", NULL);
		accents = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
		if (!accents)
			note("this system has no locale C.UTF-8, so accented letters are blank");
	}

	if (!convert(accents, character, len, likeness) &&
	    !convert(plain, character, len, likeness))
		compose(likeness, LIKENESS_SIZE, " ");
}

/* A control character, a stray byte and a character without a likeness each become a blank. */
int text_transliterate(const char *typed, char message[2 * MAX_TEXT + 1])
{
	char likeness[LIKENESS_SIZE];
	size_t count = 0, len;

	for (*message = '\0'; *typed; typed += len ? len : 1) {
		len = utf8_length(typed);
		if ((*typed >= ' ' && *typed <= '~') || !strncmp(typed, UTF8_DEGREE, 2))
			compose(likeness, sizeof(likeness), "%.*s", (int)len, typed);
		else if (!strncmp(typed, CELSIUS, 3) || !strncmp(typed, FAHRENHEIT, 3))
			compose(likeness, sizeof(likeness), UTF8_DEGREE "%c",
				typed[2] == CELSIUS[2] ? 'C' : 'F');
		else if (len > 1)
			find_likeness(typed, len, likeness);
		else
			compose(likeness, sizeof(likeness), " ");

		/* A raised 2 after 10 must not make 102. */
		if (len > 1 && isdigit((unsigned char)*likeness) && count &&
		    isdigit((unsigned char)message[strlen(message) - 1]) && *typed != FULL_WIDTH) {
			append(message, 2 * MAX_TEXT + 1, "^");
			count++;
		}

		count += strlen(likeness) - !strncmp(likeness, UTF8_DEGREE, 2);
		if (count > MAX_TEXT)
			return reject("the text is longer than the limit of %d characters",
				      MAX_TEXT);

		append(message, 2 * MAX_TEXT + 1, "%s", likeness);
	}

	return 0;
}
