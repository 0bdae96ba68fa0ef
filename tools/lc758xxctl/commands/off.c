// SPDX-License-Identifier: GPL-2.0-only
/* off: turns off the segments that the arguments name */

#include "commands/commands.h"

int cmd_off(struct display *display, const struct options *options)
{
	return display_switch(display, options->args, SWITCH_OFF);
}
