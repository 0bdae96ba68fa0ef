/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_CSV_H
#define LC758XXCTL_CSV_H

#include <stdbool.h>

/* A maker's table may have a column for each pin of the largest chip, and some more. */
#define CSV_MAX_FIELDS	128U
#define CSV_FIELD_SIZE	128

/* A place in a text with LF line ends */
struct csv {
	const char *pos, *end;
	unsigned int line;
	char separator;
};

/**
 * struct record - one row
 * @fields: the first fields, unquoted and trimmed, and cut short if need be
 * @starts: where each of those begins, and then one byte past the end of the last
 * @count: the number of fields up to the last that is not empty
 * @start: where the row begins
 * @end: where the next one does
 * @line: the number of its first line
 * @fault: what is wrong with its quotes, or NULL
 */
struct record {
	char fields[CSV_MAX_FIELDS][CSV_FIELD_SIZE];
	const char *starts[CSV_MAX_FIELDS + 1];
	unsigned int count;
	const char *start, *end;
	unsigned int line;
	const char *fault;
};

bool csv_next(struct csv *csv, struct record *record);
void csv_split_line(const char *line, char separator, struct record *record);
const char *csv_first_field(const struct record *record);
bool csv_is_comment(const struct record *record);
bool csv_parse_number(const char *s, unsigned int *number);

#endif
