// SPDX-License-Identifier: GPL-2.0-only
/* Goes through the segments, and asks what each is */

#include <stdio.h>
#include <string.h>

#include "glass/select.h"
#include "map/answer.h"
#include "map/predict.h"
#include "map/dark.h"
#include "map/segments.h"

const char map_help[] =
	"   ---a---     Say what is lit. For example:\n"
	"  |\\  |  /|    2a, 2i+l      strokes of the second cell from the left\n"
	"  f h i j b    2g            its middle bar, if g1 and g2 light together\n"
	"   -g1 g2-     2.  2:  2.:   the dot or the colon after that cell, or a part of both\n"
	"  e k l m c    clock:2a      the same in another row of cells, which you name\n"
	"  |/  |  \\|    volume:step3  the third step of a bar graph\n"
	"   ---d---     c0r3          the dot in column 0 and row 3 of a matrix\n"
	"               FM, icon A B  an icon\n"
	"Enter says that nothing is lit. The orders are :back :skip :none :help :quit.\n";

static const char *complete(void *context, size_t index)
{
	static const char *const words[] = {
		"digit", "column", "icon ", "gpo ", "dot-after-digit", "colon-after-digit",
		":none", ":back", ":skip", ":quit", ":help",
	};
	static char word[MAX_FIELD + sizeof(":step")];
	const struct glass *glass = context;

	if (index < ARRAY_SIZE(words))
		return words[index];

	index -= ARRAY_SIZE(words);
	for (int is_level = 0; is_level <= 1; is_level++) {
		const char *field = "";

		while ((field = glass_next_field(glass, is_level ? ROLE_STEP : ROLE_STROKE,
						 field))) {
			compose(word, sizeof(word), "%s:%s", field, is_level ? "step" : "");
			if (!index--)
				return word;
		}
	}

	return NULL;
}

static void go_on(struct map *map)
{
	segments_put(&map->again, map->d, false);
	do
		map->d++;
	while (map->d <= MAX_D && !map_is_open(map, map->d) && !segments_has(&map->again, map->d));
}

static int ask_about_slip(const char *typed, enum sureness slip)
{
	char prompt[2 * ANSWER_SIZE], reply[ANSWER_SIZE];

	if (slip == NO_SLIP || (slip == MAYBE_A_SLIP && !terminal_is_interactive()))
		return 0;
	if (!terminal_is_interactive())
		return reject(LIKELY_SLIP_ADVICE, typed, typed);

	compose(prompt, sizeof(prompt), "Is '%s' the name of an icon? [y/N]", typed);
	if (terminal_ask(prompt, reply) && is_word(reply, "yes"))
		return 0;

	return reject("nothing is recorded; :help lists the answers, and :quit ends");
}

/* A stroke may have several bits, but more often the second is a slip. */
static void echo(const struct map *map)
{
	const struct part *parts = map->edit.glass.parts, *part = &parts[map->d];
	const char *kind = "";

	if (part->role == ROLE_ICON)
		kind = "the icon ";
	else if (part->role == ROLE_PORT)
		kind = "the port ";
	else if (part->role == ROLE_DARK)
		kind = "dark";

	if (map->guided)
		fprintf(stderr, "  D%u is %s%s\n", map->d, kind, part->name);

	for (unsigned int d = 1; part->role == ROLE_STROKE && d <= MAX_D; d++)
		if (d != map->d && parts[d].role == ROLE_STROKE &&
		    parts[d].number == part->number && (parts[d].strokes & part->strokes) &&
		    !strcmp(parts[d].field, part->field))
			note("D%u is %s too, so they will light together; if not, go :back", d,
			     parts[d].name);
}

static int record(struct map *map, const char *typed)
{
	static struct glass before;
	struct answer answer = {};
	struct meaning meaning = answer_meaning(&answer);
	unsigned int d = map->d;
	int ret;

	if (*typed)
		answer_parse(typed, &answer);

	ret = ask_about_slip(typed, answer.slip);
	if (ret)
		return ret;

	before = map->edit.glass;
	ret = map_record(map, d, &meaning);
	if (ret)
		return ret;

	echo(map);
	map->darks = *typed ? 0 : map->darks + 1;
	if (map->guided)
		map_reopen_copies(map, &before, d);
	go_on(map);

	return map->guided ? map_predict_rest(map, d) : 0;
}

static int obey(struct map *map, const char *typed)
{
	if (is_order(typed, ":skip") || (!*typed && !map_is_open(map, map->d)))
		go_on(map);
	else if (is_order(typed, ":none") || !*typed)
		return record(map, "");
	else if (is_order(typed, ":back"))
		return map_go_back(map);
	else if (is_order(typed, ":quit"))
		map->d = 0;
	else if (is_order(typed, ":help") || !strcmp(typed, "?"))
		fputs(map_help, stderr);
	else if (*typed == ':')
		return reject("'%s' is none of :none, :back, :skip, :quit and :help", typed);
	else
		return record(map, typed);

	return 0;
}

static int ask_one(struct map *map)
{
	const struct asking how = { .complete = complete, .context = &map->edit.glass };
	char question[DESCRIPTION_SIZE + 1], typed[ANSWER_SIZE];
	int ret;

	ret = display_light_alone(map->display, map->d);
	if (ret)
		return ret;

	segment_describe(&map->display->pinout, &map->edit.glass, map->d, question);
	append(question, sizeof(question), "?");

	return obey(map, map_ask(map, question, typed, &how) ? typed : ":quit");
}

static bool is_due(const struct map *map)
{
	return map->d && (map_is_open(map, map->d) || segments_has(&map->again, map->d));
}

int map_segments(struct map *map)
{
	int ret = 0;

	/* Wrong guesses may add a tenth to the questions, and what right ones have saved. */
	for (unsigned int d = 1; d <= MAX_D; d++)
		map->credit += map_is_open(map, d);
	map->credit /= 10;

	go_on(map);
	while (!ret && map->d && map->d <= MAX_D) {
		if (!is_due(map)) {
			go_on(map);
		} else if (map->guided && map->d > map->guessed && map_is_open(map, map->d)) {
			map->guessed = map->d;
			ret = map_predict_next(map);
			if (!ret && map->guessed == map->d)
				ret = map_dark_batch(map);
		} else {
			ret = ask_one(map);
		}

		/* A script cannot try again: its next answer is meant for the next segment. */
		if (ret == STATUS_INPUT && terminal_is_interactive())
			ret = 0;
	}

	return ret;
}
