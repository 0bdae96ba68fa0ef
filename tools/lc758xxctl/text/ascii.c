// SPDX-License-Identifier: GPL-2.0-only
/* From UTF-8 to what a glass has shapes for */

#include <ctype.h>
#include <string.h>

#include "text/text.h"
#include "util/unicode.h"

/**
 * struct spelling - one character of a text
 * @letters: what stands for it
 * @is_plain: that is the character itself, in another style at most
 * @len: the bytes that it takes in the text
 */
struct spelling {
	char letters[8];
	bool is_plain;
	size_t len;
};

/* A control character and a stray byte each become a blank. */
static struct spelling spell(const char *s)
{
	struct spelling spelling = { " ", false, 1 };
	char character[8];
	unsigned int code;
	size_t len = utf8_get(s, &code);

	if (!len || code < ' ')
		return spelling;

	spelling.len = len;
	*spelling.letters = text_plain_form(code);
	spelling.is_plain = *spelling.letters;
	compose(character, sizeof(character), "%.*s", (int)len, s);
	if (!spelling.is_plain)
		compose(spelling.letters, sizeof(spelling.letters), "%s",
			text_likeness(character, code));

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

int text_transliterate(const char *typed, char message[2 * MAX_TEXT + 1])
{
	size_t count = 0, end = 0;

	*message = '\0';
	while (*typed) {
		struct spelling spelling = spell(typed);
		unsigned char before = end ? message[end - 1] : ' ';
		const char *raised = "";

		typed += spelling.len;
		match_capitals(spelling.letters, before, typed);

		/* A raised 2 after 10 must not make 102. */
		if (!spelling.is_plain && isdigit((u8)*spelling.letters) && isdigit(before))
			raised = "^";

		count += strlen(raised) + strlen(spelling.letters);
		if (strstr(spelling.letters, UTF8_DEGREE))
			count--;
		if (count > MAX_TEXT)
			return reject("the text is longer than the limit of %d characters",
				      MAX_TEXT);

		end = stpcpy(stpcpy(message + end, raised), spelling.letters) - message;
	}

	return 0;
}
