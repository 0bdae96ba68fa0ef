// SPDX-License-Identifier: GPL-2.0-only
/* fill: lights every segment */

#include "commands/commands.h"

int cmd_fill(struct display *display, const struct options *options)
{
	return display_set_all(display, true);
}
