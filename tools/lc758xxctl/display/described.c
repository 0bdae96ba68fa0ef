// SPDX-License-Identifier: GPL-2.0-only
/* What a running display's description says. The driver has checked it all in its probe. */

#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "board/load.h"
#include "describe/items.h"
#include "display/described.h"
#include "util/sysfs.h"

#define ITEMS	"device/" LC758XX_DESCRIPTION_ATTRIBUTE

bool described_is_attached(const char *dir)
{
	return sysfs_has(dir, ITEMS);
}

/* @description starts zeroed. It stays empty for a display from ACPI, which shows us nothing. */
void described_load(struct tree *description, const char *dir)
{
	char folder[PATH_MAX], *data;
	ssize_t size;

	compose(folder, sizeof(folder), "%s/device/of_node", dir);
	if (tree_load_folder(description, folder))
		return;

	data = zalloc(LC758XX_MAX_DESCRIPTION);
	size = sysfs_read(dir, ITEMS, data, LC758XX_MAX_DESCRIPTION);
	if (size > 0)
		items_to_tree(&(struct buffer){ data, size }, description);
	free(data);
}

static unsigned int number_or(const struct tree_node *node, const char *name, unsigned int fallback)
{
	return node_count(node, name) ? node_cell(node, name, 0) : fallback;
}

/* Returns the chip that the driver has taken the node for, or NULL. */
const struct lc758xx_chip *described_chip(const struct tree *description)
{
	const char *name;

	for (size_t i = 0; (name = node_string(description->root, "compatible", i)); i++)
		for (const struct of_device_id *id = lc758xx_of_match; id->data; id++)
			if (!strcasecmp(name, id->compatible))
				return id->data;

	/* On SPI, the first compatible counts whatever its vendor is. */
	name = node_string(description->root, "compatible", 0);
	if (!name)
		return NULL;

	return chip_find(strchr(name, ',') ? strchr(name, ',') + 1 : name);
}

/* Whether the display's node has no CE, and is not on SPI */
bool described_shares_ce(const struct tree *description)
{
	return !node_get(description->root, "ce-gpios") && !node_get(description->root, "reg");
}

void described_pinout(const struct tree *description, struct pinout *pinout)
{
	if (pinout_has(pinout, LC758XX_K))
		pinout->setup.scan_lines = number_or(description->root, "onnn,key-scan-lines",
						     LC758XX_MAX_SCAN_LINES);
	pinout->setup.external_clock = node_get(description->root, "clocks");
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

static void read_mark(const struct tree_node *node, struct glass *glass, struct part part,
		      const char *kind)
{
	unsigned int d[LC758XX_COLON_BITS];

	part.role = ROLE_MARK;
	part.strokes = strcmp(kind, "dot") ? STROKE_COLON : STROKE_DOT;
	append(part.name, sizeof(part.name), "%s-after-digit%u", kind, part.number);
	for (unsigned int i = 0; i < node_cells(node, kind, d, ARRAY_SIZE(d)); i++)
		claim(glass, d[i], &part);
}

static void read_digit(const struct tree_node *node, struct glass *glass)
{
	struct part part = { .role = ROLE_STROKE, .number = node_cell(node, "reg", 0) + 1 };
	unsigned int d[LC758XX_MAX_LISTS * LC758XX_STROKES], length, count;
	const char *field = node_name(node->parent);

	if (part.number >= MAX_CELLS)
		return;

	if (scan_word(&field, "digits-")) {
		compose(part.field, sizeof(part.field), "%s", field);
		compose(part.name, sizeof(part.name), "%s:", part.field);
	}
	read_mark(node, glass, part, "colon");
	read_mark(node, glass, part, "dot");

	append(part.name, sizeof(part.name), "digit%u", part.number);
	length = node_cells(node, "segments", d, LC758XX_STROKES);
	count = length + node_cells(node, "more-segments", d + length,
				    (LC758XX_MAX_LISTS - 1) * length);
	for (unsigned int i = 0; i < count; i++) {
		part.strokes = length == LC758XX_STROKES ? BIT(i % length) :
							   lc758xx_narrow_stroke(i % length);
		claim(glass, d[i], &part);
	}
}

static void read_led(const struct tree_node *node, struct glass *glass)
{
	unsigned int d[MAX_D] = {}, count = node_cells(node, "reg", d, MAX_D);
	const char *label = node_string(node, node_get(node, "label") ? "label" : "function", 0);
	struct part part = { .role = ROLE_ICON };

	if (label)
		compose(part.name, sizeof(part.name), "%s", label);
	else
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

void described_glass(const struct tree *description, struct glass *glass)
{
	for (const struct tree_node *node = description->root; node; node = node->next) {
		if (!node_is_enabled(node))
			continue;

		if (!fnmatch("/digits*/*@*", node->path, FNM_PATHNAME))
			read_digit(node, glass);
		else if (!fnmatch("/leds/*@*", node->path, FNM_PATHNAME))
			read_led(node, glass);
	}
}

/* The driver has no use for dots, so it has not checked these, and lets the duty change. */
void described_dots(const struct tree *description, const struct pinout *pinout,
		    struct glass *glass)
{
	struct {
		unsigned int d, column, row;
	} dots[MAX_D];
	unsigned int count = node_cells(description->root, "onnn,dots", &dots->d, 3 * MAX_D) / 3;
	unsigned int commons = lc758xx_default_duty(pinout->setup.formats)->commons;

	if (count &&
	    number_or(description->root, "onnn,duty", commons) != pinout->format->commons) {
		note("the display's dots are for another duty, and are left out");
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
