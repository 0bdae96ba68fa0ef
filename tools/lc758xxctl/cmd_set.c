// SPDX-License-Identifier: GPL-2.0-only
/* on, off, toggle, clear and fill */

#include "commands.h"
#include "segments.h"

static int change(const struct display *display, char **args, bool clear, bool flip)
{
	static const struct picture none;
	struct picture set;
	int ret;

	ret = segments_select(&display->wiring, &display->glass, args, &set);
	if (ret)
		return ret;

	return display_change(display, clear ? &set : &none, flip ? &set : &none);
}

int cmd_on(struct display *display, const struct options *options)
{
	return change(display, options->args, true, true);
}

int cmd_off(struct display *display, const struct options *options)
{
	return change(display, options->args, true, false);
}

int cmd_toggle(struct display *display, const struct options *options)
{
	return change(display, options->args, false, true);
}

static int set_all(const struct display *display, bool lit)
{
	struct picture picture = {};
	char message[ATTR_SIZE];
	int ret;

	/* A message that scrolls would be back with its next step. */
	if (sysfs_get(display->dir, "message", message, sizeof(message)) && *message) {
		ret = display_set(display, "message", "");
		if (ret)
			return ret;
	}

	for (unsigned int d = 1; d <= wiring_segments(&display->wiring); d++)
		picture_set(&picture, d, lit);

	return display_write(display, &picture);
}

int cmd_clear(struct display *display, const struct options *options)
{
	return set_all(display, false);
}

int cmd_fill(struct display *display, const struct options *options)
{
	return set_all(display, true);
}
