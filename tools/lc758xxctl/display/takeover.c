// SPDX-License-Identifier: GPL-2.0-only
/* Borrows a display, and gives it back as it was */

#include <string.h>

#include "display/takeover.h"
#include "terminal/terminal.h"

/* @neutral is the value with which the glass shows just the bitmap, where that matters. */
static const struct {
	const char *name, *neutral;
} settings[NUM_SETTINGS] = {
	{ "message", "" },
	{ "blank", "0" },
	{ "power_save", "0" },
	{ "blink", "" },
	{ "blink_period_ms", NULL },
	{ "contrast", NULL },
	{ "frame_rate_hz", NULL },
	{ "ports", NULL },
};

/* Writes only what differs, and goes on after an error so as to restore all it can. */
static int apply_settings(const struct takeover *takeover, bool neutral)
{
	const struct display *display = takeover->display;
	char now[ATTR_SIZE];
	int ret = 0;

	for (size_t i = 0; i < NUM_SETTINGS; i++) {
		const char *value = takeover->values[i];

		if (neutral && settings[i].neutral)
			value = settings[i].neutral;
		if (!sysfs_get(display->dir, settings[i].name, now, sizeof(now)))
			continue;
		if (strcmp(now, value) && display_set(display, settings[i].name, value))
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
	for (size_t i = 0; i < NUM_SETTINGS; i++)
		sysfs_get(display->dir, settings[i].name, takeover->values[i], ATTR_SIZE);

	terminal_hold_signals();
	ret = takeover_reset(takeover);

	return ret ? takeover_end(takeover, ret) : 0;
}

/* Goes back to the settings with which the takeover began. */
int takeover_reset(const struct takeover *takeover)
{
	return apply_settings(takeover, true);
}

/* Returns @status, unless the display could not be restored. */
int takeover_end(const struct takeover *takeover, int status)
{
	/* The picture comes last, because the message draws over it. */
	if (apply_settings(takeover, false))
		status = STATUS_SYSTEM;
	if (display_write(takeover->display, &takeover->picture))
		status = STATUS_SYSTEM;

	terminal_release_signals();

	return status;
}
