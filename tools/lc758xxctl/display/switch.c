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

/* A message that scrolls would be back with its next step. */
int display_stop_message(const struct display *display, const char *name)
{
	char message[ATTR_SIZE];

	if (!sysfs_get(display->dir, name, message, sizeof(message)) || !*message)
		return 0;

	return display_set(display, name, "");
}

int display_set_all(const struct display *display, bool lit)
{
	int ret = display_stop_message(display, "message");
	struct segments picture = {};
	glob_t found;

	sysfs_find(display->dir, FIELD_MESSAGES, &found);
	for (size_t i = 0; !ret && i < found.gl_pathc; i++)
		ret = display_stop_message(display, sysfs_match(display->dir, &found, i));
	globfree(&found);
	if (ret)
		return ret;

	for (unsigned int d = 1; d <= pinout_segments(&display->pinout); d++)
		segments_put(&picture, d, lit);

	return display_write(display, &picture);
}
