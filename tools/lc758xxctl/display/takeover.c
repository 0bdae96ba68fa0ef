// SPDX-License-Identifier: GPL-2.0-only
/* Borrows a display, and gives it back as it was */

#include <stdlib.h>
#include <string.h>

#include "display/takeover.h"
#include "display/turn.h"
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

/* What else a display loses when it starts again. The duty changes the meaning of others. */
static const char *const lasting[] = {
	"duty", "bias", "contrast", "ports", "frame_rate_hz", "blink_period_ms", "refresh_ms",
	"full_updates", "align", "scroll_step_ms", "digits-*/align", "digits-*/scroll_step_ms",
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

static int save(struct takeover *takeover, const struct display *display, bool everything)
{
	struct turn turn = turn_of_all(display);
	int ret;

	ret = display_claim(display);
	if (ret)
		return ret;

	turn_borrow(&turn);
	ret = display_read(display, &takeover->picture);
	if (ret)
		return ret;

	takeover->display = display;
	takeover->settings = NULL;
	takeover->count = 0;
	for (size_t i = 0; everything && i < ARRAY_SIZE(lasting); i++)
		save_settings(takeover, lasting[i], NULL);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		save_settings(takeover, kinds[i].pattern, kinds[i].neutral);

	return 0;
}

/* Changes nothing. takeover_restore() or takeover_forget() follows. */
int takeover_remember(struct takeover *takeover, const struct display *display)
{
	return save(takeover, display, true);
}

void takeover_forget(const struct takeover *takeover)
{
	free(takeover->settings);
}

int takeover_restore(const struct takeover *takeover)
{
	/* The picture comes last, because the message draws over it. */
	int ret = apply_settings(takeover, false);

	if (display_write(takeover->display, &takeover->picture))
		ret = STATUS_SYSTEM;
	takeover_forget(takeover);

	return ret;
}

/* On success, signals are held until takeover_end(). */
int takeover_begin(struct takeover *takeover, const struct display *display)
{
	int ret;

	ret = save(takeover, display, false);
	if (ret)
		return ret;

	terminal_hold_signals();
	ret = apply_settings(takeover, true);

	return ret ? takeover_end(takeover, ret) : 0;
}

/* Returns @status, unless the display could not be restored. */
int takeover_end(const struct takeover *takeover, int status)
{
	if (takeover_restore(takeover))
		status = STATUS_SYSTEM;
	terminal_release_signals();

	return status;
}
