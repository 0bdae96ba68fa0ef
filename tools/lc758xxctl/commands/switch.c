// SPDX-License-Identifier: GPL-2.0-only
/* on, off, toggle, clear and fill: switching some segments, or all */

#include <string.h>

#include "commands/commands.h"
#include "display/ports.h"
#include "display/turn.h"
#include "glass/select.h"

enum action { ON, OFF, TOGGLE };

/* What is in a clear set goes off, and then what is in a flip set is inverted. Bit 0 is P1. */
struct change {
	struct segments clear, flip;
	unsigned int clear_ports, flip_ports;
};

static void put_segment(struct change *change, unsigned int d, enum action action)
{
	segments_put(&change->clear, d, action != TOGGLE);
	segments_put(&change->flip, d, action != OFF);
}

static void put_port(struct change *change, unsigned int port, enum action action)
{
	if (action != TOGGLE)
		change->clear_ports |= BIT(port - 1);
	if (action != OFF)
		change->flip_ports |= BIT(port - 1);
}

/* Returns how many steps it has. The kernel knows a level of one step as an icon. */
static unsigned int find_steps(const struct glass *glass, const char *name,
			       unsigned int steps[MAX_D])
{
	const char *level = NULL;

	while ((level = glass_next_field(glass, ROLE_STEP, level)))
		if (!strcasecmp(level, name))
			return glass_steps(glass, level, steps);

	steps[0] = glass_find(glass, name);

	return glass->parts[steps[0]].role == ROLE_ICON ? 1 : 0;
}

/* "volume=3" */
static int add_level(const struct display *display, const char *arg, enum action action,
		     struct change *change)
{
	const char *sign = strrchr(arg, '=');
	unsigned int steps[MAX_D], count, lit;
	char name[2 * NAME_SIZE];

	compose(name, sizeof(name), "%.*s", (int)(sign - arg), arg);
	count = find_steps(&display->glass, name, steps);
	if (!count)
		return reject_about(arg, "no such level; 'lc758xxctl info' lists the levels");
	if (action != ON)
		return reject_about(arg, "only on sets a level");
	if (!parse_uint(sign + 1, &lit) || lit > count)
		return reject_about(arg, "this level takes a number from 0 to %u", count);

	for (unsigned int i = 0; i < count; i++)
		put_segment(change, steps[i], i < lit ? ON : OFF);

	return 0;
}

static int add_port(const struct display *display, const char *arg, unsigned int port,
		    enum action action, struct change *change)
{
	if (port > display->pinout.setup.num_ports)
		return reject_about(arg, "the display has no port P%u; attach it with this glass",
				    port);

	put_port(change, port, action);

	return 0;
}

static int add_argument(const struct display *display, const char *arg, enum action action,
			struct change *change)
{
	unsigned int port = select_is_number(arg) ? 0 : port_find(display, arg);
	struct segments set = {};
	int ret;

	if (port)
		return add_port(display, arg, port, action, change);
	if (strchr(arg, '=') && !glass_find(&display->glass, arg))
		return add_level(display, arg, action, change);

	ret = select_argument(&display->pinout, &display->glass, arg, &set);
	for (unsigned int d = 1; d <= MAX_D; d++)
		if (segments_has(&set, d))
			put_segment(change, d, action);

	return ret;
}

/* The ports come first, since their owners can still refuse the change. */
static int switch_named(const struct display *display, char **args, enum action action)
{
	struct change change = {};
	int ret = 0;

	while (!ret && *args)
		ret = add_argument(display, *args++, action, &change);
	if (!ret && (change.clear_ports || change.flip_ports))
		ret = ports_change(display, change.clear_ports, change.flip_ports);

	return ret ? ret : display_change(display, &change.clear, &change.flip);
}

int cmd_on(struct display *display, const struct options *options)
{
	return switch_named(display, options->args, ON);
}

int cmd_off(struct display *display, const struct options *options)
{
	return switch_named(display, options->args, OFF);
}

int cmd_toggle(struct display *display, const struct options *options)
{
	return switch_named(display, options->args, TOGGLE);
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
