// SPDX-License-Identifier: GPL-2.0-only
/* image: a picture on the dot matrix */

#include <stdlib.h>

#include "commands/commands.h"
#include "display/turn.h"
#include "terminal/terminal.h"

int cmd_image(struct display *display, const struct options *options)
{
	const char *path = *options->args ? *options->args : "-";
	const struct dots *dots = display_dots(display);
	struct turn turn = turn_of_field(display, MATRIX_FIELD);
	struct segments area, lit;
	struct buffer file;
	struct pixels pixels;
	int ret;

	if (!*options->args && terminal_is_interactive())
		return reject("name a PNG, BMP or PBM file, or pipe one in");

	ret = read_input(path, MAX_IMAGE_FILE, &file);
	if (ret)
		return ret;

	ret = picture_parse(input_name(path), &file, &pixels);
	free(file.data);
	if (ret)
		return ret;

	if (pixels.width > dots->width || pixels.height > dots->height)
		return reject("%s: %u x %u pixels do not fit the %u x %u dots; crop it%s",
			      input_name(path), pixels.width, pixels.height, dots->width,
			      dots->height,
			      dots->of_pins ? ", or give the dots' wiring with --glass" : "");

	dots_draw(dots, &pixels, &area, &lit);
	ret = turn_take(&turn);

	return ret ? ret : display_change(display, &area, &lit);
}
