/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_KEYPAD_H
#define LC758XXCTL_KEYPAD_H

#include "display/display.h"

/**
 * struct keypad - a display's event device
 * @fd: the open device
 * @lent: a bit for each KD number that has a code only while it is open
 * @scanned: the KD number of the last scan code, which the key's own event follows
 * @status: an error of reading it
 */
struct keypad {
	int fd;
	u32 lent;
	unsigned int scanned;
	int status;
};

/**
 * struct key_change - a press or a release
 * @kd: the key's number, or 0 if the kernel has let go of it by itself
 * @code: its own code, or 0 if it has none
 * @down: it is a press
 */
struct key_change {
	unsigned int kd, code;
	bool down;
};

bool keypad_find(const struct display *display, char path[PATH_MAX]);
int keypad_open(struct keypad *keypad, const struct display *display, bool alone);
bool keypad_read(struct keypad *keypad, struct key_change *change);
int keypad_close(struct keypad *keypad);

#endif
