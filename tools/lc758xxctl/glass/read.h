/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_READ_H
#define LC758XXCTL_READ_H

#include "glass/glass.h"

#define MAX_GLASS_FILE	(1024 * 1024)

enum column { COLUMN_D, COLUMN_ELEMENT, COLUMN_SEGMENT, COLUMN_FIELD, NUM_COLUMNS };

/**
 * struct header - what a file's header says about its rows
 * @separator: what parts the columns
 * @fields: the place of each column; that of an absent COLUMN_FIELD is @count
 * @count: how many columns there are
 * @end: the offset in the text at which the last one's name ends
 * @apostrophes: the file has APOSTROPHE_NOTE
 */
struct header {
	char separator;
	unsigned int fields[NUM_COLUMNS];
	unsigned int count;
	size_t end;
	bool apostrophes;
};

int glass_read_text(const char *path, char **text);
int glass_parse(const char *path, const char *text, struct glass *glass, struct header *header);
int glass_load_text(const char *path, const char *text, struct glass *glass);
int glass_load(const char *path, struct glass *glass);

#endif
