// SPDX-License-Identifier: GPL-2.0-only
/* The user presses each key and names it, in either order. */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "glass/keycodes.h"
#include "map/keys.h"

#define EVENT_DEVICE	"device/input/input*/event*"

/**
 * struct keypad - the display's event device
 * @fd: the open device
 * @lent: a bit for each KD number that has a code only for the time of the questions
 * @scanned: the KD number of the last scan code, which the key's own event follows
 * @pressed: the KD number that went down last, until it is dealt with
 * @status: an error of reading it
 */
struct keypad {
	int fd;
	u32 lent;
	unsigned int scanned;
	unsigned int pressed;
	int status;
};

static bool find_device(const struct display *display, char path[PATH_MAX])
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

bool map_has_keys(const struct map *map)
{
	char path[PATH_MAX];

	return find_device(map->display, path);
}

/* A key without a code gives the same event as it goes down and as it goes up. */
static void lend_codes(struct keypad *keypad)
{
	for (unsigned int kd = 1; kd <= LC758XX_NUM_KEYS; kd++) {
		unsigned int entry[] = { kd, KEY_RESERVED };

		if (ioctl(keypad->fd, EVIOCGKEYCODE, entry) || entry[1] != KEY_RESERVED)
			continue;

		entry[1] = BTN_TRIGGER_HAPPY + kd;
		if (!ioctl(keypad->fd, EVIOCSKEYCODE, entry))
			keypad->lent |= BIT(kd);
	}
}

static void take_codes_back(const struct keypad *keypad)
{
	for (unsigned int kd = 1; kd <= LC758XX_NUM_KEYS; kd++)
		if (keypad->lent & BIT(kd))
			ioctl(keypad->fd, EVIOCSKEYCODE, (unsigned int []){ kd, KEY_RESERVED });
}

/* Returns whether to go on waiting. */
static bool read_events(void *context)
{
	struct keypad *keypad = context;
	struct input_event event;
	ssize_t len = -1;

	errno = EAGAIN;
	while (!keypad->pressed && (len = read(keypad->fd, &event, sizeof(event))) > 0) {
		/* Any other event parts a scan code from what follows, SYN_DROPPED too. */
		if (event.type == EV_KEY && event.value == 1)
			keypad->pressed = keypad->scanned;
		keypad->scanned = 0;
		if (event.type == EV_MSC && event.code == MSC_SCAN && event.value >= 1 &&
		    event.value <= LC758XX_NUM_KEYS)
			keypad->scanned = event.value;
	}

	if (!keypad->pressed && (!len || errno != EAGAIN))
		keypad->status = fail("the keys have gone: %s", strerror(len ? errno : ENODEV));

	return !keypad->pressed && !keypad->status;
}

static const char *complete(void *context, size_t index)
{
	return keycode_name(index);
}

static int record(struct map *map, unsigned int kd, const char *typed)
{
	const struct meaning meaning = { *typed ? "key" : "", typed, "" };
	int ret;

	ret = map_record(map, KEY_PART(kd), &meaning);
	if (!ret && *typed)
		fprintf(stderr, "  KD%u is %s\n", kd, typed);

	return ret;
}

/* Returns false when the user has done. */
static bool ask(struct map *map, struct keypad *keypad, char typed[ANSWER_SIZE])
{
	const struct asking either = { read_events, INT_MAX, keypad->fd, complete, keypad };
	const struct asking name = { .complete = complete };
	char prompt[ANSWER_SIZE];
	const struct part *part;
	unsigned int code;

	keypad->pressed = 0;
	if (terminal_ask_with("Press a key of the faceplate, or Enter to end:", typed, &either)) {
		if (!*typed || is_order(typed, ":quit"))
			return false;
		if (!keycode_parse(typed, &code))
			return true;

		fprintf(stderr, "Press the key that is %s\n", typed);
		while (read_events(keypad) && terminal_wait(keypad->fd, -1))
			;
		return keypad->pressed;
	}

	if (!keypad->pressed)
		return false;

	part = &map->edit.glass.parts[KEY_PART(keypad->pressed)];
	compose(prompt, sizeof(prompt), "KD%u (%s)?", keypad->pressed,
		part->role == ROLE_KEY ? part->name : "no name yet");

	return terminal_ask_with(prompt, typed, &name) && !is_order(typed, ":quit");
}

int map_keys(struct map *map)
{
	char path[PATH_MAX], typed[ANSWER_SIZE];
	struct keypad keypad = {};
	unsigned int code;
	int ret = 0;

	if (!find_device(map->display, path))
		return fail("%s has no keys; they need --do or do-gpios, and evdev",
			    map->display->path);

	keypad.fd = open(path, O_RDONLY | O_NONBLOCK);
	if (keypad.fd < 0)
		return fail("%s: %s; for the keys, run as root or join the group input", path,
			    strerror(errno));

	/* A key that is KEY_POWER already must not shut the system down. */
	if (ioctl(keypad.fd, EVIOCGRAB, 1)) {
		ret = fail("%s: %s; stop the program that holds the keys", path, strerror(errno));
		close(keypad.fd);
		return ret;
	}

	lend_codes(&keypad);
	fputs("Name each key as the kernel does, such as KEY_VOLUMEUP. :none forgets a key.\n",
	      stderr);
	while (!ret && ask(map, &keypad, typed)) {
		/* This is a preset button, and not the code of Escape. */
		if (isdigit((unsigned char)*typed) && !typed[1])
			compose(typed, sizeof(typed), "KEY_%c", *typed);

		if (keypad.pressed && is_order(typed, ":none"))
			ret = record(map, keypad.pressed, "");
		else if (keycode_parse(typed, &code))
			ret = record(map, keypad.pressed, typed);
		else if (*typed)
			ret = reject(NO_KEYCODE, typed);

		if (ret == STATUS_INPUT && terminal_is_interactive())
			ret = 0;
	}
	take_codes_back(&keypad);
	close(keypad.fd);

	return ret ? ret : keypad.status;
}
