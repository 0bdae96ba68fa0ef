// SPDX-License-Identifier: GPL-2.0-only
/* map: asks what each segment and each key is, and keeps the answers in a glass file */

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "commands/commands.h"
#include "commands/next.h"
#include "display/keypad.h"
#include "display/takeover.h"
#include "glass/lame.h"
#include "glass/select.h"
#include "map/keys.h"
#include "map/segments.h"

#define DEFAULT_STEP_MS	350

/* Named segments that all have answers are asked again. Otherwise only the open ones are. */
static int choose_segments(struct map *map, char **args)
{
	int ret = select_segments(&map->display->pinout, &map->edit.glass, args, &map->set);

	for (unsigned int d = 1; d <= MAX_D; d++)
		if (map_is_open(map, d))
			return ret;

	if (*args)
		map->again = map->set;

	return ret;
}

static unsigned int count_open(const struct map *map)
{
	unsigned int left = 0;

	for (unsigned int d = 1; d <= MAX_D; d++)
		left += map_is_open(map, d);

	return left;
}

static void print_summary(const struct map *map)
{
	unsigned int total = 0, left = count_open(map);

	for (unsigned int d = 1; d <= MAX_D; d++)
		total += segments_has(&map->set, d);

	printf("%s: %u of %u segments answered%s\n", map->path, total - left, total,
	       left ? "; run the same command to go on" : "");
	flush_output();
}

/* After a map that has asked for only some segments */
static void note_unanswered(const struct map *map)
{
	const struct pinout *pinout = &map->display->pinout;
	unsigned int left = 0;

	for (unsigned int d = 1; d <= pinout_segments(pinout); d++)
		left += map->edit.glass.parts[d].role == ROLE_UNKNOWN &&
			!pinout_other_use(pinout, d);

	if (left)
		note_about(map->path,
			   "has no answer yet for %u of the other segments; name no segment, and map asks for them",
			   left);
}

static int ask_all(struct map *map, bool whole)
{
	char keys[PATH_MAX];
	int ret;

	if (whole)
		select_note_other_uses(&map->display->pinout);
	if (terminal_is_interactive())
		fputs(map_help, stderr);

	ret = map_segments(map);
	print_summary(map);
	if (ret || count_open(map))
		return ret;

	glass_note_lame(&map->edit.glass);
	if (!whole) {
		note_unanswered(map);
		return 0;
	}

	ret = glass_check_whole(&map->edit.glass);
	if (!ret && map->d && terminal_is_interactive() && keypad_find(map->display, keys))
		ret = map_keys(map);

	return ret;
}

static int run(struct map *map, char **segments, bool keys_only)
{
	struct takeover takeover;
	int ret;

	if (select_is_number(map->path) && access(map->path, F_OK))
		return reject("name the glass file first, as in 'lc758xxctl map mine.csv %s'",
			      map->path);
	if (keys_only && *segments)
		return reject("--keys takes no segments");

	ret = map_load(map);
	if (ret)
		return ret;

	ret = choose_segments(map, segments);
	if (ret)
		return ret;

	/* Find out now, not after the first answer, if the file cannot be written. */
	ret = glass_edit_save(&map->edit);
	if (ret)
		return ret;

	ret = takeover_begin(&takeover, map->display);
	if (ret)
		return ret;

	ret = takeover_end(&takeover, keys_only ? map_keys(map) : ask_all(map, !*segments));
	if (!ret && (keys_only || !count_open(map)))
		print_next_command(map->display->dir, &(struct news){
			.glass = map->path, .chip = map->display->pinout.setup.chip });

	return ret;
}

int cmd_map(struct display *display, const struct options *options)
{
	struct map map = {
		.display = display,
		.path = options->args[0],
		.guided = options->values[OPT_PREDICT] || terminal_is_interactive(),
		.step_ms = DEFAULT_STEP_MS,
	};
	unsigned int unused;
	int ret;

	ret = option_pace(options, &map.step_ms, &unused);
	if (ret)
		return ret;

	ret = run(&map, options->args + 1, options->values[OPT_KEYS]);
	free(map.edit.text);

	return ret;
}
