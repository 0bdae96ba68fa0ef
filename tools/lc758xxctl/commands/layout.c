// SPDX-License-Identifier: GPL-2.0-only
/* layout: prints a chip's frames as text, or compiles such a text for the driver */

#include <stdio.h>
#include <string.h>

#include "commands/commands.h"
#include "commands/next.h"
#include "layout/layout.h"
#include "terminal/terminal.h"

static int check_meanings(struct layout *layout, const struct lc758xx_chip *relative)
{
	if (!relative) {
		note("%s: its control fields are unchecked; name the compatible chip with --chip",
		     layout->path);
		layout_explain_address(layout);
		layout_propose_relatives(layout);
		return 0;
	}

	if (layout_adopt(layout, relative))
		return STATUS_INPUT;

	layout_explain(layout);
	if (layout->file.narrow_pulses)
		note("%s: %s", layout->path, LC758XX_NARROW_PULSES);

	return 0;
}

static int print_compiled(struct layout *layout, const char *path, const char *compatible,
			  const char *dir)
{
	const struct lc758xx_chip *relative = compatible ? chip_find(compatible) : NULL;
	u8 bytes[LC758XX_MAX_LAYOUT_BYTES];
	int ret;

	if (compatible && !relative) {
		reject("--chip: the driver has no %s to be compatible with", compatible);
		chip_propose(compatible);
		return STATUS_INPUT;
	}

	/* The driver would find these faults too, but could not name their lines. */
	ret = layout_load(layout, path);
	if (ret)
		return ret;

	if (!relative)
		relative = layout->relative;
	ret = check_meanings(layout, relative);
	if (ret)
		return ret;

	if (terminal_shows_output()) {
		layout_print(stdout, &layout->file.chip, layout->file.formats, layout->relative);
		note("the file is sound; for an overlay, save this as /lib/firmware/NAME.bin");
	} else {
		size_t size = lc758xx_layout_save(&layout->file.chip, layout->file.formats, bytes);

		fwrite(bytes, 1, size, stdout);
	}

	if (relative && strcmp(path, "-"))
		print_next_command(dir, &(struct news){
			.chip = &layout->file.chip, .chip_name = compatible, .layout = path });

	return 0;
}

int cmd_layout(struct display *display, const struct options *options)
{
	const char *name = options->values[OPT_CHIP];
	struct layout *layout = &display->layout;
	const char *dir = NULL;
	int ret;

	if (display_find(display, options->values[OPT_DEVICE]))
		dir = display->dir;
	if (*options->args)
		return print_compiled(layout, *options->args, name, dir);

	if (name)
		ret = layout_find(layout, name);
	else
		ret = display_open(display, options->values[OPT_DEVICE], false, NULL);
	if (ret)
		return ret;

	layout_print(stdout, &layout->file.chip, layout->file.formats, layout->relative);
	print_next_for_printed(dir, &layout->file.chip);

	return 0;
}
