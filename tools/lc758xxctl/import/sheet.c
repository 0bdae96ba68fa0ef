// SPDX-License-Identifier: GPL-2.0-only
/*
 * Splits a table's file into cells, and finds out which way round it is
 *
 * Each separator is tried, with the commons as columns and as rows. The right way is that in
 * which one row names the most commons. A table can name them along both its edges, since the
 * commons have pins too. Its heading is then the shorter edge.
 */

#include <linux/minmax.h>
#include <string.h>

#include "import/sheet.h"
#include "pure/layout.h"

#define SEPARATORS	"|,;\t"
#define MAX_RECORDS	512

/* "COM3", "com 3", or the bare "COM" of a static glass */
bool parse_common(const char *s, unsigned int *number)
{
	if (!scan_word(&s, "COM"))
		return false;

	*number = 1;

	return !*s || (parse_uint(s + strspn(s, " _-"), number) && *number <= LC758XX_MAX_COMMONS);
}

const struct record *sheet_record(const struct sheet *sheet, unsigned int row, unsigned int column)
{
	return &sheet->records[sheet->turned ? column : row];
}

const char *sheet_cell(const struct sheet *sheet, unsigned int row, unsigned int column)
{
	return sheet_record(sheet, row, column)->fields[sheet->turned ? row : column];
}

/* A common that stands twice counts once. */
unsigned int sheet_count_commons(const struct sheet *sheet, unsigned int row)
{
	unsigned int named = 0, number;

	for (unsigned int column = 0; column < sheet->columns; column++)
		if (parse_common(sheet_cell(sheet, row, column), &number))
			named |= BIT(number);

	return __builtin_popcount(named);
}

/* Such as the |---|:--:| below a heading in Markdown */
static bool is_ruled_line(const struct record *record)
{
	return record->start + strspn(record->start, "|+-=: \t\n") >= record->end;
}

/* A lone # heads a column of numbers. */
static bool is_remark(const struct record *record)
{
	return csv_is_comment(record) && strcmp(csv_first_field(record), "#");
}

/* It stops after a row too many. A stray quote in a title must not swallow the table. */
static void split(struct sheet *sheet, const char *text, char separator)
{
	struct csv csv = { text, strchr(text, '\0'), 1, separator };
	struct record *record = sheet->records;

	while (record <= sheet->records + MAX_RECORDS && csv_next(&csv, record)) {
		if (record->fault) {
			unsigned int line = record->line;

			csv_split_line(record->start, separator, record);
			record->line = line;
			csv.pos = record->end;
			csv.line = line + 1;
		}
		if (record->count && !is_ruled_line(record) && !is_remark(record))
			record++;
	}

	sheet->num_records = record - sheet->records;
}

/* Returns the number of filled cells in the first row with the most commons. */
static unsigned int turn(struct sheet *sheet, bool turned)
{
	unsigned int width = 0, heading = 0, filled = 0;

	for (unsigned int i = 0; i < sheet->num_records; i++)
		width = max(width, min(sheet->records[i].count, CSV_MAX_FIELDS));

	sheet->turned = turned;
	sheet->rows = turned ? width : sheet->num_records;
	sheet->columns = turned ? sheet->num_records : width;
	sheet->commons = 0;

	for (unsigned int row = 0; row < sheet->rows; row++) {
		if (sheet_count_commons(sheet, row) <= sheet->commons)
			continue;

		sheet->commons = sheet_count_commons(sheet, row);
		heading = row;
	}

	for (unsigned int column = 0; column < sheet->columns; column++)
		if (*sheet_cell(sheet, heading, column))
			filled++;

	return filled;
}

static int check_size(const struct sheet *sheet)
{
	for (unsigned int i = 0; i < sheet->num_records; i++)
		if (i == MAX_RECORDS || sheet->records[i].count > CSV_MAX_FIELDS)
			return reject_at(sheet->path, sheet->records[i].line,
					 "no chip has so many pins; a table may have %u columns and %d rows",
					 CSV_MAX_FIELDS, MAX_RECORDS);

	return 0;
}

/* @text is decoded. The caller frees the records, whatever this returns. */
int sheet_read(struct sheet *sheet, const char *path, const char *text)
{
	struct {
		char separator;
		bool turned;
		unsigned int commons, filled;
	} best = { ',' };

	sheet->path = path;
	sheet->records = zalloc((MAX_RECORDS + 1) * sizeof(*sheet->records));

	for (const char *separator = SEPARATORS; *separator; separator++) {
		split(sheet, text, *separator);
		for (int turned = 0; turned <= 1; turned++) {
			unsigned int filled = turn(sheet, turned);

			if (sheet->commons > best.commons ||
			    (sheet->commons == best.commons && filled < best.filled))
				best = (typeof(best)){ *separator, turned, sheet->commons, filled };
		}
	}

	split(sheet, text, best.separator);
	turn(sheet, best.turned);
	if (check_size(sheet))
		return STATUS_INPUT;
	if (!sheet->commons)
		return reject_about(path,
				    "no cell is COM1 or the like; part the cells by commas, semicolons, tabs or |");

	return 0;
}
