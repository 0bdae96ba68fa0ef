// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting, for time or for input
 *
 * While signals are held, they get in only during these waits. A command thus
 * never stops halfway through a change, and can put the display back first.
 */

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "terminal/terminal.h"

static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
static sigset_t usual_mask, held;
static sig_atomic_t caught;
static int read_error;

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

bool terminal_is_interrupted(void)
{
	return caught;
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
bool terminal_read_byte(char *c, const struct asking *how)
{
	struct pollfd fds[] = {
		{ .fd = STDIN_FILENO, .events = POLLIN }, { .fd = how->fd, .events = POLLIN },
	};
	int ready;

	for (;;) {
		ready = wait_for(fds, how->fd ? 2 : 1, how->tick ? (int)how->tick_ms : -1);
		if (ready > 0 && fds[0].revents)
			return read_ready_byte(c);
		if (ready < 0 || !how->tick(how->context))
			return false;
	}
}

/* Reads a line, less its end and cut to size. Returns false if none is left. */
bool terminal_read_line(char *line, size_t size, const struct asking *how)
{
	size_t len = 0;
	char c = '\0';
	bool any;

	while (terminal_read_byte(&c, how) && c != '\n')
		if (len < size - 1)
			line[len++] = c ? c : ' ';

	any = c == '\n' || len;
	if (len && line[len - 1] == '\r')
		len--;
	line[len] = '\0';

	return any;
}
