/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_INTERLUDE_H
#define LC758XXCTL_INTERLUDE_H

#include "text/text.h"

/* How often an interlude must look whether it is to go on */
#define INTERLUDE_POLL_MS	20

/* What a field or a matrix shows: the driver's message, or else these segments of its own */
struct sight {
	char message[ATTR_SIZE];
	struct segments lit;
};

struct interlude {
	const struct text *text;
	struct sight before, own;
};

void text_look(const struct text *text, struct sight *sight);
void interlude_begin(struct interlude *interlude, const struct text *text);
bool interlude_goes_on(const struct interlude *interlude);
int interlude_end(const struct interlude *interlude);

#endif
