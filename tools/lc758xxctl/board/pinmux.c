// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which device has a pin. Most pin controllers let a GPIO request take a pin away from a
 * UART or a disk, and only debugfs tells of that. Its two files have a row for each pin:
 *
 *	pins		pin 14 (gpio14) 14:LABEL ...
 *	pinmux-pins	pin 14 (gpio14): 3f201000.serial (GPIO UNCLAIMED) function alt0 ...
 *
 * The first has the line's offset and label. On a Raspberry Pi before the 5 it does not,
 * but there one device has both the pins and the lines, and names each pin by its line.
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

static bool find_pin(const char *folder, const struct gpiochip *chip, unsigned int offset,
		     char row[ROW_SIZE])
{
	const char *name = strrchr(folder, '/') + 1;
	char text[64];

	compose(text, sizeof(text), ") %u:%s ", offset, chip->info.label);
	if (find_row(folder, "pins", text, row))
		return true;

	compose(text, sizeof(text), " (gpio%u) 0:? ", offset);

	return scan_word(&name, chip->device) && find_row(folder, "pins", text, row);
}

struct pin pinmux_ask(const struct gpiochip *chip, unsigned int offset)
{
	char any_line[64], row[ROW_SIZE];
	struct pin pin = {};
	glob_t folders;

	compose(any_line, sizeof(any_line), ":%s ", chip->info.label);
	sysfs_find(sysfs_root(), "kernel/debug/pinctrl/*", &folders);
	for (size_t i = 0; i < folders.gl_pathc && !pin.exists; i++) {
		const char *folder = folders.gl_pathv[i];

		pin.exists = find_pin(folder, chip, offset, row);
		if (pin.exists)
			read_owner(folder, row, &pin);
		if (pin.exists || find_row(folder, "pins", any_line, row))
			pin.is_known = true;
	}
	globfree(&folders);

	/* A GPIO controller claims a pin in order to set it aside for its own line. */
	if (!strcmp(pin.owner, chip->device))
		*pin.owner = '\0';

	return pin;
}
