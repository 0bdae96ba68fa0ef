/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_STATE_H
#define LC758XXCTL_STATE_H

#include "display/display.h"
#include "glass/edit.h"
#include "terminal/ask.h"

#define DARKS_BEFORE_A_BATCH	2

/**
 * struct map - how far the mapping of a glass has come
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
 * @guessed: the last segment from which a guess has been tried
 * @batches: for each segment that one answer gave along with others, the first of those; else 0
 * @darks: how many segments in a row have lit nothing
 */
struct map {
	const struct display *display;
	const char *path;
	struct glass_edit edit;
	struct segments set, again;
	unsigned int d;
	bool guided;
	unsigned int step_ms, tried, tried_shift, guessed, darks;
	unsigned short batches[MAX_D + 1];
	int credit;
};

bool is_order(const char *answer, const char *order);
bool is_word(const char *answer, const char *word);

bool map_is_open(const struct map *map, unsigned int d);
bool map_ask(const struct map *map, const char *question, char typed[ANSWER_SIZE],
	     const struct asking *how);
int map_go_back(struct map *map);
int map_load(struct map *map);
int map_record(struct map *map, unsigned int d, const struct meaning *meaning);

#endif
