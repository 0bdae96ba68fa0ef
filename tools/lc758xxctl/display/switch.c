// SPDX-License-Identifier: GPL-2.0-only
/* Switching some segments of a display, or all */

#include "display/display.h"
#include "glass/select.h"

int display_switch(const struct display *display, char **args, enum switching how)
{
	static const struct segments none;
	struct segments set;
	int ret;

	ret = select_segments(&display->pinout, &display->glass, args, &set);
	if (ret)
		return ret;

	return display_change(display, how == SWITCH_TOGGLE ? &none : &set,
			      how == SWITCH_OFF ? &none : &set);
}

int display_set_all(const struct display *display, bool lit)
{
	struct segments picture = {};
	char message[ATTR_SIZE];
	int ret;

	/* A message that scrolls would be back with its next step. */
	if (sysfs_get(display->dir, "message", message, sizeof(message)) && *message) {
		ret = display_set(display, "message", "");
		if (ret)
			return ret;
	}

	for (unsigned int d = 1; d <= pinout_segments(&display->pinout); d++)
		segments_put(&picture, d, lit);

	return display_write(display, &picture);
}
