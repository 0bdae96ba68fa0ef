// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parts of overlay's output that refer to the board
 *
 * An overlay can refer to a GPIO controller by a label only if the board's tree
 * has symbols. Else it holds the controller's phandle as a number or, if that has
 * none, gives it one. Both hold for that one tree, so such a line also gets the
 * path of its controller, and the driver refuses it if the two disagree.
 */

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "overlay/print.h"
#include "overlay/source.h"

/* dtc numbers its own fragments from 0. */
#define FIRST_OWN_FRAGMENT	100

/* What U-Boot's extlinux is sure to have free in the tree, for each overlay */
#define EXTLINUX_ROOM		8192

/* An allowance for the lines, the names of the properties and the symbols */
#define BYTES_BESIDE_NODES	1024

enum reference { BY_LABEL, BY_PATH, BY_NUMBER, BY_NEW_PHANDLE };

static enum reference reference_to(const struct source *source, const struct target *controller)
{
	/* Such a label, and the phandle, have come with another overlay of ours. */
	bool is_ours = controller->node &&
		       !strncmp(controller->label, OWN_LABEL "_at_", strlen(OWN_LABEL "_at_"));

	if (*controller->label && !is_ours)
		return BY_LABEL;
	if (source->is_fragment)
		return BY_PATH;
	if (is_ours)
		return source->wiring->replaces ? BY_NEW_PHANDLE : BY_LABEL;

	return node_phandle(controller->node) ? BY_NUMBER : BY_NEW_PHANDLE;
}

static void print_new_label(const struct tree_node *controller)
{
	printf(OWN_LABEL "_at_%08x", hash_of(controller->path));
}

static void print_target(const struct target *target)
{
	if (*target->label)
		printf("&%s", target->label);
	else
		printf("&{%s}", target->node->path);
}

static void print_command(const struct options *options)
{
	char words[4 * PATH_MAX] = "";

	options_append(words, sizeof(words), options);
	if (*options->args)
		append_word(words, sizeof(words), *options->args);
	printf("// lc758xxctl overlay%s\n", words);
}

static bool is_first_on_its_controller(const struct wiring *wiring, unsigned int n)
{
	for (unsigned int i = 0; i < n; i++)
		if (wiring->lines[i].controller.node == wiring->lines[n].controller.node)
			return false;

	return true;
}

static void print_new_phandles(const struct source *source)
{
	for (unsigned int n = 0; n < NUM_LINES; n++) {
		const struct line *line = &source->wiring->lines[n];

		if (!line->count || reference_to(source, &line->controller) != BY_NEW_PHANDLE ||
		    !is_first_on_its_controller(source->wiring, n))
			continue;

		printf("/ {\n\tfragment@%u {\n\t\ttarget-path = ", FIRST_OWN_FRAGMENT + n);
		print_string(line->controller.node->path);
		fputs(";\n\n\t\t", stdout);
		print_new_label(line->controller.node);
		puts(": __overlay__ {\n\t\t};\n\t};\n};\n");
		note_about(line->controller.node->path,
			   "this overlay gives it a phandle, which in any other tree can cut off its users; make a second overlay from a tree that has this one applied");
	}
}

static void open_spi_controller(const struct wiring *wiring)
{
	print_target(&wiring->spi);
	puts(" {");
	if (!node_get(wiring->spi.node, "#address-cells"))
		puts("\t#address-cells = <1>;\n\t#size-cells = <0>;");
	puts("\tstatus = \"okay\";\n");
}

/* Up to the first property of the display's node */
void source_open(const struct source *source, const struct options *options)
{
	const struct wiring *wiring = source->wiring;

	if (source->is_fragment)
		puts("// Include this at the end of the board's .dts file. It was written by:");
	else
		puts("// Compile this with: dtc -@ -o NAME.dtbo NAME.dts. It was written by:");
	print_command(options);
	puts(source->is_fragment ? "" : "/dts-v1/;\n/plugin/;\n");
	print_new_phandles(source);

	if (wiring->disables) {
		print_target(&wiring->disabled);
		puts(" {\n\tstatus = \"disabled\";\n};\n");
	}

	if (wiring->on_spi)
		open_spi_controller(wiring);
	else
		puts("&{/} {");
	printf("\t%s: %s {\n", source->label, wiring->name);
}

