// SPDX-License-Identifier: GPL-2.0-only
/* Splits text into rows and fields */

#include <ctype.h>
#include <string.h>

#include "glass/csv.h"
#include "util/util.h"

struct value {
	char *text;
	size_t len;
};

static char peek(const struct csv *csv)
{
	return csv->pos < csv->end ? *csv->pos : '\0';
}

static bool take(struct csv *csv, char c)
{
	if (peek(csv) != c)
		return false;

	csv->pos++;
	csv->line += c == '\n';
	return true;
}

static bool at_field_end(const struct csv *csv)
{
	return !peek(csv) || peek(csv) == '\n' || peek(csv) == csv->separator;
}

static void skip_blanks(struct csv *csv)
{
	while (!at_field_end(csv) && isblank((unsigned char)peek(csv)))
		csv->pos++;
}

/* A field that is too long keeps its last character, so that trimming cannot hide its length. */
static void copy_char(struct csv *csv, struct value *value)
{
	char c = peek(csv);
	bool space = isspace((unsigned char)c);

	take(csv, c);
	if (value->len < CSV_FIELD_SIZE - 1 && (value->len || !space))
		value->text[value->len++] = c;
	else if (!space)
		value->text[value->len - 1] = c;
}

static const char *read_quoted(struct csv *csv, struct value *value)
{
	while (peek(csv)) {
		if (take(csv, '"') && peek(csv) != '"') {
			skip_blanks(csv);
			return at_field_end(csv) ? NULL : "there is text after a closing quote";
		}
		copy_char(csv, value);
	}

	return "a quote is never closed";
}

static void read_field(struct csv *csv, struct record *record, char *text, bool comment)
{
	struct value value = { .text = text };
	const char *fault = NULL;

	skip_blanks(csv);
	if (!comment && csv->separator != '|' && take(csv, '"'))
		fault = read_quoted(csv, &value);
	while (!at_field_end(csv))
		copy_char(csv, &value);

	while (value.len && isspace((unsigned char)text[value.len - 1]))
		value.len--;
	text[value.len] = '\0';

	if (!record->fault)
		record->fault = fault;
}

/* Returns false at the end. Quotes mean nothing between bars, or in a line that starts with '#'. */
bool csv_next(struct csv *csv, struct record *record)
{
	bool comment = peek(csv) == '#';
	char spare[CSV_FIELD_SIZE];
	unsigned int n = 0;

	if (!peek(csv))
		return false;

	record->start = csv->pos;
	record->starts[0] = csv->pos;
	record->line = csv->line;
	record->count = 0;
	record->fault = NULL;

	do {
		char *text = n < CSV_MAX_FIELDS ? record->fields[n] : spare;

		read_field(csv, record, text, comment);
		if (++n <= CSV_MAX_FIELDS)
			record->starts[n] = csv->pos + 1;
		if (*text)
			record->count = n;
	} while (take(csv, csv->separator));

	for (; n < CSV_MAX_FIELDS; n++) {
		record->fields[n][0] = '\0';
		record->starts[n + 1] = record->starts[n];
	}

	take(csv, '\n');
	record->end = csv->pos;
	return true;
}

/* Reads one line on its own, since a title need not keep the rules for quotes. */
void csv_split_line(const char *line, char separator, struct record *record)
{
	struct csv csv = { .pos = line, .end = strchrnul(line, '\n'), .separator = separator };

	csv.end += *csv.end == '\n';
	csv_next(&csv, record);
}

const char *csv_first_field(const struct record *record)
{
	for (unsigned int i = 0; i < CSV_MAX_FIELDS; i++)
		if (record->fields[i][0])
			return record->fields[i];

	return "";
}

/* What a spreadsheet leaves of a formula that failed also starts with '#', but is a fault. */
bool csv_is_comment(const struct record *record)
{
	static const char *const errors[] = {
		"#DIV/0!", "#ERROR!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!",
	};
	const char *first = csv_first_field(record);

	for (size_t i = 0; i < ARRAY_SIZE(errors); i++)
		if (!strcmp(first, errors[i]))
			return false;

	return *first == '#';
}

/* Takes "13", and the "13.0" of a column that was formatted as decimals. */
bool csv_parse_number(const char *s, unsigned int *number)
{
	if (!scan_uint(&s, number))
		return false;
	if (scan_word(&s, ".") || scan_word(&s, ","))
		s += strspn(s, "0");

	return !*s;
}
