/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TABLE_H
#define LC758XXCTL_TABLE_H

#include "glass/csv.h"
#include "util/util.h"

/* The highest number of a table's pin or digit */
#define MAX_NUMBER	999
#define MAX_ENTRIES	2048

enum pin_use { PIN_ABSENT, PIN_EMPTY, PIN_OF_COMMON, PIN_OF_SEGMENTS };

/* A name in the table, with the table's own numbers for its place */
struct entry {
	char name[CSV_FIELD_SIZE];
	unsigned int pin, common, line;
};

/**
 * struct table - what a glass's maker says of its pins and commons
 * @path: its file, for messages
 * @entries: its names
 * @num_entries: their number
 * @pins: what it has on each pin
 * @commons: a bit for the number of each of its commons
 * @first_common: the number of its lowest common, 0 or 1
 * @num_commons: how many commons it has
 */
struct table {
	const char *path;
	struct entry entries[MAX_ENTRIES];
	unsigned int num_entries;
	enum pin_use pins[MAX_NUMBER + 1];
	unsigned int commons, first_common, num_commons;
};

int table_parse(struct table *table, const char *path, const char *text);
const char *table_place(const struct table *table, const struct entry *entry);

#endif
