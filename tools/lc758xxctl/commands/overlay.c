// SPDX-License-Identifier: GPL-2.0-only
/* overlay: prints a display's node as device tree source that needs no preprocessor */

#include <stdio.h>
#include <string.h>

#include "commands/commands.h"
#include "glass/read.h"
#include "overlay/node.h"
#include "overlay/parts.h"
#include "overlay/source.h"

static void print_chip(const struct node *node)
{
	printf("\t\tcompatible = \"%s\";\n", chip_compatible(node->layout.relative));
	if (*node->firmware)
		printf("\t\tfirmware-name = \"%s\";\n", node->firmware);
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

/* A port's row has its own number, or the first D number of its pin. */
static const char *port_label(const struct pinout *pinout, char labels[][LABEL_SIZE],
			      unsigned int port)
{
	if (*labels[PORT_PART(port)] || port > lc758xx_port_pins(&pinout->setup))
		return labels[PORT_PART(port)];

	return labels[lc758xx_segment_at(pinout->format, port, 1)];
}

static void print_ports(const struct pinout *pinout, char labels[][LABEL_SIZE])
{
	unsigned int named = pinout->setup.num_ports;

	if (!pinout->setup.num_ports)
		return;

	printf("\t\tonnn,num-ports = <%u>;\n", pinout->setup.num_ports);
	puts("\t\tgpio-controller;\n\t\t#gpio-cells = <2>;");

	while (named && !*port_label(pinout, labels, named))
		named--;
	if (!named)
		return;

	for (unsigned int port = 1; port <= pinout->setup.num_ports; port++) {
		fputs(port == 1 ? "\t\tgpio-line-names = " : ", ", stdout);
		print_string(port_label(pinout, labels, port));
	}
	puts(";");
}

static void print_source(const struct node *node, const struct wiring *wiring,
			 const struct options *options, char labels[][LABEL_SIZE])
{
	struct source source = { wiring, options->values[OPT_FRAGMENT], OWN_LABEL };

	if (node->label)
		append(source.label, sizeof(source.label), "_%s", node->label);
	for (char *c = strchr(source.label, '-'); c; c = strchr(c, '-'))
		*c = '_';

	source_open(&source, options);
	print_chip(node);
	source_print_bus(&source);
	print_settings(node);
	print_ports(&node->pinout, labels);
	print_dots(&node->glass);
	print_parts(&node->glass, labels);
	source_close(&source);
}

int cmd_overlay(struct display *display, const struct options *options)
{
	char labels[LAST_PART + 1][LABEL_SIZE] = {};
	static struct wiring wiring;
	struct node node = {};
	int ret;

	ret = *options->args ? glass_load(*options->args, &node.glass) : 0;
	if (!ret)
		ret = node_parse(&node, options);
	if (!ret)
		ret = wiring_load_tree(&wiring, options);
	if (!ret)
		ret = wiring_parse(&wiring, options);
	if (!ret)
		ret = node_fit_glass(&node, options);
	if (!ret)
		ret = make_labels(labels, &node.glass);
	if (ret)
		return ret;

	print_source(&node, &wiring, options, labels);
	wiring_note_traps(&wiring);

	return 0;
}
