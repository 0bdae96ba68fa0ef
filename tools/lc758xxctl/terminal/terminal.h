/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TERMINAL_H
#define LC758XXCTL_TERMINAL_H

#include "util/util.h"

#define ANSWER_SIZE	256

/* What terminal_choose() returns if there is no choice */
enum { CHOICE_END = -1, CHOICE_BAD = -2 };

/**
 * struct asking - what goes on while a question waits for its answer
 * @tick: if not NULL, is called every @tick_ms and when @fd can be read; false ends the wait
 * @tick_ms: see @tick
 * @fd: another file to wait for, or 0
 * @complete: if not NULL, gives the words that Tab offers, and NULL after the last
 * @context: for those two
 */
struct asking {
	bool (*tick)(void *context);
	unsigned int tick_ms;
	int fd;
	const char *(*complete)(void *context, size_t index);
	void *context;
};

void terminal_hold_signals(void);
void terminal_release_signals(void);
bool terminal_sleep(unsigned int ms);
bool terminal_wait(int fd, int ms);
int terminal_read_error(void);
bool terminal_read_byte(char *c);
bool terminal_read_line(char *line, size_t size);
bool terminal_ask_with(const char *prompt, char answer[ANSWER_SIZE], const struct asking *how);
bool terminal_ask(const char *prompt, char answer[ANSWER_SIZE]);
int terminal_choose(const char *prompt, const char *const *words, int unsure,
		    char remark[ANSWER_SIZE]);
bool terminal_is_interactive(void);
bool terminal_shows_output(void);

/* editor.c */
bool editor_is_usable(void);
bool editor_ask(const char *prompt, char answer[ANSWER_SIZE], const struct asking *how);

#endif
