/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SHEET_H
#define LC758XXCTL_SHEET_H

#include "glass/csv.h"
#include "util/util.h"

/**
 * struct sheet - the cells of a table's file, turned so that each pin has a row
 * @path: the file, for messages
 * @records: the file's own rows, less the empty ones and the comments; allocated
 * @num_records: their number
 * @turned: the file has a column for each pin, so its rows are our columns
 * @rows: how many rows there are, once it is turned
 * @columns: how many columns
 * @commons: the most commons that one row names
 */
struct sheet {
	const char *path;
	struct record *records;
	unsigned int num_records;
	bool turned;
	unsigned int rows, columns, commons;
};

bool parse_common(const char *s, unsigned int *number);
int sheet_read(struct sheet *sheet, const char *path, const char *text);
const struct record *sheet_record(const struct sheet *sheet, unsigned int row, unsigned int column);
const char *sheet_cell(const struct sheet *sheet, unsigned int row, unsigned int column);
unsigned int sheet_count_commons(const struct sheet *sheet, unsigned int row);

#endif
