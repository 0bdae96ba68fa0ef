// SPDX-License-Identifier: GPL-2.0-only
/* on, off, toggle, clear and fill: switching some segments, or all */

#include "commands/commands.h"
#include "display/turn.h"
#include "glass/select.h"

static int switch_named(const struct display *display, char **names, bool clear, bool flip)
{
	static const struct segments none;
	struct segments set;
	int ret;

	ret = select_segments(&display->pinout, &display->glass, names, &set);
	if (ret)
		return ret;

	return display_change(display, clear ? &set : &none, flip ? &set : &none);
}

int cmd_on(struct display *display, const struct options *options)
{
	return switch_named(display, options->args, true, true);
}

int cmd_off(struct display *display, const struct options *options)
{
	return switch_named(display, options->args, true, false);
}

int cmd_toggle(struct display *display, const struct options *options)
{
	return switch_named(display, options->args, false, true);
}

static int switch_all(const struct display *display, bool lit)
{
	struct turn turn = turn_of_all(display);
	struct segments picture = {};
	glob_t found;
	int ret;

	ret = turn_take(&turn);
	if (ret)
		return ret;

	ret = display_stop_message(display, "message");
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

int cmd_clear(struct display *display, const struct options *options)
{
	return switch_all(display, false);
}

int cmd_fill(struct display *display, const struct options *options)
{
	return switch_all(display, true);
}
