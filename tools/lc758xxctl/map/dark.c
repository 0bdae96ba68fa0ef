// SPDX-License-Identifier: GPL-2.0-only
/* Passes over segments that light nothing, many to a question */

#include <stdio.h>
#include <string.h>

#include "map/dark.h"

#define FIRST_BATCH	8

/* Returns how many it has found, up to @count. */
static unsigned int find_batch(const struct map *map, unsigned int count, struct segments *batch,
			       unsigned int *last)
{
	unsigned int found = 0;

	memset(batch, 0, sizeof(*batch));
	for (unsigned int d = map->d; d <= MAX_D && found < count; d++) {
		if (!map_is_open(map, d))
			continue;

		segments_put(batch, d, true);
		*last = d;
		found++;
	}

	return found;
}

static int record_dark(struct map *map, const struct segments *batch)
{
	static const struct meaning nothing = { "", "", "" };
	int ret = map_load(map);

	for (unsigned int d = 1; !ret && d <= MAX_D; d++) {
		if (!segments_has(batch, d) || !map_is_open(map, d))
			continue;

		ret = glass_edit_put(&map->edit, d, &nothing);
		map->batches[d] = map->d;
	}
	if (ret)
		return ret;

	return glass_edit_save(&map->edit);
}

/* The batch doubles while it is dark. Once something is lit, halving it closes in on that. */
int map_dark_batch(struct map *map)
{
	char question[ANSWER_SIZE], typed[ANSWER_SIZE];
	unsigned int count = FIRST_BATCH, last;
	bool closing_in = false;
	struct segments batch;
	int ret = 0;

	if (map->darks < DARKS_BEFORE_A_BATCH)
		return 0;

	map->darks = 0;
	while (!ret && map->d && map->credit > 0) {
		count = find_batch(map, count, &batch, &last);
		if (count < 2)
			break;

		while (!segments_has(&batch, map->d))
			map->d++;
		ret = display_write(map->display, &batch);
		if (ret)
			break;

		compose(question, sizeof(question), "D%u-%u: is anything lit? [y/N]", map->d, last);
		if (!map_ask(map, question, typed, &(struct asking){}) ||
		    is_order(typed, ":quit")) {
			map->d = 0;
		} else if (!*typed || is_word(typed, "no")) {
			ret = record_dark(map, &batch);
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
