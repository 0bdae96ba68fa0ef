/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TAKEOVER_H
#define LC758XXCTL_TAKEOVER_H

#include "display/display.h"

/* What a display showed, and how, before a command took it over */
struct takeover {
	const struct display *display;
	struct segments picture;
	struct saved_attribute *saved;
	size_t count;
};

int takeover_begin(struct takeover *takeover, const struct display *display);
int takeover_end(const struct takeover *takeover, int status);

int takeover_remember(struct takeover *takeover, const struct display *display);
int takeover_restore(const struct takeover *takeover);
void takeover_forget(const struct takeover *takeover);

#endif
