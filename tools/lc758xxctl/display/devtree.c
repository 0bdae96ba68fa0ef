// SPDX-License-Identifier: GPL-2.0-only
/* What a display's device tree node says. The driver has checked it all in its probe. */

#include <arpa/inet.h>
#include <limits.h>
#include <string.h>

#include "display/devtree.h"
#include "util/sysfs.h"

#define NODE	"device/of_node/"

/* Returns how many cells were read. The others stay as they are. */
static unsigned int read_cells(const char *node, const char *name, unsigned int *cells,
			       unsigned int count)
{
	ssize_t len = sysfs_read(node, name, cells, count * sizeof(*cells));

	count = len < 0 ? 0 : (size_t)len / sizeof(*cells);
	for (unsigned int i = 0; i < count; i++)
		cells[i] = ntohl(cells[i]);

	return count;
}

unsigned int devtree_read_cells(const char *dir, const char *name, unsigned int *cells,
				unsigned int count)
{
	char path[NAME_MAX];

	compose(path, sizeof(path), NODE "%s", name);
	return read_cells(dir, path, cells, count);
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

/* Returns the chip that the driver has taken the node for, or NULL. */
const struct lc758xx_chip *devtree_read_chip(const char *dir)
{
	char list[256] = "";

	sysfs_read(dir, NODE "compatible", list, sizeof(list) - 2);
	for (const char *name = list; *name; name += strlen(name) + 1)
		for (const struct of_device_id *id = lc758xx_of_match; id->data; id++)
			if (!strcasecmp(name, id->compatible))
				return id->data;

	/* On SPI, the first compatible counts whatever its vendor is. */
	return chip_find(strchr(list, ',') ? strchr(list, ',') + 1 : list);
}

/* Whether the display's node has no CE, and is not on SPI */
bool devtree_shares_ce(const char *dir)
{
	return !sysfs_has(dir, NODE "ce-gpios") && !sysfs_has(dir, NODE "reg");
}

void devtree_read_pinout(const char *dir, struct pinout *pinout)
{
	if (pinout_has(pinout, LC758XX_K))
		pinout->setup.scan_lines = read_cell(dir, NODE "onnn,key-scan-lines",
						     LC758XX_MAX_SCAN_LINES);
	pinout->setup.external_clock = sysfs_has(dir, NODE "clocks");
}

static void claim(struct glass *glass, unsigned int d, const struct part *part)
{
	unsigned int strokes;

	if (!d || d > MAX_D)
		return;

	strokes = glass->parts[d].strokes;
	glass->parts[d] = *part;
	glass->parts[d].strokes |= strokes;
}

static void read_mark(const char *node, struct glass *glass, struct part part, const char *kind)
{
	unsigned int d[LC758XX_COLON_BITS];

	part.role = ROLE_MARK;
	part.strokes = strcmp(kind, "dot") ? STROKE_COLON : STROKE_DOT;
	append(part.name, sizeof(part.name), "%s-after-digit%u", kind, part.number);
	for (unsigned int i = 0; i < read_cells(node, kind, d, ARRAY_SIZE(d)); i++)
		claim(glass, d[i], &part);
}

static void read_digit(const char *node, struct glass *glass)
{
	struct part part = { .role = ROLE_STROKE, .number = read_cell(node, "reg", 0) + 1 };
	const char *field = memrchr(node, '/', strrchr(node, '/') - node);
	unsigned int d[LC758XX_MAX_LISTS * LC758XX_STROKES], length, count;

	if (part.number >= MAX_CELLS)
		return;

	if (scan_word(&field, "/digits-")) {
		compose(part.field, sizeof(part.field), "%.*s", (int)strcspn(field, "/"), field);
		compose(part.name, sizeof(part.name), "%s:", part.field);
	}
	read_mark(node, glass, part, "colon");
	read_mark(node, glass, part, "dot");

	append(part.name, sizeof(part.name), "digit%u", part.number);
	length = read_cells(node, "segments", d, LC758XX_STROKES);
	count = length + read_cells(node, "more-segments", d + length,
				    (LC758XX_MAX_LISTS - 1) * length);
	for (unsigned int i = 0; i < count; i++) {
		part.strokes = length == LC758XX_STROKES ? BIT(i % length) :
							   lc758xx_narrow_stroke(i % length);
		claim(glass, d[i], &part);
	}
}

static void read_led(const char *node, struct glass *glass)
{
	unsigned int d[MAX_D] = {}, count = read_cells(node, "reg", d, MAX_D);
	struct part part = { .role = ROLE_ICON };

	if (!sysfs_get(node, "label", part.name, sizeof(part.name)) &&
	    !sysfs_get(node, "function", part.name, sizeof(part.name)))
		compose(part.name, sizeof(part.name), "D%u", d[0]);

	if (count > 1) {
		part.role = ROLE_STEP;
		compose(part.field, sizeof(part.field), "%s", part.name);
		if (strlen(part.name) > MAX_FIELD)
			compose(part.field + MAX_FIELD - 5, 6, "-d%u", d[0]);
	}

	for (part.number = 1; part.number <= count; part.number++) {
		if (count > 1)
			compose(part.name, sizeof(part.name), "%s:step%u", part.field, part.number);
		claim(glass, d[part.number - 1], &part);
	}
}

static void read_children(const char *node, const char *pattern, struct glass *glass,
			  void (*read_child)(const char *node, struct glass *glass))
{
	char parent[PATH_MAX];
	glob_t children;

	sysfs_find(node, pattern, &children);
	for (size_t i = 0; i < children.gl_pathc; i++) {
		compose(parent, sizeof(parent), "%s/..", children.gl_pathv[i]);
		if (is_available(children.gl_pathv[i]) && is_available(parent))
			read_child(children.gl_pathv[i], glass);
	}
	globfree(&children);
}

void devtree_read_glass(const char *dir, struct glass *glass)
{
	read_children(dir, NODE "digits*/*@*", glass, read_digit);
	read_children(dir, NODE "leds/*@*", glass, read_led);
}

/* The driver has no use for dots, so it has not checked these, and lets the duty change. */
void devtree_read_dots(const char *dir, const struct pinout *pinout, struct glass *glass)
{
	struct {
		unsigned int d, column, row;
	} dots[MAX_D];
	unsigned int count = read_cells(dir, NODE "onnn,dots", &dots->d, 3 * MAX_D) / 3;
	unsigned int commons = lc758xx_default_duty(pinout->setup.formats)->commons;

	if (count && read_cell(dir, NODE "onnn,duty", commons) != pinout->format->commons) {
		note("the dots of the device tree are for another duty, and are left out");
		return;
	}

	for (unsigned int i = 0; i < count; i++) {
		if (!dots[i].d || dots[i].d > pinout_segments(pinout) ||
		    dots[i].column >= MAX_COLUMNS || dots[i].row >= MAX_ROWS)
			note("onnn,dots: <%u %u %u> is out of range, and is left out", dots[i].d,
			     dots[i].column, dots[i].row);
		else
			glass_put_dot(glass, dots[i].d, dots[i].column, dots[i].row);
	}
}
