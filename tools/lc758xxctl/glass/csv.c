// SPDX-License-Identifier: GPL-2.0-only
/* Splits text into rows and fields */

#include <ctype.h>
#include <stddef.h>

#include "glass/csv.h"

struct field {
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
static void copy_char(struct csv *csv, struct field *field)
{
	char c = peek(csv);
	bool space = isspace((unsigned char)c);

	take(csv, c);
	if (field->len < CSV_FIELD_SIZE - 1 && (field->len || !space))
		field->text[field->len++] = c;
	else if (!space)
		field->text[field->len - 1] = c;
}

static const char *read_quoted(struct csv *csv, struct field *field)
{
	while (peek(csv)) {
		if (take(csv, '"') && peek(csv) != '"') {
			skip_blanks(csv);
			return at_field_end(csv) ? NULL : "there is text after a closing quote";
		}
		copy_char(csv, field);
	}

	return "a quote is never closed";
}

static void read_field(struct csv *csv, struct record *record, char *text, bool comment)
{
	struct field field = { .text = text };
	const char *fault = NULL;

	skip_blanks(csv);
	if (!comment && take(csv, '"'))
		fault = read_quoted(csv, &field);
	while (!at_field_end(csv))
		copy_char(csv, &field);

	while (field.len && isspace((unsigned char)text[field.len - 1]))
		field.len--;
	text[field.len] = '\0';

	if (!record->fault)
		record->fault = fault;
}

/* Returns false at the end of the text. Quotes mean nothing in a line that starts with '#'. */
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
