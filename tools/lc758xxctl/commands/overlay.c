// SPDX-License-Identifier: GPL-2.0-only
/* overlay: prints a display's node as device tree source that needs no preprocessor */

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "overlay/node.h"
#include "commands/commands.h"
#include "glass/read.h"
#include "util/unicode.h"

/* A name, and what may be added to tell it from another */
#define LABEL_SIZE	(MAX_NAME + sizeof("-d730"))

#define PI_MISO		9

static void print_string(const char *s)
{
	putchar('"');
	for (; *s; s++)
		printf("%s%c", *s == '"' || *s == '\\' ? "\\" : "", *s);
	putchar('"');
}

static void print_cells(const unsigned int *cells, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		printf("%c%u", i ? ' ' : '<', cells[i]);
	puts(">;");
}

static void print_address_cells(const char *indent)
{
	printf("%s#address-cells = <1>;\n%s#size-cells = <0>;\n", indent, indent);
}

static bool is_taken(char labels[][LABEL_SIZE], unsigned int d)
{
	for (unsigned int other = 1; other <= MAX_D; other++)
		if (other != d && !strcasecmp(labels[other], labels[d]))
			return true;

	return false;
}

/* A device tree string is ASCII, and an LED's label names a folder. */
static void make_label(char labels[][LABEL_SIZE], const struct glass *glass, unsigned int d)
{
	const struct part *part = &glass->parts[d];
	char *out = labels[d];

	for (const char *s = part->name; *s; s += utf8_length(s))
		*out++ = isprint((unsigned char)*s) && *s != '/' ? *s : '_';
	*out = '\0';

	if (!strcmp(labels[d], part->name))
		return;

	if (is_taken(labels, d))
		append(labels[d], LABEL_SIZE, "-d%u", d);
	note("%s:%u: '%s' becomes '%s' in the device tree", glass->path, part->line, part->name,
	     labels[d]);
}

static int make_labels(char labels[][LABEL_SIZE], const struct glass *glass)
{
	for (unsigned int d = 1; d <= MAX_D; d++)
		if (glass->parts[d].role == ROLE_ICON || glass->parts[d].role == ROLE_PORT)
			compose(labels[d], LABEL_SIZE, "%s", glass->parts[d].name);

	for (unsigned int d = 1; d <= MAX_D; d++) {
		if (!*labels[d])
			continue;

		make_label(labels, glass, d);
		if (is_taken(labels, d))
			return reject_at(glass->path, glass->parts[d].line,
					 "'%s' is taken too; rename one", labels[d]);
	}

	return 0;
}

static void print_bus(const struct node *node)
{
	if (node->spi_controller) {
		printf("\t\treg = <%u>;\n", node->chip_select);
		printf("\t\tspi-max-frequency = <%u>;\n", node->spi_hz);
		if (!*node->lines[0].controller)
			puts("\t\tspi-cs-high;");
	}

	for (unsigned int i = 0; i < NUM_LINES; i++) {
		const struct line *line = &node->lines[i];
		enum option_id id = OPT_CE + i;
		bool active_low = id == OPT_INH || id == OPT_RESET;

		if (*line->controller)
			printf("\t\t%s-gpios = <&%s %u %d>;\n", option_name(id), line->controller,
			       line->number, active_low);
	}
}

static void print_settings(const struct node *node)
{
	if (node->label)
		printf("\t\tlabel = \"%s\";\n", node->label);
	printf("\t\tonnn,duty = <%u>;\n", node->pinout.format->commons);
	if (node->bias)
		printf("\t\tonnn,bias = <%u>;\n", node->bias);
	if (node->pinout.setup.scan_lines)
		printf("\t\tonnn,key-scan-lines = <%u>;\n", node->pinout.setup.scan_lines);
	if (node->num_keycodes) {
		fputs("\t\tlinux,keycodes = ", stdout);
		print_cells(node->keycodes, node->num_keycodes);
	}
}

static void print_ports(const struct pinout *pinout, char labels[][LABEL_SIZE])
{
	unsigned int named = lc758xx_port_pins(&pinout->setup);

	if (!pinout->setup.num_ports)
		return;

	printf("\t\tonnn,num-ports = <%u>;\n", pinout->setup.num_ports);
	puts("\t\tgpio-controller;\n\t\t#gpio-cells = <2>;");

	while (named && !*labels[lc758xx_segment_at(pinout->format, named, 1)])
		named--;
	if (!named)
		return;

	for (unsigned int pin = 1; pin <= pinout->setup.num_ports; pin++) {
		fputs(pin == 1 ? "\t\tgpio-line-names = " : ", ", stdout);
		print_string(labels[lc758xx_segment_at(pinout->format, pin, 1)]);
	}
	puts(";");
}

