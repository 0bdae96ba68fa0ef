// SPDX-License-Identifier: GPL-2.0-only
/* What a display's device tree node says. The driver has checked it all in its probe. */

#include <arpa/inet.h>
#include <string.h>

#include "display/devtree.h"
#include "display/sysfs.h"

/* Returns how many cells were read. */
static unsigned int read_cells(const char *node, const char *name, unsigned int *cells,
			       unsigned int count)
{
	ssize_t len = sysfs_read(node, name, cells, count * sizeof(*cells));

	count = len < 0 ? 0 : (size_t)len / sizeof(*cells);
	for (unsigned int i = 0; i < count; i++)
		cells[i] = ntohl(cells[i]);

	return count;
}

static unsigned int read_cell(const char *node, const char *name, unsigned int fallback)
{
	unsigned int value;

	return read_cells(node, name, &value, 1) ? value : fallback;
}

static bool is_available(const char *node)
{
	char status[16];

	return !sysfs_get(node, "status", status, sizeof(status)) || !strncmp(status, "ok", 2);
}

/* Returns the first of the compatibles that the driver knows, or NULL. */
const struct lc758xx_chip *devtree_read_chip(const char *node)
{
	char list[256] = "";

	sysfs_read(node, "compatible", list, sizeof(list) - 2);
	for (const char *name = list; *name; name += strlen(name) + 1)
		if (scan_word(&name, "onnn,") && chip_find(name))
			return chip_find(name);

	return NULL;
}

/* @dir is a display's folder. Its node has no CE, and is not on SPI. */
bool devtree_shares_ce(const char *dir)
{
	return !sysfs_has(dir, "device/of_node/ce-gpios") && !sysfs_has(dir, "device/of_node/reg");
}

void devtree_read_pinout(const char *node, struct pinout *pinout)
{
	if (pinout_has(pinout, LC758XX_K))
		pinout->setup.scan_lines = read_cell(node, "onnn,key-scan-lines",
						     LC758XX_MAX_SCAN_LINES);
	pinout->setup.external_clock = sysfs_has(node, "clocks");
}

/* Returns @d, or 0 if it is no segment. */
static unsigned int claim(struct glass *glass, unsigned int d, enum role role, const char *name)
{
	if (!d || d > MAX_D)
		return 0;

	glass->parts[d].role = role;
	compose(glass->parts[d].name, sizeof(glass->parts[d].name), "%s", name);

	return d;
}

static unsigned int read_mark(const char *node, struct glass *glass, const char *kind,
			      unsigned int number)
{
	char name[MAX_NAME + 1];

	compose(name, sizeof(name), "%s-after-digit%u", kind, number);
	return claim(glass, read_cell(node, kind, 0), ROLE_MARK, name);
}

static void read_digit(const char *node, struct glass *glass)
{
	unsigned int number = read_cell(node, "reg", 0) + 1;
	unsigned int strokes[NUM_STROKES], count;
	char name[MAX_NAME + 1];
	struct cell *cell;

	if (number >= MAX_CELLS)
		return;

	cell = &glass->cells[number];
	compose(name, sizeof(name), "digit%u", number);

	count = read_cells(node, "segments", strokes, NUM_STROKES);
	for (unsigned int i = 0; i < count; i++)
		cell->strokes[i] = claim(glass, strokes[i], ROLE_STROKE, name);
	if (count == NUM_STROKES_SEG7)
		cell->strokes[STROKE_G2] = cell->strokes[STROKE_G1];

	cell->dot = read_mark(node, glass, "dot", number);
	cell->colon = read_mark(node, glass, "colon", number);
}

static void read_led(const char *node, struct glass *glass)
{
	unsigned int d = read_cell(node, "reg", 0);
	char name[MAX_NAME + 1];

	if (!sysfs_get(node, "label", name, sizeof(name)) &&
	    !sysfs_get(node, "function", name, sizeof(name)))
		compose(name, sizeof(name), "D%u", d);

	claim(glass, d, ROLE_ICON, name);
}

static void read_children(const char *node, const char *pattern, struct glass *glass,
			  void (*read_child)(const char *node, struct glass *glass))
{
	glob_t children;

	sysfs_find(node, pattern, &children);
	for (size_t i = 0; i < children.gl_pathc; i++)
		if (is_available(children.gl_pathv[i]))
			read_child(children.gl_pathv[i], glass);
	globfree(&children);
}

void devtree_read_glass(const char *node, struct glass *glass)
{
	read_children(node, "digits/*@*", glass, read_digit);
	read_children(node, "leds/*@*", glass, read_led);
}