static void print_line(const struct source *source, const struct line *line, enum option_id id)
{
	enum reference reference = reference_to(source, &line->controller);
	const struct tree_node *controller = line->controller.node;

	printf("\t\t%s-gpios = <", option_name(id));
	switch (reference) {
	case BY_LABEL:
		printf("&%s", line->controller.label);
		break;
	case BY_PATH:
		printf("&{%s}", controller->path);
		break;
	case BY_NUMBER:
		printf("%#x", node_phandle(controller));
		break;
	case BY_NEW_PHANDLE:
		putchar('&');
		print_new_label(controller);
		break;
	}
	for (unsigned int i = 0; i < line->count; i++)
		printf(" %u", line->cells[i]);
	printf(" %d>;\n", option_is_active_low(id));

	if (reference == BY_NUMBER || reference == BY_NEW_PHANDLE) {
		printf("\t\tonnn,%s-controller = ", option_name(id));
		print_string(controller->path);
		puts(";");
	}
}

void source_print_bus(const struct source *source)
{
	const struct wiring *wiring = source->wiring;

	if (wiring->on_spi) {
		printf("\t\treg = <%u>;\n", wiring->chip_select);
		printf("\t\tspi-max-frequency = <%u>;\n", wiring->spi_hz);
		if (!wiring->lines[0].count)
			puts("\t\tspi-cs-high;");
	}

	for (unsigned int n = 0; n < NUM_LINES; n++)
		if (wiring->lines[n].count)
			print_line(source, &wiring->lines[n], OPT_CE + n);
}

/* A parameter of dtoverlay replaces one number, so only such lines get one. */
static void print_parameters(const struct source *source)
{
	const char *start = "\n// For dtoverlay on Raspberry Pi OS\n/ {\n\t__overrides__ {\n";

	for (unsigned int n = 0; n < NUM_LINES; n++) {
		const struct line *line = &source->wiring->lines[n];
		const char *name = option_name(OPT_CE + n);

		if (line->count != 1 || reference_to(source, &line->controller) != BY_LABEL)
			continue;

		printf("%s\t\t%s_pin = <&%s>, \"%s-gpios:4\";\n", start, name, source->label, name);
		start = "";
	}

	if (!*start)
		puts("\t};\n};");
}

static bool is_tied_to_its_tree(const struct source *source)
{
	for (unsigned int n = 0; n < NUM_LINES; n++) {
		const struct line *line = &source->wiring->lines[n];

		if (line->count && reference_to(source, &line->controller) != BY_LABEL)
			return true;
	}

	return false;
}

/* The bytes that a description adds to a compiled tree: a tag and a padded name or value each */
static size_t compiled_size(const struct tree *description)
{
	size_t size = BYTES_BESIDE_NODES;

	for (const struct tree_node *node = description->root; node; node = node->next) {
		size += 2 * sizeof(u32) + (strlen(node_name(node)) + 4) / 4 * 4;
		for (size_t i = 0; i < node->num_properties; i++)
			size += 3 * sizeof(u32) + (node->properties[i].value.size + 3) / 4 * 4;
	}

	return size;
}

/* U-Boot starts no kernel once an overlay has failed to apply. */
static void note_dangers(const struct source *source, const struct tree *description)
{
	bool is_large = compiled_size(description) > EXTLINUX_ROOM;
	bool is_tied = is_tied_to_its_tree(source);

	if (is_large)
		note("this overlay may be too large for U-Boot's extlinux, whose limit is 8 KiB");
	if (is_tied)
		note_about(source->wiring->tree.name,
			   "has no symbols, so the overlay fits only that one kernel's tree");
	if (is_large || is_tied)
		tell(STATUS_OK, NULL, 0,
		     "do not let U-Boot apply it; use attach, or merge it into each kernel's tree with fdtoverlay, as the manual's hook does");
}

void source_close(const struct source *source, const struct tree *description)
{
	puts("\t};\n};");
	if (source->is_fragment)
		return;

	print_parameters(source);
	note_dangers(source, description);
}
