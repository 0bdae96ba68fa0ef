// SPDX-License-Identifier: GPL-2.0-only
/* The user presses each key and names it, in either order. */

#include <ctype.h>
#include <stdio.h>
#include <unistd.h>

#include "display/keypad.h"
#include "glass/keycodes.h"
#include "map/keys.h"

/* The keys, and the KD number that went down last, until it is dealt with */
struct watch {
	struct keypad keypad;
	unsigned int pressed;
};

/* Returns whether to go on waiting. */
static bool read_events(void *context)
{
	struct watch *watch = context;
	struct key_change change;

	while (!watch->pressed && keypad_read(&watch->keypad, &change))
		if (change.down)
			watch->pressed = change.kd;

	return !watch->pressed && !watch->keypad.status;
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

/* Any answer skips a dead key. But a line that a script has sent ahead is the next name. */
static bool ask_for_key(struct watch *watch, char name[ANSWER_SIZE])
{
	const struct asking key = { read_events, INT_MAX, watch->keypad.fd, NULL, watch };
	char prompt[2 * ANSWER_SIZE], typed[ANSWER_SIZE];

	if (!terminal_is_interactive() && terminal_wait(STDIN_FILENO, 0)) {
		fprintf(stderr, "Press the key that is %s\n", name);
		while (read_events(watch) && terminal_wait(watch->keypad.fd, -1))
			;
		return watch->pressed;
	}

	compose(prompt, sizeof(prompt), "Press the key that is %s, or Enter to skip it:", name);
	if (!terminal_ask_with(prompt, typed, &key))
		return watch->pressed;

	fprintf(stderr, "  %s is skipped\n", name);
	*name = '\0';

	return !is_order(typed, ":quit");
}

/* Returns false when the user has done. */
static bool ask(struct map *map, struct watch *watch, char typed[ANSWER_SIZE])
{
	const struct asking either = { read_events, INT_MAX, watch->keypad.fd, complete, watch };
	const struct asking name = { .complete = complete };
	char prompt[ANSWER_SIZE];
	const struct part *part;
	unsigned int code;

	watch->pressed = 0;
	if (terminal_ask_with("Press a key of the faceplate, or Enter to end:", typed, &either)) {
		if (!*typed || is_order(typed, ":quit"))
			return false;

		return !keycode_parse(typed, &code) || ask_for_key(watch, typed);
	}

	if (!watch->pressed)
		return false;

	part = &map->edit.glass.parts[KEY_PART(watch->pressed)];
	compose(prompt, sizeof(prompt), "KD%u (%s)?", watch->pressed,
		part->role == ROLE_KEY ? part->name : "no name yet");

	return terminal_ask_with(prompt, typed, &name) && !is_order(typed, ":quit");
}

int map_keys(struct map *map)
{
	char typed[ANSWER_SIZE];
	struct watch watch = {};
	unsigned int code;
	int ret, status;

	/* A key that is KEY_POWER already must not shut the system down. */
	ret = keypad_open(&watch.keypad, map->display, true);
	if (ret)
		return ret;

	fputs("Name each key as the kernel does, such as KEY_VOLUMEUP. :none forgets a key.\n",
	      stderr);
	while (!ret && ask(map, &watch, typed)) {
		/* This is a preset button, and not the code of Escape. */
		if (isdigit((unsigned char)*typed) && !typed[1])
			compose(typed, sizeof(typed), "KEY_%c", *typed);

		if (watch.pressed && is_order(typed, ":none"))
			ret = record(map, watch.pressed, "");
		else if (keycode_parse(typed, &code))
			ret = record(map, watch.pressed, typed);
		else if (*typed)
			ret = reject(NO_KEYCODE, typed);

		if (ret == STATUS_INPUT && terminal_is_interactive())
			ret = 0;
	}
	status = keypad_close(&watch.keypad);

	return ret ? ret : status;
}
