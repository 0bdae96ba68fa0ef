/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_KEYCODES_H
#define LC758XXCTL_KEYCODES_H

#include "util/util.h"

#define MAX_KEYCODE	0x2ff

const char *keycode_name(size_t index);
const char *keycode_find_name(unsigned int code);

/* What to say of a word that keycode_parse() refuses */
#define NO_KEYCODE	"'%s' is neither a key's name, such as KEY_VOLUMEUP, nor a key code"

bool keycode_parse(const char *s, unsigned int *code);

#endif
