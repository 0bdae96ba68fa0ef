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
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "terminal/terminal.h"

static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
static sigset_t usual_mask, held;
static sig_atomic_t caught;
static int read_error;

/* What has been read of standard input beyond the byte that was wanted */
static struct {
	char bytes[64 * 1024];
	size_t pos, len;
} ahead;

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

	/* ppoll() lets no signal in if a file is ready, and some files always are. */
	if (count)
		ppoll(NULL, 0, &(struct timespec){}, &usual_mask);
	if (caught)
		return -1;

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

/* Prints a line at once, for a reader that may never take it. Returns false if that fails. */
bool terminal_print(const char *line)
{
	sigset_t mask;

	sigprocmask(SIG_SETMASK, &usual_mask, &mask);
	if (!caught) {
		puts(line);
		flush_output();
	}
	sigprocmask(SIG_SETMASK, &mask, NULL);

	return !flush_output();
}

/* Returns whether @fd can be read, after @ms at most; a negative time has no end. */
bool terminal_wait(int fd, int ms)
{
	if (fd == STDIN_FILENO && ahead.pos < ahead.len)
		return true;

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

/* The width of the terminal that shows the output, or else the usual one */
unsigned int terminal_columns(void)
{
	struct winsize size = {};

	return !ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) && size.ws_col ? size.ws_col : 80;
}

/* A read that fails ends the input, and this returns its errno afterwards. */
int terminal_read_error(void)
{
	return read_error;
}

/* Waits for input, and reads up to @count bytes of it. */
static bool read_ahead(size_t count, const struct asking *how)
{
	struct pollfd fds[] = {
		{ .fd = STDIN_FILENO, .events = POLLIN },
		{ .fd = how->fd ? how->fd : -1, .events = POLLIN },
		{ .fd = how->hangup_fd ? how->hangup_fd : -1 },
	};
	ssize_t len;
	int ready;

	for (;;) {
		ready = wait_for(fds, ARRAY_SIZE(fds), how->tick ? how->tick_ms : NO_TICKS);
		if (ready > 0 && fds[0].revents)
			break;
		if (ready < 0 || !how->tick(how->context))
			return false;
	}

	len = read(STDIN_FILENO, ahead.bytes, count);
	if (len < 0)
		read_error = errno;
	ahead.pos = 0;
	ahead.len = len < 0 ? 0 : len;

	return ahead.len;
}

static bool take_byte(char *c, size_t count, const struct asking *how)
{
	if (ahead.pos == ahead.len && !read_ahead(count, how))
		return false;

	*c = ahead.bytes[ahead.pos++];

	return true;
}

/* One at a time, since what follows may be meant for the next program. */
bool terminal_read_byte(char *c, const struct asking *how)
{
	return take_byte(c, 1, how);
}

/* Reads a line, less its end and cut to size. Returns false if none is left. */
bool terminal_read_line(char *line, size_t size, const struct asking *how)
{
	size_t len = 0;
	char c = '\0';
	bool any;

	/* The rest of a line that is too long is passed over in large pieces. */
	while (take_byte(&c, len < size - 1 ? 1 : sizeof(ahead.bytes), how) && c != '\n')
		if (len < size - 1)
			line[len++] = c ? c : ' ';

	any = c == '\n' || len;
	if (len && line[len - 1] == '\r')
		len--;
	line[len] = '\0';

	return any;
}
