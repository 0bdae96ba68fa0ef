// SPDX-License-Identifier: GPL-2.0-only
/* Passes over segments that light nothing, many to a question */

#include <stdio.h>
#include <string.h>

#include "map/runs.h"

#define FIRST_RUN	8

/* Returns how many it has found, up to @count. */
static unsigned int find_run(const struct map *map, unsigned int count, struct segments *run,
			     unsigned int *last)
{
	unsigned int found = 0;

	memset(run, 0, sizeof(*run));
	for (unsigned int d = map->d; d <= MAX_D && found < count; d++) {
		if (!map_is_open(map, d))
			continue;

		segments_put(run, d, true);
		*last = d;
		found++;
	}

	return found;
}

static int record_dark(struct map *map, const struct segments *run)
{
	static const struct meaning nothing = { "", "", "" };
	int ret = map_load(map);

	for (unsigned int d = 1; !ret && d <= MAX_D; d++) {
		if (!segments_has(run, d) || !map_is_open(map, d))
			continue;

		ret = glass_edit_put(&map->edit, d, &nothing);
		map->batches[d] = map->d;
	}
	if (ret)
		return ret;

	return glass_edit_save(&map->edit);
}

/* The run doubles while it is dark. Once something is lit, halving it closes in on that. */
int map_dark_run(struct map *map)
{
	char question[ANSWER_SIZE], typed[ANSWER_SIZE];
	unsigned int count = FIRST_RUN, last;
	bool closing_in = false;
	struct segments run;
	int ret = 0;

	if (map->darks < DARKS_BEFORE_A_RUN)
		return 0;

	map->darks = 0;
	while (!ret && map->d && map->credit > 0) {
		count = find_run(map, count, &run, &last);
		if (count < 2)
			break;

		while (!segments_has(&run, map->d))
			map->d++;
		ret = display_write(map->display, &run);
		if (ret)
			break;

		compose(question, sizeof(question), "D%u-%u: is anything lit? [y/N]", map->d, last);
		if (!map_ask(map, question, typed, &(struct asking){}) ||
		    is_order(typed, ":quit")) {
			map->d = 0;
		} else if (!*typed || is_word(typed, "no")) {
			ret = record_dark(map, &run);
			map->credit += count - 1;
			count = closing_in ? count / 2 : count * 2;
		} else if (is_word(typed, "yes")) {
			map->credit--;
			closing_in = true;
			count /= 2;
		} else if (is_order(typed, ":back")) {
			ret = map_go_back(map);
			count = 0;
		} else {
			ret = reject("'%s' is none of y, n, :back and :quit", typed);
		}
	}

	return ret;
}
