// SPDX-License-Identifier: GPL-2.0-only
/* map: lights each segment, asks what it is, and keeps the answers in a glass file */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "glass/edit.h"
#include "glass/select.h"
#include "display/takeover.h"
#include "terminal/terminal.h"

static const char help[] =
	"Say what is lit:\n"
	"  digit2 a, digit2 i+l   strokes; digit1 is the leftmost cell\n"
	"  dot-after-digit2       a mark, or colon-after-digit2\n"
	"  column0 row3           a dot of a matrix\n"
	"  FM, icon DISC IN       an icon\n"
	"  Enter                  nothing is lit, or keep the answer shown\n"
	"  :none :back :skip :quit :help\n";

/**
 * struct map - a run of map
 * @display: the display
 * @path: the glass file
 * @edit: its contents
 * @set: the segments to go through
 * @d: the one that is lit; 0 once the user has quit
 * @furthest: the highest that has been lit
 */
struct map {
	const struct display *display;
	const char *path;
	struct glass_edit edit;
	struct segments set;
	unsigned int d, furthest;
};

static bool is_answered(const struct map *map, unsigned int d)
{
	return map->edit.glass.parts[d].role != ROLE_UNKNOWN;
}

/* Passes over the answers of earlier runs, but not over those that the user went back through. */
static void go_on(struct map *map)
{
	while (++map->d <= MAX_D)
		if (segments_has(&map->set, map->d) &&
		    (map->d <= map->furthest || !is_answered(map, map->d)))
			break;

	if (map->d > map->furthest)
		map->furthest = map->d;
}

static void go_back(struct map *map)
{
	unsigned int d = map->d - 1;

	while (d && !segments_has(&map->set, d))
		d--;

	if (d)
		map->d = d;
	else
		note("this is the first segment");
}

/* Reads the file anew, in case it was edited while we waited. */
static int record(struct map *map, const char *answer)
{
	int ret;

	ret = glass_edit_load(&map->edit, map->path, &map->display->pinout);
	if (!ret)
		ret = glass_edit_answer(&map->edit, map->d, answer);
	if (!ret)
		ret = glass_edit_save(&map->edit);
	if (!ret)
		go_on(map);

	return ret;
}

/* Orders start with a colon, since SKIP and B are icons of real faceplates. */
static bool is_order(const char *answer, const char *order)
{
	return strlen(answer) > 1 && !strncasecmp(answer, order, strlen(answer));
}

static int obey(struct map *map, const char *answer)
{
	if (is_order(answer, ":skip") || (!*answer && is_answered(map, map->d)))
		go_on(map);
	else if (is_order(answer, ":none") || !*answer)
		return record(map, NULL);
	else if (is_order(answer, ":back"))
		go_back(map);
	else if (is_order(answer, ":quit"))
		map->d = 0;
	else if (is_order(answer, ":help") || !strcmp(answer, "?"))
		fputs(help, stderr);
	else if (*answer == ':')
		return reject("'%s' is none of :none, :back, :skip, :quit and :help", answer);
	else
		return record(map, answer);

	return 0;
}

static int ask_all(struct map *map)
{
	char prompt[DESCRIPTION_SIZE + 1], answer[ANSWER_SIZE];
	int ret = 0;

	go_on(map);

	while (!ret && map->d && map->d <= MAX_D) {
		ret = display_light_alone(map->display, map->d);
		if (ret)
			break;

		segment_describe(&map->display->pinout, &map->edit.glass, map->d, prompt);
		append(prompt, sizeof(prompt), "?");
		if (!terminal_ask(prompt, answer))
			break;

		/* A script cannot try again: its next answer is meant for the next segment. */
		ret = obey(map, answer);
		if (ret == STATUS_INPUT && terminal_is_interactive())
			ret = 0;
	}

	return ret;
}

/* Returns whether every segment has its answer. */
static bool print_summary(const struct map *map)
{
	unsigned int total = 0, answered = 0;

	for (unsigned int d = 1; d <= MAX_D; d++) {
		total += segments_has(&map->set, d);
		answered += segments_has(&map->set, d) && is_answered(map, d);
	}

	printf("%s: %u of %u segments answered%s\n", map->path, answered, total,
	       answered < total ? "; run the same command to go on" : "");

	return answered == total;
}

static int run(struct map *map, char **segments)
{
	const struct pinout *pinout = &map->display->pinout;
	struct takeover takeover;
	int ret;

	ret = glass_edit_load(&map->edit, map->path, pinout);
	if (ret)
		return ret;

	ret = select_segments(pinout, &map->edit.glass, segments, &map->set);
	if (ret)
		return ret;

	/* Find out now, not after the first answer, if the file cannot be written. */
	ret = glass_edit_save(&map->edit);
	if (ret)
		return ret;

	if (!*segments)
		select_note_other_uses(pinout);
	if (terminal_is_interactive())
		fputs(help, stderr);

	ret = takeover_begin(&takeover, map->display);
	if (ret)
		return ret;

	ret = ask_all(map);

	/* In an unfinished map, a mark may just be ahead of its digit. */
	if (print_summary(map) && !*segments && !ret)
		ret = glass_check_marks(&map->edit.glass);

	return takeover_end(&takeover, ret);
}

int cmd_map(struct display *display, const struct options *options)
{
	struct map map = { .display = display, .path = options->args[0] };
	int ret;

	ret = run(&map, options->args + 1);
	free(map.edit.text);

	return ret;
}
