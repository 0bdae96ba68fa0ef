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

#define FORM_SIZE	sizeof(APOSTROPHE_NOTE)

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

/* Gives the comment that @line nearly is, if that would tell the tool something new. */
static bool find_form(const struct glass *glass, bool apostrophes, const char *line,
		      char form[FORM_SIZE])
{
	const struct lc758xx_chip *chip = chip_meant_in(line);
	unsigned int commons = duty_in(line), d;
	char word[WORD_SIZE];
	const char *first = word;

	*form = '\0';
	if (commons && commons != glass->origin.commons)
		compose(form, FORM_SIZE, "# %s in duty %u", chip ? chip->name : "chip NAME",
			commons);
	else if (!apostrophes && has_word_near(line, "apostrophe") &&
		 has_word_near(line, "formula"))
		compose(form, FORM_SIZE, APOSTROPHE_NOTE);
	else if (has_word_near(line, "nothing") && next_word(&line, word) &&
		 scan_word(&first, "d") && parse_uint(first, &d) && d && d <= MAX_D &&
		 glass->parts[d].role == ROLE_UNKNOWN)
		compose(form, FORM_SIZE, DARK_PREFIX "%u" DARK_SUFFIX, d);

	return *form;
}

/* Looks at the comments of a parsed @text, and at its title. */
void comments_note_slips(const struct glass *glass, const char *text, size_t header_end)
{
	bool apostrophes = strstr(text, APOSTROPHE_NOTE);
	const char *line = text, *end;
	char form[FORM_SIZE];

	for (unsigned int number = 1; *line; number++, line = *end ? end + 1 : end) {
		end = strchrnul(line, '\n');
		if (end >= text + header_end && line[strspn(line, " \t,;\"")] != '#')
			continue;

		if (find_form(glass, apostrophes, line, form))
			tell(STATUS_OK, glass->path, number,
			     "this line has no effect; if it should, write just '%s'", form);
	}
}
