/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SESSION_H
#define LC758XXCTL_SESSION_H

#include "display.h"

#define NUM_SETTINGS	9

/* What a display showed, and how, before walk, map or check took it over */
struct session {
	const struct display *display;
	struct picture picture;
	char values[NUM_SETTINGS][ATTR_SIZE];
};

int session_begin(struct session *session, const struct display *display);
int session_reset(const struct session *session);
int session_end(const struct session *session, int status);

#endif
