// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting, for time or for an answer
 *
 * While signals are held, they get in only during these waits. A command thus
 * never stops halfway through a change, and can put the display back first.
 */

#include <ctype.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "terminal/terminal.h"

static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
static sigset_t usual_mask;
static sig_atomic_t caught;

static void catch_signal(int number)
{
	caught = number;
}

void terminal_hold_signals(void)
{
	struct sigaction action = { .sa_handler = catch_signal };

	sigemptyset(&action.sa_mask);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&action.sa_mask, signals[i]);
	sigprocmask(SIG_BLOCK, &action.sa_mask, &usual_mask);

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaction(signals[i], &action, NULL);
}

/* Does not return if a signal has come: the tool dies of it, as its parent expects. */
void terminal_release_signals(void)
{
	fflush(stdout);

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		signal(signals[i], SIG_DFL);
	sigprocmask(SIG_SETMASK, &usual_mask, NULL);

	if (caught)
		raise(caught);
}

/* Returns false if a signal has come. */
bool terminal_sleep(unsigned int ms)
{
	const struct timespec time = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000L };

	ppoll(NULL, 0, &time, &usual_mask);
	return !caught;
}

bool terminal_is_interactive(void)
{
	return isatty(STDIN_FILENO);
}

bool terminal_shows_output(void)
{
	return isatty(STDOUT_FILENO);
}

/* Unbuffered, because ppoll() cannot see into a buffer of stdio. */
static bool read_char(char *c)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };

	return ppoll(&input, 1, NULL, &usual_mask) > 0 && read(STDIN_FILENO, c, 1) == 1;
}

/*
 * Prompts on standard error, and reads a line, trimmed and cut to size.
 * Returns false at the end of the input, or if a signal has come.
 */
bool terminal_ask(const char *prompt, char answer[ANSWER_SIZE])
{
	size_t len = 0;
	char c = '\0';

	/* Input that is always ready would otherwise keep signals out for good. */
	if (!terminal_sleep(0))
		return false;

	fprintf(stderr, "%s%c", prompt, terminal_is_interactive() ? ' ' : '\n');

	while (read_char(&c) && c != '\n')
		if (len < ANSWER_SIZE - 1 && (len || !isspace((unsigned char)c)))
			answer[len++] = iscntrl((unsigned char)c) ? ' ' : c;

	while (len && answer[len - 1] == ' ')
		len--;
	answer[len] = '\0';

	if (c != '\n' && terminal_is_interactive())
		fputc('\n', stderr);

	return !caught && (c == '\n' || len);
}

/* These start as "no" does, and mean that the user cannot tell. */
static bool is_unsure(const char *answer)
{
	static const char *const phrases[] = { "no idea", "no clue", "no scope", "no meter", "not sure", "n/a", "?" };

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
