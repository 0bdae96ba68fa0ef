/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_READ_H
#define LC758XXCTL_READ_H

#include "glass/glass.h"

#define MAX_GLASS_FILE	(1024 * 1024)

/* The comment that records a D number which lights nothing */
#define DARK_PREFIX	"# D"
#define DARK_SUFFIX	" lights nothing"

enum column { COLUMN_D, COLUMN_ELEMENT, COLUMN_SEGMENT, NUM_COLUMNS };

/* What a file's header says about its rows */
struct header {
	char separator;
	unsigned int fields[NUM_COLUMNS];
	unsigned int count;
};

int glass_read_text(const char *path, char **text);
int glass_parse(const char *path, const char *text, struct glass *glass,
		    struct header *header);
int glass_load(const char *path, struct glass *glass);

#endif
