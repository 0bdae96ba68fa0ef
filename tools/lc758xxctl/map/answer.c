// SPDX-License-Identifier: GPL-2.0-only
/* From what the user types in map to the columns of a row */

#include <ctype.h>
#include <string.h>

#include "map/answer.h"

static void set(struct answer *answer, const char *element, const char *segment)
{
	compose(answer->element, ANSWER_SIZE, "%s", element);
	compose(answer->segment, ANSWER_SIZE, "%s", segment);
}

static bool has_capitals(const char *s)
{
	while (*s && !isupper((unsigned char)*s))
		s++;

	return *s;
}

/* "3a", "3.", "3:", "3.:" and "c0r3" */
static bool parse_short(const char *s, struct answer *answer)
{
	unsigned int number, row;

	if (has_capitals(s))
		return false;

	if (scan_word(&s, "c")) {
		if (!scan_uint(&s, &number) || !scan_word(&s, "r") || !parse_uint(s, &row))
			return false;

		compose(answer->element, ANSWER_SIZE, "column%u", number);
		compose(answer->segment, ANSWER_SIZE, "row%u", row);
		return true;
	}

	if (!scan_uint(&s, &number))
		return false;

	s += strspn(s, " ");
	if (strokes_parse(s)) {
		set(answer, "digit", s);
		append(answer->element, ANSWER_SIZE, "%u", number);
	} else if (!strcmp(s, ".") || !strcmp(s, ":") || !strcmp(s, ".:")) {
		if (s[1])
			compose(answer->twin, ANSWER_SIZE, "colon-after-digit%u", number);
		set(answer, "icon", *s == '.' ? "dot" : "colon");
		append(answer->segment, ANSWER_SIZE, "-after-digit%u", number);
	} else {
		return false;
	}

	return true;
}

static bool is_numbered(const char *s, const char *word)
{
	unsigned int number;

	return scan_word(&s, word) && parse_uint(s, &number);
}

/* An element and a segment, parted by a space or a comma, or an icon's name */
static void parse_long(const char *typed, struct answer *answer)
{
	const char *rest = typed + strcspn(typed, " ,");
	char word[ANSWER_SIZE];

	compose(word, sizeof(word), "%.*s", (int)(rest - typed), typed);
	rest += strspn(rest, " ,");

	if (*rest || is_numbered(word, "digit") || is_numbered(word, "column") ||
	    !strcasecmp(word, "gpo") || !strcasecmp(word, "icon"))
		set(answer, word, rest);
	else
		set(answer, "icon", word);
}

/* "clock:2c", "clock:digit2 c", "clock:2:" and "volume:step3" */
static bool parse_in_field(const char *typed, struct answer *answer)
{
	const char *rest = strchr(typed, ':');

	if (!rest || rest == typed || strcspn(typed, " ,") < (size_t)(rest - typed))
		return false;

	compose(answer->field, ANSWER_SIZE, "%.*s", (int)(rest - typed), typed);
	rest += 1 + strspn(rest + 1, " ");

	if (is_numbered(rest, "step"))
		set(answer, rest, "");
	else if (!parse_short(rest, answer))
		parse_long(rest, answer);

	if (is_numbered(answer->element, "digit") || is_numbered(answer->element, "step") ||
	    is_numbered(answer->segment, "dot-after-digit") ||
	    is_numbered(answer->segment, "colon-after-digit"))
		return true;

	*answer->field = '\0';
	return false;
}

/* What comes of it is checked by the parser of glass files. */
void answer_parse(const char *typed, struct answer *answer)
{
	memset(answer, 0, sizeof(*answer));
	if (parse_short(typed, answer) || parse_in_field(typed, answer))
		return;

	parse_long(typed, answer);
	answer->doubt = answer_doubt(typed);
}
