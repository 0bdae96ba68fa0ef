/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TERMINAL_H
#define LC758XXCTL_TERMINAL_H

#include "util/util.h"

#define ANSWER_SIZE	256

/* What terminal_choose() returns if there is no choice */
enum { CHOICE_END = -1, CHOICE_BAD = -2 };

void terminal_hold_signals(void);
void terminal_release_signals(void);
bool terminal_sleep(unsigned int ms);
bool terminal_ask(const char *prompt, char answer[ANSWER_SIZE]);
int terminal_choose(const char *prompt, const char *const *words, int unsure,
		    char remark[ANSWER_SIZE]);
bool terminal_is_interactive(void);
bool terminal_shows_output(void);

#endif