/* Starts child number @index of a group, and the group itself before its first child. */
static void open_child(const char *kind, unsigned int index, unsigned int reg)
{
	if (!index) {
		printf("\n\t\t%ss {\n", kind);
		print_address_cells("\t\t\t");
	}

	printf("\n\t\t\t%s@%x {\n\t\t\t\treg = <%u>;\n", kind, reg, reg);
}

static void print_digits(const struct glass *glass)
{
	unsigned int count = 0;

	for (const struct cell *cell = glass->cells; cell < glass->cells + MAX_CELLS; cell++) {
		if (!cell_length(cell))
			continue;

		open_child("digit", count, count);
		fputs("\t\t\t\tsegments = ", stdout);
		print_cells(cell->strokes, cell_length(cell));
		if (cell->dot)
			printf("\t\t\t\tdot = <%u>;\n", cell->dot);
		if (cell->colon)
			printf("\t\t\t\tcolon = <%u>;\n", cell->colon);
		puts("\t\t\t};");
		count++;
	}

	if (count)
		puts("\t\t};");
}

static void print_leds(const struct glass *glass, char labels[][LABEL_SIZE])
{
	unsigned int count = 0;

	for (unsigned int d = 1; d <= MAX_D; d++) {
		if (glass->parts[d].role != ROLE_ICON)
			continue;

		open_child("led", count++, d);
		fputs("\t\t\t\tlabel = ", stdout);
		print_string(labels[d]);
		puts(";\n\t\t\t};");
	}

	if (count)
		puts("\t\t};");
}

/* The label of the display's node. Two overlays for one board must not have the same. */
static void print_node_label(const struct node *node)
{
	fputs("lc758xx", stdout);
	if (node->label)
		putchar('_');
	for (const char *c = node->label; c && *c; c++)
		putchar(*c == '-' ? '_' : *c);
}

static void print_parameters(const struct node *node)
{
	const char *start = "\n// For dtoverlay on Raspberry Pi OS\n/ {\n\t__overrides__ {\n";

	for (unsigned int i = 0; i < NUM_LINES; i++) {
		if (!*node->lines[i].controller)
			continue;

		printf("%s\t\t%s_pin = <&", start, option_name(OPT_CE + i));
		print_node_label(node);
		printf(">, \"%s-gpios:4\";\n", option_name(OPT_CE + i));
		start = "";
	}

	if (!*start)
		puts("\t};\n};");
}

/* These wirings compile, and work on some boards; on others the glass or the keys stay dead. */
static void note_spi_traps(const struct node *node)
{
	const struct line *dout = &node->lines[OPT_DO - OPT_CE];

	if (!node->spi_controller)
		return;

	if (!*node->lines[0].controller)
		note("CE is the chip select, which a Raspberry Pi 5 cannot do; better give --ce");
	if (*dout->controller)
		note("wire DO both to MISO and to line %u, which must not be MISO's own pin%s",
		     dout->number, dout->number == PI_MISO && !strcmp(dout->controller, "gpio") ?
		     "; on a Raspberry Pi it is, so choose another" : "");
}

static void open_node(const struct node *node)
{
	puts("// Written by lc758xxctl overlay. Compile with: dtc -@ -o NAME.dtbo NAME.dts");
	puts("/dts-v1/;\n/plugin/;\n");

	if (node->disable)
		printf("&%s {\n\tstatus = \"disabled\";\n};\n\n", node->disable);

	if (node->spi_controller) {
		printf("&%s {\n", node->spi_controller);
		print_address_cells("\t");
		fputs("\tstatus = \"okay\";\n\n\t", stdout);
	} else {
		fputs("&{/} {\n\t", stdout);
	}

	print_node_label(node);
	if (node->spi_controller)
		printf(": display@%x {\n", node->chip_select);
	else
		printf(": display%s%s {\n", node->label ? "-" : "", node->label ?: "");

	printf("\t\tcompatible = \"onnn,%s\";\n", node->layout.relative->name);
	if (*node->firmware)
		printf("\t\tfirmware-name = \"%s\";\n", node->firmware);
}

int cmd_overlay(struct display *display, const struct options *options)
{
	char labels[MAX_D + 1][LABEL_SIZE] = {};
	struct node node = {};
	int ret;

	ret = node_parse(&node, options);
	if (!ret && *options->args)
		ret = glass_load(*options->args, &node.glass);
	if (!ret)
		ret = node_fit_glass(&node, options);
	if (!ret)
		ret = make_labels(labels, &node.glass);
	if (ret)
		return ret;

	open_node(&node);
	print_bus(&node);
	print_settings(&node);
	print_ports(&node.pinout, labels);
	print_digits(&node.glass);
	print_leds(&node.glass, labels);
	puts("\t};\n};");
	print_parameters(&node);
	note_spi_traps(&node);

	return 0;
}
