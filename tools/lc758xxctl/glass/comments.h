/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_COMMENTS_H
#define LC758XXCTL_COMMENTS_H

#include "glass/glass.h"

/* The comment that records a D number which lights nothing */
#define DARK_PREFIX	"# D"
#define DARK_SUFFIX	" lights nothing"

/* With this comment, a name's first apostrophe is not part of it. */
#define APOSTROPHE_NOTE	"# An apostrophe keeps a name from being read as a formula or a number."

int comment_parse_origin(struct glass *glass, const char *s, unsigned int line);
bool comment_parse_dark(const char *s, unsigned int *d);
void comments_note_slips(const struct glass *glass, const char *text, size_t header_end);

#endif
