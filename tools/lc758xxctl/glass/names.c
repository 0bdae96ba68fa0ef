// SPDX-License-Identifier: GPL-2.0-only
/*
 * The words of a glass file's rows and of map's answers, and the slips around them
 *
 * Any other word names an icon, so a typing error would make one in silence.
 */

#include <ctype.h>
#include <string.h>

#include "glass/names.h"
#include "util/util.h"
#include "util/words.h"

#define GAPS	" _-"

static const struct {
	const char *word, *advice;
} names[] = {
	[NAME_DIGIT] = { "digit", "for a stroke, write the element digit1 and the segment a" },
	[NAME_COLUMN] = { "column", "for a dot, write the element column0 and the segment row3" },
	[NAME_ROW] = { "row" },
	[NAME_STEP] = { "step",
			"for a step, write step1, and the level's name into the column 'field'" },
	[NAME_DOT] = { "dot-after-digit", "for a cell's dot, write dot-after-digit1" },
	[NAME_COLON] = { "colon-after-digit", "for a cell's colon, write colon-after-digit1" },
	[NAME_ICON] = { "icon", "for an icon, write the element icon" },
	[NAME_PORT] = { "gpo", "for a port, write the element gpo" },
	[NAME_KEY] = { "key", "for a key, write its number as KD19 and not as 19" },
};

/* Takes "digit5", and "Digit 5" or "digit_5" too. */
enum name name_parse(const char *s, unsigned int *number)
{
	for (unsigned int name = NAME_DIGIT; name < ARRAY_SIZE(names); name++) {
		const char *rest = s;

		if (!scan_word(&rest, names[name].word))
			continue;
		if (name <= NAME_COLON ? parse_uint(rest + strspn(rest, " _"), number) : !*rest)
			return name;
	}

	return NAME_OTHER;
}

enum name name_of(const char *s)
{
	unsigned int number;

	return name_parse(s, &number);
}

/**
 * struct spelt - a name, taken apart loosely
 * @stem: its first letters, in small ones and with a hyphen for each gap
 * @is_numbered: a digit comes next
 * @ends: no letter comes later
 */
struct spelt {
	char stem[WORD_SIZE];
	bool is_numbered, ends;
};

static struct spelt take_apart(const char *s)
{
	struct spelt spelt = {};

	for (const char *gap = ""; isalpha((unsigned char)*s); s += strspn(s, GAPS)) {
		append(spelt.stem, WORD_SIZE, "%s%c", gap, tolower((unsigned char)*s++));
		gap = strspn(s, GAPS) ? "-" : "";
	}

	spelt.is_numbered = isdigit((unsigned char)*s);
	while (*s && !isalpha((unsigned char)*s))
		s++;
	spelt.ends = !*s;

	return spelt;
}

static struct slip slip_of(enum name name, enum sureness sureness)
{
	return (struct slip){ sureness, names[name].advice };
}

/* "dot-after-digit-1", "dot-afer-digit1" and "colon after 2" */
static struct slip find_near_mark(const char *s)
{
	struct spelt spelt = take_apart(s);

	for (enum name name = NAME_DOT; name <= NAME_COLON && !name_of(s); name++)
		if (is_near(spelt.stem, names[name].word) ||
		    !strncmp(spelt.stem, names[name].word,
			     strlen(names[name].word) - strlen("-digit")))
			return slip_of(name, LIKELY_A_SLIP);

	return (struct slip){};
}

/* "digt1", "digit1d", "row1 column3", "dot-after-digit1 a", "icn FM" and "step-1" */
static struct slip find_near_element(const char *element, const char *segment)
{
	enum name name = name_of(element), second = name_of(segment);
	struct spelt spelt = take_apart(element);

	if (spelt.is_numbered && is_near(spelt.stem, "digit"))
		return slip_of(NAME_DIGIT, LIKELY_A_SLIP);
	if (spelt.is_numbered &&
	    (is_near(spelt.stem, "column") || second == NAME_ROW || second == NAME_COLUMN))
		return slip_of(NAME_COLUMN, LIKELY_A_SLIP);
	if (*segment && (name == NAME_DOT || name == NAME_COLON))
		return slip_of(name, LIKELY_A_SLIP);
	if (*segment && !spelt.is_numbered && is_near(spelt.stem, "icon"))
		return slip_of(NAME_ICON, LIKELY_A_SLIP);

	if (spelt.is_numbered && is_near(spelt.stem, "step"))
		return slip_of(NAME_STEP, MAYBE_A_SLIP);
	if (name == NAME_KEY)
		return slip_of(NAME_KEY, MAYBE_A_SLIP);
	if (!strcmp(spelt.stem, "gpio"))
		return slip_of(NAME_PORT, MAYBE_A_SLIP);

	return find_near_mark(element);
}

/* Of the two words of a row that makes an icon, where @segment may be "" */
struct slip name_find_slip(const char *element, const char *segment)
{
	static const enum name elements[] = { NAME_DIGIT, NAME_COLUMN, NAME_ICON, NAME_PORT };
	struct spelt spelt = take_apart(element);
	struct slip slip;

	if (name_of(element) == NAME_ICON)
		return find_near_mark(segment);

	/* No stored file can mean an icon by "digit", "digit-1" or "icon.". */
	slip = find_near_element(element, segment);
	for (size_t i = 0; i < ARRAY_SIZE(elements); i++) {
		if (!spelt.ends || strcmp(spelt.stem, names[elements[i]].word))
			continue;

		slip = slip_of(elements[i], slip.sureness ? slip.sureness : MAYBE_A_SLIP);
		slip.is_refused = true;
	}

	return slip;
}
