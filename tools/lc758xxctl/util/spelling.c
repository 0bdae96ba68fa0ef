// SPDX-License-Identifier: GPL-2.0-only
/* From UTF-8 to what a glass has shapes for */

#include <ctype.h>
#include <string.h>

#include "util/likeness.h"
#include "util/spelling.h"
#include "util/unicode.h"

/* Each is the sign that leads to it after a digit. */
enum level { ON_THE_LINE = ' ', RAISED = '^', LOWERED = '_' };

/**
 * struct spelling - one character of a text
 * @letters: what stands for it
 * @level: where it stands
 * @len: the bytes that it takes in the text
 */
struct spelling {
	char letters[8];
	enum level level;
	size_t len;
};

static enum level level_of(unsigned int code)
{
	if (code == 0xb2 || code == 0xb3 || code == 0xb9 || (code >= 0x2070 && code <= 0x207f))
		return RAISED;
	if (code >= 0x2080 && code <= 0x208f)
		return LOWERED;

	return ON_THE_LINE;
}

/* A control character and a stray byte each become a blank. */
static struct spelling spell(const char *s)
{
	struct spelling spelling = { " ", ON_THE_LINE, 1 };
	char character[8];
	unsigned int code;
	size_t len = utf8_get(s, &code);

	if (!len || code < ' ')
		return spelling;

	spelling.len = len;
	*spelling.letters = plain_form_of(code);
	spelling.level = level_of(code);
	compose(character, sizeof(character), "%.*s", (int)len, s);
	if (!*spelling.letters)
		compose(spelling.letters, sizeof(spelling.letters), "%s",
			likeness_of(character, code));

	return spelling;
}

/* "Zh" starts a word in small letters, and is "ZH" beside another capital. */
static void match_capitals(char *letters, unsigned char before, const char *rest)
{
	struct spelling next = spell(rest);
	unsigned char after = *next.letters;

	if (isupper((u8)*letters) && (isupper(after) || (isupper(before) && !islower(after))))
		for (; *letters; letters++)
			*letters = toupper((u8)*letters);
}

/* A raised 2 after 10 must not make 102, and a 5 after that not 10^25. */
static bool needs_a_sign(const struct spelling *spelling, enum level level, unsigned char before)
{
	if (spelling->level == level || !isdigit(before))
		return false;

	return spelling->level != ON_THE_LINE || isdigit((u8)*spelling->letters);
}

int transliterate(const char *typed, char message[MESSAGE_SIZE])
{
	enum level level = ON_THE_LINE;
	size_t count = 0, end = 0;

	*message = '\0';
	while (*typed) {
		struct spelling spelling = spell(typed);
		unsigned char before = end ? message[end - 1] : ' ';
		char sign[2] = "";

		typed += spelling.len;
		match_capitals(spelling.letters, before, typed);
		if (needs_a_sign(&spelling, level, before))
			*sign = spelling.level;
		if (*spelling.letters)
			level = spelling.level;

		count += strlen(sign) + strlen(spelling.letters);
		if (strstr(spelling.letters, UTF8_DEGREE))
			count--;
		if (count > MAX_TEXT)
			return reject("the text is longer than the limit of %d characters",
				      MAX_TEXT);

		end = stpcpy(stpcpy(message + end, sign), spelling.letters) - message;
	}

	return 0;
}
