// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which device has a pin. Most pin controllers let a GPIO request take a pin away from a
 * UART or a disk, and only debugfs tells of that. Its two files have a row for each pin:
 *
 *	pins		pin 14 (gpio14) 14:pinctrl-bcm2835 function alt0 ...
 *	pinmux-pins	pin 14 (gpio14): 3f201000.serial (GPIO UNCLAIMED) function alt0 ...
 */

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "board/pinmux.h"
#include "util/sysfs.h"

#define ROW_SIZE	512

/* Finds the first row of a file that has @text. */
static bool find_row(const char *folder, const char *name, const char *text, char row[ROW_SIZE])
{
	char path[PATH_MAX];
	bool found = false;
	FILE *file;

	compose(path, sizeof(path), "%s/%s", folder, name);
	file = fopen(path, "r");
	if (!file)
		return false;

	while (!found && fgets(row, ROW_SIZE, file))
		found = strstr(row, text);
	fclose(file);

	return found;
}

/* What a pin controller has set up for itself is a hog, and belongs to no device. */
static void read_owner(const char *folder, const char *pins_row, struct pin *pin)
{
	char start[ROW_SIZE], row[ROW_SIZE];
	const char *s;

	compose(start, sizeof(start), "%.*s(", (int)strcspn(pins_row, "("), pins_row);
	if (!find_row(folder, "pinmux-pins", start, row) || !strstr(row, " function ") ||
	    strstr(row, " (HOG)"))
		return;

	s = strstr(row, "): ");
	if (!s)
		return;

	scan_word(&s, "): ");
	scan_word(&s, "device ");
	compose(pin->owner, sizeof(pin->owner), "%.*s", (int)strcspn(s, " "), s);
}

struct pin pinmux_ask(const struct gpiochip *chip, unsigned int offset)
{
	char any_line[64], this_line[64], row[ROW_SIZE];
	struct pin pin = {};
	glob_t folders;

	compose(any_line, sizeof(any_line), ":%s ", chip->info.label);
	compose(this_line, sizeof(this_line), ") %u%s", offset, any_line);

	sysfs_find(sysfs_root(), "kernel/debug/pinctrl/*", &folders);
	for (size_t i = 0; i < folders.gl_pathc && !pin.exists; i++) {
		if (!find_row(folders.gl_pathv[i], "pins", any_line, row))
			continue;

		pin.is_known = true;
		pin.exists = find_row(folders.gl_pathv[i], "pins", this_line, row);
		if (pin.exists)
			read_owner(folders.gl_pathv[i], row, &pin);
	}
	globfree(&folders);

	return pin;
}
