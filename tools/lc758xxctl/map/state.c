// SPDX-License-Identifier: GPL-2.0-only
/* What every kind of question of map needs */

#include <string.h>

#include "map/state.h"

bool map_is_open(const struct map *map, unsigned int d)
{
	return d <= MAX_D && segments_has(&map->set, d) &&
	       map->edit.glass.parts[d].role == ROLE_UNKNOWN;
}

/* Orders start with a colon, since SKIP and B are icons of real faceplates. */
bool is_order(const char *answer, const char *order)
{
	return strlen(answer) > 1 && !strncasecmp(answer, order, strlen(answer));
}

/* The word, or its first letter */
bool is_word(const char *answer, const char *word)
{
	return !strcasecmp(answer, word) || (strlen(answer) == 1 && !strncasecmp(answer, word, 1));
}

/* The file is read anew before each change, in case it was edited while a question waited. */
int map_load(struct map *map)
{
	return glass_edit_load(&map->edit, map->path, &map->display->pinout);
}

/* Saves one answer. */
int map_record(struct map *map, unsigned int d, const struct meaning *meaning)
{
	int ret;

	ret = map_load(map);
	if (ret)
		return ret;

	ret = glass_edit_put(&map->edit, d, meaning);
	if (ret)
		return ret;

	if (d <= MAX_D)
		map->batches[d] = 0;

	return glass_edit_save(&map->edit);
}

bool map_ask(const struct map *map, const char *question, char typed[ANSWER_SIZE],
	     const struct asking *how)
{
	char prompt[ANSWER_SIZE] = "";
	unsigned int left = 0;

	for (unsigned int d = map->d; d <= MAX_D; d++)
		left += map_is_open(map, d) || segments_has(&map->again, d);

	if (map->guided)
		compose(prompt, sizeof(prompt), "[%u left] ", left);
	append(prompt, sizeof(prompt), "%s", question);

	return terminal_ask_with(prompt, typed, how);
}

/* One answer has given these segments, so it is taken back for all, and they are guessed anew. */
static int forget_batch(struct map *map, unsigned int first)
{
	int ret = map_load(map);

	map->darks = map->edit.glass.parts[first].role == ROLE_DARK ? DARKS_BEFORE_A_BATCH : 0;
	for (unsigned int d = first; !ret && d <= MAX_D; d++) {
		if (map->batches[d] != first)
			continue;

		map->batches[d] = 0;
		ret = glass_edit_forget(&map->edit, d);
	}
	if (ret)
		return ret;

	map->d = first;
	map->guessed = first - 1;

	return glass_edit_save(&map->edit);
}

/* What the user goes back through is asked again on the way forward. */
int map_go_back(struct map *map)
{
	unsigned int d = map->d - 1;

	while (d && !segments_has(&map->set, d))
		d--;

	if (!d)
		return note("this is the first segment");
	if (map->batches[d])
		return forget_batch(map, map->batches[d]);

	segments_put(&map->again, d, true);
	map->d = d;
	map->darks = 0;

	return 0;
}
