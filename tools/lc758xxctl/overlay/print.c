// SPDX-License-Identifier: GPL-2.0-only
/* A description's properties and nodes as device tree source. @depth is the number of tabs. */

#include <stdio.h>
#include <string.h>

#include "overlay/print.h"

/* Whole triples of onnn,dots, and whole lists of seven strokes */
#define NUMBERS_A_LINE	21

static void indent(unsigned int depth)
{
	while (depth--)
		putchar('\t');
}

void print_string(const char *s)
{
	putchar('"');
	for (; *s; s++)
		printf("%s%c", *s == '"' || *s == '\\' ? "\\" : "", *s);
	putchar('"');
}

static void print_strings(const struct buffer *value)
{
	for (size_t at = 0; at < value->size; at += strlen(value->data + at) + 1) {
		fputs(at ? ", " : " = ", stdout);
		print_string(value->data + at);
	}
}

static void print_numbers(const struct buffer *value, unsigned int depth)
{
	printf(" = <%u", value_cell(value, 0));
	for (size_t i = 1; i < value->size / sizeof(u32); i++) {
		if (i % NUMBERS_A_LINE == 0) {
			putchar('\n');
			indent(depth + 1);
		}
		printf(" %u", value_cell(value, i));
	}
	putchar('>');
}

void print_property(const struct property *property, unsigned int depth)
{
	indent(depth);
	fputs(property->name, stdout);
	if (property->type == PROPERTY_STRINGS)
		print_strings(&property->value);
	else if (property->value.size)
		print_numbers(&property->value, depth);
	puts(";");
}

void print_children(const struct tree_node *node, unsigned int depth)
{
	for (const struct tree_node *child = node->next; child && node_is_within(child, node);
	     child = child->next) {
		if (child->parent != node)
			continue;

		putchar('\n');
		indent(depth);
		printf("%s {\n", node_name(child));
		for (size_t i = 0; i < child->num_properties; i++)
			print_property(&child->properties[i], depth + 1);
		print_children(child, depth + 1);
		indent(depth);
		puts("};");
	}
}
