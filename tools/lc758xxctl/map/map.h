/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_MAP_H
#define LC758XXCTL_MAP_H

#include <string.h>

#include "display/display.h"
#include "glass/edit.h"
#include "terminal/terminal.h"

/**
 * struct map - a run of map
 * @display: the display
 * @path: the glass file
 * @edit: its contents
 * @set: the segments to go through
 * @again: those of them to ask for even if they have an answer
 * @d: the one that is lit; 0 once the user has quit
 * @guided: a question may be about several segments
 * @step_ms: the pace at which a prediction's strokes light
 * @credit: how many more questions may be asked that answer nothing
 * @tried: where the last prediction of a whole cell began
 * @tried_shift: how far before that its model was
 * @darks: how many segments in a row have lit nothing
 */
struct map {
	const struct display *display;
	const char *path;
	struct glass_edit edit;
	struct segments set, again;
	unsigned int d;
	bool guided;
	unsigned int step_ms, tried, tried_shift, darks;
	int credit;
};

static inline bool map_is_open(const struct map *map, unsigned int d)
{
	return d <= MAX_D && segments_has(&map->set, d) &&
	       map->edit.glass.parts[d].role == ROLE_UNKNOWN;
}

/* Orders start with a colon, since SKIP and B are icons of real faceplates. */
static inline bool is_order(const char *answer, const char *order)
{
	return strlen(answer) > 1 && !strncasecmp(answer, order, strlen(answer));
}

/* The word, or its first letter */
static inline bool is_word(const char *answer, const char *word)
{
	return !strcasecmp(answer, word) || (strlen(answer) == 1 && !strncasecmp(answer, word, 1));
}

/* The file is read anew before each change, in case it was edited while a question waited. */
static inline int map_load(struct map *map)
{
	return glass_edit_load(&map->edit, map->path, &map->display->pinout);
}

/* segments.c */
extern const char map_help[];
bool map_ask(const struct map *map, const char *question, char typed[ANSWER_SIZE],
	     const struct asking *how);
void map_go_back(struct map *map);
int map_segments(struct map *map);

/* predict.c */
int map_predict_next(struct map *map);
int map_predict_rest(struct map *map, unsigned int d);

/* runs.c */
int map_dark_run(struct map *map);

/* keys.c */
bool map_has_keys(const struct map *map);
int map_keys(struct map *map);

#endif
