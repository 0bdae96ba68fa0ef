/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_WORDS_H
#define LC758XXCTL_WORDS_H

#include <stdbool.h>

#define WORD_SIZE	32

bool next_word(const char **s, char word[WORD_SIZE]);
bool is_near(const char *a, const char *b);
bool has_word_near(const char *s, const char *wanted);

#endif
