// SPDX-License-Identifier: GPL-2.0-only
/* import: prints the glass file for a maker's table of pins by commons */

#include <stdlib.h>

#include "commands/commands.h"
#include "describe/spec.h"
#include "import/import.h"

/* The chip is named as for attach. */
static int choose_chip(struct spec *spec, const struct options *options)
{
	const char *layout = options->values[OPT_LAYOUT];
	int ret = layout ? layout_load(&spec->layout, layout) : 0;

	if (ret)
		return ret;

	compose(spec->firmware, sizeof(spec->firmware), "%s", spec->layout.file.name);

	return spec_choose_chip(spec, options);
}

int cmd_import(struct display *display, const struct options *options)
{
	static struct import import;
	static struct spec spec;
	char *text;
	int ret;

	ret = choose_chip(&spec, options);
	if (ret)
		return ret;

	ret = glass_read_text(*options->args, &text);
	if (ret)
		return ret;

	import.options = options;
	import.pinout = spec.pinout;
	ret = import_table(&import, input_name(*options->args), text);
	free(text);
	if (ret)
		return ret;

	fputs(import.edit.text, stdout);
	flush_output();
	import_summarize(&import);

	return 0;
}
