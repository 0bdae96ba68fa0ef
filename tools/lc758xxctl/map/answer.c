// SPDX-License-Identifier: GPL-2.0-only
/* From what the user types in map to the columns of a row */

#include <ctype.h>
#include <linux/minmax.h>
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

/* Parts it at the first space or comma. */
static void split(const char *typed, struct answer *answer)
{
	const char *rest = typed + strcspn(typed, " ,");

	compose(answer->element, ANSWER_SIZE, "%.*s", (int)(rest - typed), typed);
	compose(answer->segment, ANSWER_SIZE, "%s", rest + strspn(rest, " ,"));
}

static bool is_an_element(const char *element)
{
	enum name name = name_of(element);

	return name == NAME_DIGIT || name == NAME_COLUMN || name == NAME_PORT || name == NAME_ICON;
}

/* An element and a segment, or an icon's name */
static void parse_long(const char *typed, struct answer *answer)
{
	split(typed, answer);
	if (*answer->segment || is_an_element(answer->element))
		return;

	compose(answer->segment, ANSWER_SIZE, "%s", answer->element);
	compose(answer->element, ANSWER_SIZE, "icon");
}

/* What follows the name of a field, or NULL */
static const char *after_field(const char *typed)
{
	const char *colon = strchr(typed, ':');

	if (!colon || colon == typed || strcspn(typed, " ,") < (size_t)(colon - typed))
		return NULL;

	return colon + 1 + strspn(colon + 1, " ");
}

/* "clock:2c", "clock:digit2 c", "clock:2:" and "volume:step3" */
static bool parse_in_field(const char *typed, struct answer *answer)
{
	const char *rest = after_field(typed);
	enum name element, segment;

	if (!rest)
		return false;

	if (name_of(rest) == NAME_STEP)
		set(answer, rest, "");
	else if (!parse_short(rest, answer))
		parse_long(rest, answer);

	element = name_of(answer->element);
	segment = name_of(answer->segment);
	if (element != NAME_DIGIT && element != NAME_STEP && segment != NAME_DOT &&
	    segment != NAME_COLON)
		return false;

	compose(answer->field, ANSWER_SIZE, "%.*s", (int)strcspn(typed, ":"), typed);

	return true;
}

static bool is_among(const char *word, const char *list, bool any_case)
{
	char padded[ANSWER_SIZE + 2];

	compose(padded, sizeof(padded), " %s ", word);

	return !strchr(word, ' ') && (any_case ? strcasestr(list, padded) : strstr(list, padded));
}

/* An order without its colon, a stroke without its cell, "3z", or a legend such as 3D */
static enum sureness find_slip_in_short_form(const char *typed, const char *in_field)
{
	const char *tail = in_field + strspn(in_field, "0123456789");

	/* In capitals, SKIP and B are legends of real faceplates. */
	if (is_among(typed, " q quit exit help ", true) ||
	    is_among(typed, " back skip none nothing undo dark y n yes no ", false))
		return LIKELY_A_SLIP;
	if (!has_capitals(typed) &&
	    (strokes_parse(typed) || (tail > in_field && islower((u8)*tail) && !tail[1])))
		return LIKELY_A_SLIP;

	return tail > in_field && strokes_parse(tail) ? MAYBE_A_SLIP : NO_SLIP;
}

/* The word "icon" is how one insists on a name. A space may also stand within the element. */
static enum sureness find_slip_in_row(const char *typed)
{
	struct answer words;

	split(typed, &words);
	if (is_an_element(words.element))
		return NO_SLIP;

	return max(name_find_slip(words.element, words.segment).sureness,
		   name_find_slip(typed, "").sureness);
}

/* What comes of it is checked by the parser of glass files. */
void answer_parse(const char *typed, struct answer *answer)
{
	const char *in_field = after_field(typed) ? after_field(typed) : typed;

	memset(answer, 0, sizeof(*answer));
	if (parse_short(typed, answer) || parse_in_field(typed, answer))
		return;

	parse_long(typed, answer);
	answer->slip = max(find_slip_in_short_form(typed, in_field), find_slip_in_row(in_field));
}
