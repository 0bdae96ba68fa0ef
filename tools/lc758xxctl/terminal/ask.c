// SPDX-License-Identifier: GPL-2.0-only
/* Questions to the user */

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "terminal/ask.h"
#include "terminal/editor.h"

static void tidy(char *answer)
{
	size_t len = 0;

	for (const char *c = answer; *c; c++)
		if (len || !isspace((unsigned char)*c))
			answer[len++] = iscntrl((unsigned char)*c) ? ' ' : *c;

	while (len && answer[len - 1] == ' ')
		len--;
	answer[len] = '\0';
}

/*
 * Prompts on standard error, and reads a line, trimmed and cut to size.
 * Returns false at the end of the input, if a signal has come, or if a tick says so.
 */
bool terminal_ask_with(const char *prompt, char answer[ANSWER_SIZE], const struct asking *how)
{
	bool answered;

	/* The answer may have been read ahead, and then no wait lets signals in. */
	if (!terminal_sleep(0))
		return false;

	if (editor_is_usable()) {
		answered = editor_ask(prompt, answer, how);
	} else {
		fprintf(stderr, "%s%c", prompt, terminal_is_interactive() ? ' ' : '\n');
		answered = terminal_read_line(answer, ANSWER_SIZE, how);
	}

	if (!answered && terminal_is_interactive())
		fputc('\n', stderr);
	tidy(answer);

	return answered && !terminal_is_interrupted();
}

bool terminal_ask(const char *prompt, char answer[ANSWER_SIZE])
{
	return terminal_ask_with(prompt, answer, &(struct asking){});
}

/* These start as "no" does, and mean that the user cannot tell. */
static bool is_unsure(const char *answer)
{
	static const char *const phrases[] = {
		"no idea", "no clue", "no scope", "no meter", "not sure", "n/a", "?",
	};

	for (size_t i = 0; i < ARRAY_SIZE(phrases); i++)
		if (scan_word(&answer, phrases[i]))
			return true;

	return false;
}

/*
 * Asks for one of @words, which may be shortened and have a remark after it.
 * Returns its index. A person is asked again after a bad answer; a script is not.
 */
int terminal_choose(const char *prompt, const char *const *words, int unsure,
		    char remark[ANSWER_SIZE])
{
	char answer[ANSWER_SIZE];

	while (terminal_ask(prompt, answer)) {
		size_t len = strcspn(answer, " ,:");

		compose(remark, ANSWER_SIZE, "%s", answer);
		if (is_unsure(answer))
			return unsure;

		compose(remark, ANSWER_SIZE, "%s", answer + len + strspn(answer + len, " ,:"));
		for (int i = 0; len && words[i]; i++)
			if (!strncasecmp(answer, words[i], len))
				return i;

		reject("'%s' is none of %s", answer, strrchr(prompt, '['));
		if (!terminal_is_interactive())
			return CHOICE_BAD;
	}

	return CHOICE_END;
}
