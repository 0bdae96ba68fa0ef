// SPDX-License-Identifier: GPL-2.0-only
/* keys: prints a line for each press and release, for a script to read */

#include "commands/commands.h"
#include "display/keypad.h"
#include "glass/keycodes.h"
#include "terminal/terminal.h"

static void print_change(const struct key_change *change)
{
	const char *name = keycode_find_name(change->code);
	char line[64];

	if (!change->code)
		compose(line, sizeof(line), "KD%u", change->kd);
	else if (name)
		compose(line, sizeof(line), "%s", name);
	else
		compose(line, sizeof(line), "%u", change->code);

	append(line, sizeof(line), " %s", change->down ? "down" : "up");
	terminal_print(line);
}

static int print_changes(const struct display *display)
{
	struct key_change change;
	struct keypad keypad;
	int ret;

	ret = keypad_open(&keypad, display, false);
	if (ret)
		return ret;

	while (!flush_output() && !keypad.status && !terminal_is_interrupted()) {
		if (keypad_read(&keypad, &change))
			print_change(&change);
		else if (!keypad.status)
			terminal_wait(keypad.fd, -1);
	}

	return keypad_close(&keypad);
}

int cmd_keys(struct display *display, const struct options *options)
{
	int ret;

	terminal_hold_signals();
	ret = print_changes(display);
	terminal_release_signals();

	return ret;
}
