/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_EDITOR_H
#define LC758XXCTL_EDITOR_H

#include "terminal/terminal.h"

bool editor_is_usable(void);
bool editor_ask(const char *prompt, char answer[ANSWER_SIZE], const struct asking *how);

#endif
