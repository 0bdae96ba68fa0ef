// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting, for time or for an answer
 *
 * While signals are held, they get in only during these waits. A command thus
 * never stops halfway through a change, and can put the display back first.
 */

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "terminal/terminal.h"

static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
static sigset_t usual_mask, held;
static sig_atomic_t caught;
static int read_error;
static const struct asking plainly, *asking = &plainly;

static void catch_signal(int number)
{
	caught = number;
}

/* A signal that is ignored, as under nohup, stays so. */
void terminal_hold_signals(void)
{
	struct sigaction action = { .sa_handler = catch_signal }, old;

	sigemptyset(&held);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		if (!sigaction(signals[i], NULL, &old) && old.sa_handler != SIG_IGN)
			sigaddset(&held, signals[i]);
	sigprocmask(SIG_BLOCK, &held, &usual_mask);

	action.sa_mask = held;
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		if (sigismember(&held, signals[i]))
			sigaction(signals[i], &action, NULL);
}

/* Does not return if a signal has come: the tool dies of it, as its parent expects. */
void terminal_release_signals(void)
{
	flush_output();

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		if (sigismember(&held, signals[i]))
			signal(signals[i], SIG_DFL);
	sigprocmask(SIG_SETMASK, &usual_mask, NULL);

	if (caught)
		raise(caught);
}

static int wait_for(struct pollfd *fds, nfds_t count, int ms)
{
	const struct timespec time = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000L };

	return ppoll(fds, count, ms < 0 ? NULL : &time, &usual_mask);
}

/* Returns false if a signal has come. */
bool terminal_sleep(unsigned int ms)
{
	wait_for(NULL, 0, ms);
	return !caught;
}

/* Returns whether @fd can be read, after @ms at most; a negative time has no end. */
bool terminal_wait(int fd, int ms)
{
	return wait_for(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, ms) > 0;
}

bool terminal_is_interactive(void)
{
	return isatty(STDIN_FILENO);
}

bool terminal_shows_output(void)
{
	return isatty(STDOUT_FILENO);
}

/* A read that fails ends the input, and this returns its errno afterwards. */
int terminal_read_error(void)
{
	return read_error;
}

static bool read_ready_byte(char *c)
{
	ssize_t len = read(STDIN_FILENO, c, 1);

	if (len < 0)
		read_error = errno;

	return len == 1;
}

/* Unbuffered, because ppoll() cannot see into a buffer of stdio. */
bool terminal_read_byte(char *c)
{
	struct pollfd fds[] = {
		{ .fd = STDIN_FILENO, .events = POLLIN }, { .fd = asking->fd, .events = POLLIN },
	};
	int ready;

	for (;;) {
		ready = wait_for(fds, 1 + !!asking->fd, asking->tick ? (int)asking->tick_ms : -1);
		if (ready > 0 && fds[0].revents)
			return read_ready_byte(c);
		if (ready < 0 || !asking->tick(asking->context))
			return false;
	}
}

/* Reads a line, less its end and cut to size. Returns false if none is left. */
bool terminal_read_line(char *line, size_t size)
{
	size_t len = 0;
	char c = '\0';

	while (terminal_read_byte(&c) && c != '\n')
		if (len < size - 1)
			line[len++] = c ?: ' ';
	line[len - (len && line[len - 1] == '\r')] = '\0';

	return c == '\n' || len;
}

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

	/* Input that is always ready would otherwise keep signals out for good. */
	if (!terminal_sleep(0))
		return false;

	asking = how;
	if (editor_is_usable()) {
		answered = editor_ask(prompt, answer, how);
	} else {
		fprintf(stderr, "%s%c", prompt, terminal_is_interactive() ? ' ' : '\n');
		answered = terminal_read_line(answer, ANSWER_SIZE);
	}
	asking = &plainly;

	if (!answered && terminal_is_interactive())
		fputc('\n', stderr);
	tidy(answer);

	return answered && !caught;
}

bool terminal_ask(const char *prompt, char answer[ANSWER_SIZE])
{
	return terminal_ask_with(prompt, answer, &plainly);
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
