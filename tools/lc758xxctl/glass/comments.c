// SPDX-License-Identifier: GPL-2.0-only
/*
 * The comments of a glass file that have a meaning
 *
 * Only their exact forms count, since a remark in a stored file must never come to
 * change its D numbers. One that is nearly such a comment gets a note.
 */

#include <string.h>

#include "glass/comments.h"
#include "pure/layout.h"
#include "util/words.h"

#define NO_EFFECT		"this line has no effect; if it should, write just '%s'"
#define FORM_SIZE		64
#define FEW_WORDS		3
#define LEAST_PART_NUMBER	1000

/* "# lc75853 in duty 3". Any other name than a known chip's has the word "chip" before it. */
int comment_parse_origin(struct glass *glass, const char *s, unsigned int line)
{
	const char *duty = strstr(s, " in duty ");
	char chip[MAX_NAME + 1];
	unsigned int commons;
	bool named;

	named = scan_word(&s, "# chip ");
	if ((!named && !scan_word(&s, "# ")) || !duty || duty < s)
		return 0;

	compose(chip, sizeof(chip), "%.*s", (int)(duty - s), s);
	commons = duty_parse(duty + strlen(" in duty "));
	if (!commons || (!named && !chip_find(chip)))
		return 0;

	if (glass->origin.line &&
	    (glass->origin.commons != commons || strcasecmp(glass->origin.chip, chip)))
		return reject_at(glass->path, line, "line %u names another chip or duty",
				 glass->origin.line);

	memcpy(glass->origin.chip, chip, sizeof(chip));
	glass->origin.commons = commons;
	glass->origin.line = line;

	return 0;
}

bool comment_parse_dark(const char *s, unsigned int *d)
{
	return scan_word(&s, DARK_PREFIX) && scan_uint(&s, d) && !strcasecmp(s, DARK_SUFFIX);
}

/* The number of commons in "duty 3", "duty: 1/3", "duty3" or "1/3 duty", or else 0 */
static unsigned int duty_in(const char *line)
{
	char before[WORD_SIZE] = "", word[WORD_SIZE];

	for (; next_word(&line, word); memcpy(before, word, WORD_SIZE)) {
		const char *rest = word;
		unsigned int commons = 0;

		if (is_near(before, "duty"))
			commons = duty_parse(word);
		else if (scan_word(&rest, "duty"))
			commons = duty_parse(*rest ? rest : before);
		if (commons && commons <= LC758XX_MAX_COMMONS)
			return commons;
	}

	return 0;
}

/* A remark may speak of a duty too, but then has more words, and no part number. */
static bool is_near_origin(const struct glass *glass, const char *line, char form[FORM_SIZE])
{
	const char *chip = chip_meant_in(line);
	unsigned int commons = duty_in(line), words = 0;
	bool has_part_number = false;
	char word[WORD_SIZE];

	for (; next_word(&line, word); words++)
		has_part_number |= chip_number(word) >= LEAST_PART_NUMBER;
	if (!commons || (words > FEW_WORDS && !has_part_number))
		return false;

	compose(form, FORM_SIZE, "# %s%s in duty %u", chip_find(chip) ? "" : "chip ",
		*chip ? chip : "NAME", commons);

	return commons != glass->origin.commons || (*chip && !glass_is_for(glass, chip));
}

static bool is_near_dark(const struct glass *glass, const char *line, char form[FORM_SIZE])
{
	char word[WORD_SIZE];
	unsigned int d;

	if (!next_word(&line, word) || *word != 'd' || !parse_uint(word + 1, &d) || !d || d > MAX_D)
		return false;

	compose(form, FORM_SIZE, DARK_PREFIX "%u" DARK_SUFFIX, d);

	return has_word_near(line, "nothing") && glass->parts[d].role == ROLE_UNKNOWN;
}

static void note_slip(const struct glass *glass, const char *line, unsigned int number,
		      bool has_apostrophes)
{
	char form[FORM_SIZE];

	if (number != glass->origin.line && is_near_origin(glass, line, form))
		tell(STATUS_OK, glass->path, number, NO_EFFECT, form);
	else if (is_near_dark(glass, line, form))
		tell(STATUS_OK, glass->path, number, NO_EFFECT " below the header", form);
	else if (!has_apostrophes && has_word_near(line, "apostrophe") &&
		 has_word_near(line, "formula"))
		tell(STATUS_OK, glass->path, number, NO_EFFECT, APOSTROPHE_NOTE);
}

/* Looks at the comments of a parsed @text, and at its title. */
void comments_note_slips(const struct glass *glass, const char *text, size_t header_end)
{
	bool has_apostrophes = strstr(text, APOSTROPHE_NOTE);
	const char *line = text, *end;

	for (unsigned int number = 1; *line; number++, line = *end ? end + 1 : end) {
		end = strchrnul(line, '\n');
		if (end < text + header_end || line[strspn(line, " \t,;\"")] == '#')
			note_slip(glass, line, number, has_apostrophes);
	}
}
