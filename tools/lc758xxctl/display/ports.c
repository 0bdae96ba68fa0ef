// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's output ports, by their names
 *
 * They are set through the attribute, and not as GPIO lines. So the group of the display may
 * set them, and the tool need not stay to hold a line.
 */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display/lock.h"
#include "display/ports.h"

#define TRIES	5

/* Returns "" if it has none. A glass file has a port by its own number, or by its pin. */
const char *port_name(const struct display *display, unsigned int port)
{
	const struct part *parts = display->glass.parts;
	unsigned int d = lc758xx_segment_at(display->pinout.format, port, 1);
	const char *name;

	if (parts[PORT_PART(port)].role == ROLE_PORT)
		return parts[PORT_PART(port)].name;
	if (parts[d].role == ROLE_PORT)
		return parts[d].name;

	name = node_string(display->description.root, "gpio-line-names", port - 1);

	return name && !display->glass.path ? name : "";
}

/* Returns the port's number, or 0. An icon of the same name wins. */
unsigned int port_find(const struct display *display, const char *name)
{
	unsigned int d = glass_find(&display->glass, name);

	if (!*name || (d && display->glass.parts[d].role != ROLE_PORT))
		return 0;

	for (unsigned int port = 1; port <= LC758XX_MAX_PORTS; port++)
		if (!strcasecmp(port_name(display, port), name))
			return port;

	return 0;
}

/* The owner of another port may change that one between our read and our write. */
static int change_levels(const struct display *display, unsigned int clear, unsigned int flip)
{
	char old[16], new[16];

	for (unsigned int i = 0; i < TRIES; i++) {
		int err;

		if (!sysfs_get(display->dir, "ports", old, sizeof(old)))
			return fail("%s/ports: %s", display->dir, strerror(errno));

		compose(new, sizeof(new), "0x%lx", (strtoul(old, NULL, 0) & ~clear) ^ flip);
		err = sysfs_set(display->dir, "ports", new);
		if (!err)
			return 0;

		/* This outlasts a failed transfer, or else says what is wrong. */
		if (err != -EBUSY)
			return display_set(display, "ports", new);
	}

	return fail_about(display->path,
			  "a port is in use as a GPIO line, as PWM or as a clock, so nothing is changed; set it through its owner");
}

/* Sets the ports of @clear low, and then inverts those of @flip. Bit 0 is P1. */
int ports_change(const struct display *display, unsigned int clear, unsigned int flip)
{
	int ret;

	while (!lock_get(display->fd, LOCK_CHANGE, F_WRLCK, LOCK_MS))
		usleep(LOCK_POLL_MS * 1000);
	ret = change_levels(display, clear, flip);
	lock_drop(display->fd, LOCK_CHANGE);

	return ret;
}
