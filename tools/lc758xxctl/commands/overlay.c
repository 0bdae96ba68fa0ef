// SPDX-License-Identifier: GPL-2.0-only
/* overlay: prints a display's node as device tree source that needs no preprocessor */

#include <stdio.h>
#include <string.h>

#include "commands/commands.h"
#include "glass/read.h"
#include "overlay/node.h"
#include "overlay/parts.h"

#define PI_MISO		9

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
	else if (node->label)
		printf(": display-%s {\n", node->label);
	else
		puts(": display {");

	printf("\t\tcompatible = \"onnn,%s\";\n", node->layout.relative->name);
	if (*node->firmware)
		printf("\t\tfirmware-name = \"%s\";\n", node->firmware);
}

int cmd_overlay(struct display *display, const struct options *options)
{
	char labels[MAX_D + 1][LABEL_SIZE] = {};
	struct node node = {};
	int ret;

	ret = *options->args ? glass_load(*options->args, &node.glass) : 0;
	if (!ret)
		ret = node_parse(&node, options);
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
	print_parts(&node.glass, labels);
	puts("\t};\n};");
	print_parameters(&node);
	note_spi_traps(&node);

	return 0;
}
