// SPDX-License-Identifier: GPL-2.0-only
/* walk: lights one segment after another */

#include "commands/commands.h"
#include "glass/select.h"
#include "display/takeover.h"
#include "terminal/terminal.h"

#define DEFAULT_STEP_MS	500

static int visit(const struct display *display, unsigned int d)
{
	char text[DESCRIPTION_SIZE];
	int ret;

	ret = display_light_alone(display, d);
	if (ret)
		return ret;

	segment_describe(&display->pinout, &display->glass, d, text);

	/* main() reports it. */
	return terminal_print(text) ? 0 : STATUS_SYSTEM;
}

static int walk(const struct display *display, const struct segments *set, unsigned int step_ms,
		unsigned int repeat)
{
	for (unsigned int pass = 0; !repeat || pass < repeat; pass++) {
		for (unsigned int d = 1; d <= MAX_D; d++) {
			int ret;

			if (!segments_has(set, d))
				continue;

			ret = visit(display, d);
			if (ret || !terminal_sleep(step_ms))
				return ret;
		}
	}

	return 0;
}

int cmd_walk(struct display *display, const struct options *options)
{
	unsigned int step_ms = DEFAULT_STEP_MS, repeat = 1;
	struct takeover takeover;
	struct segments set;
	int ret;

	ret = option_pace(options, &step_ms, &repeat);
	if (ret)
		return ret;

	ret = select_segments(&display->pinout, &display->glass, options->args, &set);
	if (ret)
		return ret;
	if (!*options->args)
		select_note_other_uses(&display->pinout);

	ret = takeover_begin(&takeover, display);
	if (ret)
		return ret;

	return takeover_end(&takeover, walk(display, &set, step_ms, repeat));
}
