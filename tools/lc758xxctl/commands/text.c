// SPDX-License-Identifier: GPL-2.0-only
/* text: through the kernel's character cells, or in our own font on a dot matrix */

#include <ctype.h>
#include <string.h>

#include "commands/commands.h"
#include "pixels/font.h"
#include "terminal/terminal.h"

#define MAX_TEXT	1024
#define DEFAULT_STEP_MS	100
#define PITCH		(FONT_WIDTH + 1)

/* A scrolling text rests at either end for this many steps, so that it can be read. */
#define REST_STEPS	5

static int join_words(char **words, char *text, size_t size)
{
	*text = '\0';
	for (; *words; words++)
		append(text, size, "%s%s", *words, words[1] ? " " : "");

	if (strlen(text) > MAX_TEXT)
		return reject("the text is longer than the limit of %d characters", MAX_TEXT);

	for (size_t i = 0; text[i]; i++)
		if (!isprint((unsigned char)text[i]))
			return reject("character %zu of the text is not printable ASCII", i + 1);

	return 0;
}

static int show_on_cells(const struct display *display, const struct options *options,
			 const char *text, unsigned int step_ms)
{
	char old_step[16], new_step[16];
	int ret;

	if (options->values[OPT_REPEAT])
		return reject("--repeat is for dots; digits scroll until the next text");
	if (!options->values[OPT_STEP])
		return display_set(display, "message", text);

	sysfs_get(display->dir, "scroll_step_ms", old_step, sizeof(old_step));
	compose(new_step, sizeof(new_step), "%u", step_ms);
	ret = display_set(display, "scroll_step_ms", new_step);
	if (ret)
		return ret;

	ret = display_set(display, "message", text);
	if (ret)
		display_set(display, "scroll_step_ms", old_step);

	return ret;
}

/* Draws the text less its first @offset columns. */
static int draw(struct display *display, const char *text, unsigned int offset)
{
	const struct dots *dots = display_dots(display);
	unsigned int top = (dots->height - FONT_HEIGHT) / 2;
	struct pixels pixels = {};

	for (unsigned int x = 0; x < dots->width && text[(offset + x) / PITCH]; x++)
		for (unsigned int y = 0; y < FONT_HEIGHT; y++)
			pixels.lit[top + y][x] = font_dot(text[(offset + x) / PITCH],
							 (offset + x) % PITCH, y);

	return display_draw(display, &pixels);
}

static int scroll(struct display *display, const char *text, unsigned int last_offset,
		  unsigned int step_ms, unsigned int repeat)
{
	for (unsigned int pass = 1; ; pass++) {
		for (unsigned int offset = 0; offset <= last_offset; offset++) {
			bool at_end = offset == last_offset;
			int ret = draw(display, text, offset);

			if (ret || (at_end && pass == repeat))
				return ret;
			if (!terminal_sleep(step_ms * (!offset || at_end ? REST_STEPS : 1)))
				return 0;
		}
	}
}

static int show_on_dots(struct display *display, const char *text, unsigned int step_ms,
			  unsigned int repeat)
{
	const struct dots *dots = display_dots(display);
	unsigned int width = *text ? strlen(text) * PITCH - 1 : 0;

	if (dots->height < FONT_HEIGHT) {
		note("text needs digits or %d rows of dots, and this display has %u rows",
		     FONT_HEIGHT, dots->height);
		return reject("put digits in the device tree with 'overlay', or dots in --glass");
	}

	if (width <= dots->width)
		return draw(display, text, 0);

	return scroll(display, text, width - dots->width, step_ms, repeat);
}

int cmd_text(struct display *display, const struct options *options)
{
	unsigned int step_ms = DEFAULT_STEP_MS, repeat = 1;
	char text[MAX_TEXT + 2];
	int ret;

	ret = option_pace(options, &step_ms, &repeat);
	if (ret)
		return ret;

	ret = join_words(options->args, text, sizeof(text));
	if (ret)
		return ret;

	if (sysfs_has(display->dir, "message"))
		return show_on_cells(display, options, text, step_ms);

	return show_on_dots(display, text, step_ms, repeat);
}
