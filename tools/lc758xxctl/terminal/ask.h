/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_ASK_H
#define LC758XXCTL_ASK_H

#include "terminal/terminal.h"

/* What terminal_choose() returns if there is no choice */
enum { CHOICE_END = -1, CHOICE_BAD = -2 };

bool terminal_ask_with(const char *prompt, char answer[ANSWER_SIZE], const struct asking *how);
bool terminal_ask(const char *prompt, char answer[ANSWER_SIZE]);
int terminal_choose(const char *prompt, const char *const *words, int unsure,
		    char remark[ANSWER_SIZE]);

#endif
