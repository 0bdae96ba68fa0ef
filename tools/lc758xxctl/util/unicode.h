/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_UNICODE_H
#define LC758XXCTL_UNICODE_H

#include "util/util.h"

size_t utf8_get(const char *text, unsigned int *c);
size_t utf8_length(const char *s);
int unicode_decode(const char *path, const struct buffer *raw, char **text);

#endif
