// SPDX-License-Identifier: GPL-2.0-only
/* import: prints the glass file for a maker's table of pins by commons */

#include <stdlib.h>

#include "commands/commands.h"
#include "describe/node.h"
#include "import/import.h"

/* The chip is named as for attach. */
static int choose_chip(struct node *node, const struct options *options)
{
	const char *layout = options->values[OPT_LAYOUT];
	int ret = layout ? layout_load(&node->layout, layout) : 0;

	if (ret)
		return ret;

	compose(node->firmware, sizeof(node->firmware), "%s", node->layout.file.name);

	return node_choose_chip(node, options);
}

int cmd_import(struct display *display, const struct options *options)
{
	static struct import import;
	static struct node node;
	char *text;
	int ret;

	ret = choose_chip(&node, options);
	if (ret)
		return ret;

	ret = glass_read_text(*options->args, &text);
	if (ret)
		return ret;

	import.options = options;
	import.pinout = node.pinout;
	ret = import_table(&import, input_name(*options->args), text);
	free(text);
	if (ret)
		return ret;

	fputs(import.edit.text, stdout);
	flush_output();
	import_summarize(&import);

	return 0;
}
