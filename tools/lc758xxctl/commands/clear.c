// SPDX-License-Identifier: GPL-2.0-only
/* clear: turns every segment off */

#include "commands/commands.h"

int cmd_clear(struct display *display, const struct options *options)
{
	return display_set_all(display, false);
}
