// SPDX-License-Identifier: GPL-2.0-only
/* overlay: prints a display's node as device tree source that needs no preprocessor */

#include <string.h>

#include "commands/commands.h"
#include "describe/spec.h"
#include "glass/read.h"
#include "overlay/print.h"
#include "overlay/source.h"

/* Of the display's properties */
#define DEPTH	2

/* The driver wants the compiled file, so mine.layout is taken to be there as mine.bin. */
static int load_layout(struct spec *spec, const char *path)
{
	const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path, *end;
	bool is_text;
	int ret;

	if (!strcmp(path, "-"))
		return reject("--layout needs a file, whose name goes into the overlay");

	ret = layout_load(&spec->layout, path);
	if (ret)
		return ret;

	is_text = spec->layout.lines[0][0];
	end = is_text && strrchr(name, '.') ? strrchr(name, '.') : strchr(name, '\0');
	if (!is_own_name(name, end - name, "-_.+"))
		return reject("--layout: name the file with up to %d letters, digits and - _ . +",
			      MAX_OWN_NAME);

	compose(spec->firmware, sizeof(spec->firmware), "%.*s%s", (int)(end - name), name,
		is_text ? ".bin" : "");

	return 0;
}

static void print_source(const struct tree *description, const struct wiring *wiring,
			 const struct options *options)
{
	struct source source = { wiring, options->values[OPT_FRAGMENT], OWN_LABEL };
	const struct tree_node *display = description->root;

	if (options->values[OPT_LABEL])
		append(source.label, sizeof(source.label), "_%s", options->values[OPT_LABEL]);
	for (char *c = strchr(source.label, '-'); c; c = strchr(c, '-'))
		*c = '_';

	source_open(&source, options);
	print_property(&display->properties[0], DEPTH);
	source_print_bus(&source);
	for (size_t i = 1; i < display->num_properties; i++)
		print_property(&display->properties[i], DEPTH);
	print_children(display, DEPTH);
	source_close(&source, description);
}

int cmd_overlay(struct display *display, const struct options *options)
{
	static struct tree description;
	static struct wiring wiring;
	static struct spec spec;
	int ret;

	ret = *options->args ? glass_load(*options->args, &spec.glass) : 0;
	if (!ret && options->values[OPT_LAYOUT])
		ret = load_layout(&spec, options->values[OPT_LAYOUT]);
	if (!ret)
		ret = spec_choose_chip(&spec, options);
	if (!ret)
		ret = spec_parse(&spec, options);
	if (!ret)
		ret = wiring_load_tree(&wiring, options);
	if (!ret)
		ret = wiring_parse(&wiring, options);
	if (!ret)
		ret = spec_describe(&spec, &description);
	if (ret)
		return ret;

	print_source(&description, &wiring, options);
	wiring_note_traps(&wiring);
	spec_note_surprises(&spec, options);

	return 0;
}
