// SPDX-License-Identifier: GPL-2.0-only
/* image: a PBM on the dot matrix */

#include <stdlib.h>
#include <unistd.h>

#include "commands.h"
#include "pbm.h"

int cmd_image(struct display *display, const struct options *options)
{
	const char *path = *options->args ? *options->args : "-";
	const struct matrix *matrix = display_matrix(display);
	struct buffer file;
	struct image image;
	int ret;

	if (!*options->args && isatty(STDIN_FILENO))
		return reject("name a PBM file, or pipe one in");

	ret = read_input(path, MAX_PBM_FILE, &file);
	if (ret)
		return ret;

	ret = pbm_parse(input_name(path), &file, &image);
	free(file.data);
	if (ret)
		return ret;

	if (image.width > matrix->width || image.height > matrix->height)
		return reject("%s: %u x %u pixels do not fit the %u x %u dots; crop it%s",
			      input_name(path), image.width, image.height, matrix->width,
			      matrix->height,
			      display->glass.path ? "" : ", or give the dots' wiring with --glass");

	return display_draw(display, &image);
}
