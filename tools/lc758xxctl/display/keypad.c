// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's keys, through its event device
 *
 * A key without a code gives the same event as it goes down and as it goes up. So each is lent
 * a code that means nothing, and the caller holds the signals until it has closed the keypad.
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/keypad.h"

#define EVENT_DEVICE	"device/input/input*/event*"
#define LENT_CODE(kd)	(BTN_TRIGGER_HAPPY + (kd))

/* Returns whether the display has an event device. */
bool keypad_find(const struct display *display, char path[PATH_MAX])
{
	int folder = strrchr(display->path, '/') - display->path;
	glob_t found;

	*path = '\0';
	sysfs_find(display->dir, EVENT_DEVICE, &found);
	if (found.gl_pathc)
		compose(path, PATH_MAX, "%.*s/input%s", folder, display->path,
			strrchr(*found.gl_pathv, '/'));
	globfree(&found);

	return *path;
}

static void lend_codes(struct keypad *keypad)
{
	for (unsigned int kd = 1; kd <= LC758XX_NUM_KEYS; kd++) {
		unsigned int entry[] = { kd, KEY_RESERVED };

		if (ioctl(keypad->fd, EVIOCGKEYCODE, entry) || entry[1] != KEY_RESERVED)
			continue;

		entry[1] = LENT_CODE(kd);
		if (!ioctl(keypad->fd, EVIOCSKEYCODE, entry))
			keypad->lent |= BIT(kd);
	}
}

/* With @alone, no other program gets the keys meanwhile. */
int keypad_open(struct keypad *keypad, const struct display *display, bool alone)
{
	char path[PATH_MAX];

	if (!keypad_find(display, path))
		return fail("%s has no keys; they need --do or do-gpios, and evdev", display->path);

	*keypad = (struct keypad){ .fd = open(path, O_RDONLY | O_NONBLOCK) };
	if (keypad->fd < 0)
		return fail("%s: %s; for the keys, run as root or join the group input", path,
			    strerror(errno));

	if (alone && ioctl(keypad->fd, EVIOCGRAB, 1)) {
		fail("%s: %s; stop the program that holds the keys", path, strerror(errno));
		close(keypad->fd);
		return STATUS_SYSTEM;
	}

	lend_codes(keypad);

	return 0;
}

/* Another process of the tool may have lent it, which only the key's number @kd can tell. */
static bool is_lent(const struct keypad *keypad, unsigned int kd, unsigned int code)
{
	if (code < LENT_CODE(1) || code > LENT_CODE(LC758XX_NUM_KEYS))
		return false;

	return code == LENT_CODE(kd) || (keypad->lent & BIT(code - LENT_CODE(0)));
}

/* Returns false if nothing more has happened yet, or if the status is now an error. */
bool keypad_read(struct keypad *keypad, struct key_change *change)
{
	struct input_event event;
	ssize_t len;

	while ((len = read(keypad->fd, &event, sizeof(event))) > 0) {
		unsigned int kd = keypad->scanned;

		/* Any other event parts a scan code from what follows, SYN_DROPPED too. */
		keypad->scanned = 0;
		if (event.type == EV_MSC && event.code == MSC_SCAN && event.value >= 1 &&
		    event.value <= LC758XX_NUM_KEYS)
			keypad->scanned = event.value;

		/* The value 2 is the kernel's repeat. */
		if (event.type != EV_KEY || event.value > 1)
			continue;

		*change = (struct key_change){ kd, event.code, event.value };
		if (is_lent(keypad, kd, event.code))
			*change = (struct key_change){ event.code - LENT_CODE(0), 0, event.value };

		return true;
	}

	if (!len || errno != EAGAIN)
		keypad->status = fail("the keys have gone: %s", strerror(len ? errno : ENODEV));

	return false;
}

/* Returns its status. */
int keypad_close(struct keypad *keypad)
{
	for (unsigned int kd = 1; kd <= LC758XX_NUM_KEYS; kd++)
		if (keypad->lent & BIT(kd))
			ioctl(keypad->fd, EVIOCSKEYCODE, (unsigned int []){ kd, KEY_RESERVED });
	close(keypad->fd);

	return keypad->status;
}
