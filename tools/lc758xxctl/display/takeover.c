// SPDX-License-Identifier: GPL-2.0-only
/* Borrows a display, and gives it back as it was */

#include <stdlib.h>
#include <string.h>

#include "display/takeover.h"
#include "terminal/terminal.h"

/* @neutral is the value with which the glass shows just the bitmap. */
static const struct {
	const char *pattern, *neutral;
} kinds[] = {
	{ "message", "" },
	{ FIELD_MESSAGES, "" },
	{ "blank", "0" },
	{ "power_save", "0" },
	{ "blink", "" },
};

struct setting {
	char name[NAME_MAX];
	char value[ATTR_SIZE];
	const char *neutral;
};

static void save_settings(struct takeover *takeover, const char *pattern, const char *neutral)
{
	const char *dir = takeover->display->dir;
	glob_t found;

	sysfs_find(dir, pattern, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct setting *setting;

		takeover->settings = grow(takeover->settings, ++takeover->count, sizeof(*setting));
		setting = &takeover->settings[takeover->count - 1];
		compose(setting->name, sizeof(setting->name), "%s", sysfs_match(dir, &found, i));
		sysfs_get(dir, setting->name, setting->value, sizeof(setting->value));
		setting->neutral = neutral;
	}
	globfree(&found);
}

/* Writes only what differs, and goes on after an error so as to restore all it can. */
static int apply_settings(const struct takeover *takeover, bool neutral)
{
	const struct display *display = takeover->display;
	char now[ATTR_SIZE];
	int ret = 0;

	for (size_t i = 0; i < takeover->count; i++) {
		const struct setting *setting = &takeover->settings[i];
		const char *value = neutral ? setting->neutral : setting->value;

		if (!sysfs_get(display->dir, setting->name, now, sizeof(now)))
			continue;
		if (strcmp(now, value) && display_set(display, setting->name, value))
			ret = STATUS_SYSTEM;
	}

	return ret;
}

/* On success, signals are held until takeover_end(). */
int takeover_begin(struct takeover *takeover, const struct display *display)
{
	int ret;

	ret = display_claim(display);
	if (ret)
		return ret;

	ret = display_read(display, &takeover->picture);
	if (ret)
		return ret;

	takeover->display = display;
	takeover->settings = NULL;
	takeover->count = 0;
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		save_settings(takeover, kinds[i].pattern, kinds[i].neutral);

	terminal_hold_signals();
	ret = apply_settings(takeover, true);

	return ret ? takeover_end(takeover, ret) : 0;
}

/* Returns @status, unless the display could not be restored. */
int takeover_end(const struct takeover *takeover, int status)
{
	/* The picture comes last, because the message draws over it. */
	if (apply_settings(takeover, false))
		status = STATUS_SYSTEM;
	if (display_write(takeover->display, &takeover->picture))
		status = STATUS_SYSTEM;

	free(takeover->settings);
	terminal_release_signals();

	return status;
}
