// SPDX-License-Identifier: GPL-2.0-only
/* Borrows a display, and gives it back as it was */

#include <string.h>

#include "session.h"
#include "terminal.h"

/* @neutral is the value with which the glass shows just the bitmap, where that matters. */
static const struct {
	const char *name, *neutral;
} settings[NUM_SETTINGS] = {
	{ "message", "" },
	{ "blank", "0" },
	{ "power_save", "0" },
	{ "blink", "" },
	{ "blink_period_ms", NULL },
	{ "bias", NULL },
	{ "contrast", NULL },
	{ "frame_rate_hz", NULL },
	{ "ports", NULL },
};

/* Writes only what differs, and goes on after an error so as to restore all it can. */
static int apply_settings(const struct session *session, bool neutral)
{
	const struct display *display = session->display;
	char now[ATTR_SIZE];
	int ret = 0;

	for (size_t i = 0; i < NUM_SETTINGS; i++) {
		const char *value = session->values[i];

		if (neutral && settings[i].neutral)
			value = settings[i].neutral;
		if (!sysfs_get(display->dir, settings[i].name, now, sizeof(now)))
			continue;
		if (strcmp(now, value) && display_set(display, settings[i].name, value))
			ret = STATUS_SYSTEM;
	}

	return ret;
}

/* On success, signals are held until session_end(). */
int session_begin(struct session *session, const struct display *display)
{
	int ret;

	ret = display_claim(display);
	if (ret)
		return ret;

	ret = display_read(display, &session->picture);
	if (ret)
		return ret;

	session->display = display;
	for (size_t i = 0; i < NUM_SETTINGS; i++)
		sysfs_get(display->dir, settings[i].name, session->values[i], ATTR_SIZE);

	terminal_hold_signals();
	ret = session_reset(session);

	return ret ? session_end(session, ret) : 0;
}

/* Goes back to the settings with which the session began. */
int session_reset(const struct session *session)
{
	return apply_settings(session, true);
}

/* Returns @status, unless the display could not be restored. */
int session_end(const struct session *session, int status)
{
	/* The picture comes last, because the message draws over it. */
	if (apply_settings(session, false))
		status = STATUS_SYSTEM;
	if (display_write(session->display, &session->picture))
		status = STATUS_SYSTEM;

	terminal_release_signals();

	return status;
}
