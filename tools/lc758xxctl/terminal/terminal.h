/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TERMINAL_H
#define LC758XXCTL_TERMINAL_H

#include "util/util.h"

#define ANSWER_SIZE	256
#define NO_TICKS	(-1)

/**
 * struct asking - what goes on while a question waits for its answer
 * @tick: if not NULL, is called every @tick_ms and when @fd can be read; false ends the wait
 * @tick_ms: see @tick; or %NO_TICKS
 * @fd: another file to wait for, or 0
 * @complete: if not NULL, gives the words that Tab offers, and NULL after the last
 * @context: for those two
 * @hangup_fd: a file whose hangup calls @tick too, or 0
 */
struct asking {
	bool (*tick)(void *context);
	int tick_ms;
	int fd;
	const char *(*complete)(void *context, size_t index);
	void *context;
	int hangup_fd;
};

void terminal_hold_signals(void);
void terminal_release_signals(void);
bool terminal_is_interrupted(void);
bool terminal_sleep(unsigned int ms);
bool terminal_print(const char *line);
bool terminal_wait(int fd, int ms);
int terminal_read_error(void);
bool terminal_read_byte(char *c, const struct asking *how);
bool terminal_read_line(char *line, size_t size, const struct asking *how);
bool terminal_is_interactive(void);
bool terminal_shows_output(void);
unsigned int terminal_columns(void);

#endif
