// SPDX-License-Identifier: GPL-2.0-only
/* Reads a glass file: finds its header, and hands each row to the glass */

#include <stdlib.h>
#include <string.h>

#include "glass/csv.h"
#include "glass/read.h"
#include "util/unicode.h"

static const char *const column_names[NUM_COLUMNS] = { "d", "element", "segment" };

static const char *first_field(const struct record *record)
{
	for (unsigned int i = 0; i < CSV_MAX_FIELDS; i++)
		if (record->fields[i][0])
			return record->fields[i];

	return "";
}

/* What a spreadsheet leaves of a formula that failed also starts with '#', but is a fault. */
static bool is_comment(const struct record *record)
{
	static const char *const errors[] = {
		"#DIV/0!", "#ERROR!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!",
	};
	const char *first = first_field(record);

	for (size_t i = 0; i < ARRAY_SIZE(errors); i++)
		if (!strcmp(first, errors[i]))
			return false;

	return *first == '#';
}

static bool find_field(const struct record *record, const char *name, unsigned int *index)
{
	for (*index = 0; *index < record->count && *index < CSV_MAX_FIELDS; (*index)++)
		if (!strcasecmp(record->fields[*index], name))
			return true;

	return false;
}

static bool parse_header(const struct record *record, struct header *header)
{
	header->count = record->count;

	for (unsigned int i = 0; i < NUM_COLUMNS; i++)
		if (!find_field(record, column_names[i], &header->fields[i]))
			return false;

	return true;
}

/* Reads one line on its own, since a title need not keep the rules for quotes. */
static void split_line(const char *line, char separator, struct record *record)
{
	struct csv csv = { .pos = line, .end = strchrnul(line, '\n'), .separator = separator };

	csv.end += *csv.end == '\n';
	csv_next(&csv, record);
}

/* Leaves @csv at the row after the header. */
static bool find_header(struct csv *csv, struct header *header)
{
	struct record record;

	while (*csv->pos) {
		const char *line = csv->pos;

		csv->line++;
		for (const char *separator = ",;\t"; *separator; separator++) {
			split_line(line, *separator, &record);
			csv->pos = record.end;
			csv->separator = *separator;
			header->separator = *separator;
			if (*line != '#' && parse_header(&record, header))
				return true;
		}
	}

	return false;
}

/* Takes "13" and "D13", and the "13.0" of a column that was formatted as decimals. */
static bool parse_d(const char *s, unsigned int *d)
{
	scan_word(&s, "D");
	if (!scan_uint(&s, d))
		return false;
	if (scan_word(&s, ".") || scan_word(&s, ","))
		s += strspn(s, "0");

	return !*s && *d >= 1 && *d <= MAX_D;
}

/* Sorting a sheet can move its header below rows, which must not pass for a title. */
static int check_title(const char *path, const char *text, unsigned int header_line,
		       const struct header *header)
{
	struct record record;
	unsigned int d;

	for (unsigned int line = 1; line < header_line; line++, text = record.end) {
		split_line(text, header->separator, &record);
		if (!is_comment(&record) && record.fields[header->fields[COLUMN_ELEMENT]][0] &&
		    parse_d(record.fields[header->fields[COLUMN_D]], &d))
			return reject_at(path, line, "this row is above the header, on line %u",
					 header_line);
	}

	return 0;
}

static void locate(struct part *part, const struct record *record, const char *text)
{
	part->line = record->line;
	part->start = record->start - text;
	part->end = record->end - text;
}

static void parse_comment(struct glass *glass, const struct record *record, const char *text)
{
	const char *s = first_field(record);
	unsigned int d;

	if (!scan_word(&s, DARK_PREFIX) || !scan_uint(&s, &d) || strcasecmp(s, DARK_SUFFIX))
		return;
	if (!d || d > MAX_D || glass->parts[d].role != ROLE_UNKNOWN)
		return;

	glass->parts[d].role = ROLE_DARK;
	locate(&glass->parts[d], record, text);
}

static int parse_row(struct glass *glass, const struct header *header,
		     const struct record *record, const char *text)
{
	const char *number = record->fields[header->fields[COLUMN_D]];
	const char *element = record->fields[header->fields[COLUMN_ELEMENT]];
	const char *segment = record->fields[header->fields[COLUMN_SEGMENT]];
	struct header repeated;
	struct part *part;
	unsigned int d;

	if (record->count > header->count)
		return reject_at(glass->path, record->line,
				 "%u fields, but the header has %u; quote a name that has a '%c'",
				 record->count, header->count, header->separator);
	if (!*number && !*element && !*segment)
		return 0;
	if (parse_header(record, &repeated) &&
	    !memcmp(repeated.fields, header->fields, sizeof(header->fields)))
		return 0;
	if (!parse_d(number, &d))
		return reject_at(glass->path, record->line, "'%s' is not a D number from 1 to %d",
				 number, MAX_D);
	if (!*element && !*segment)
		return 0;

	part = &glass->parts[d];
	if (part->role != ROLE_UNKNOWN && part->role != ROLE_DARK)
		return reject_at(glass->path, record->line,
				 "D%u is already on line %u; strokes that share it are written i+l",
				 d, part->line);

	locate(part, record, text);
	return glass_add(glass, d, element, segment);
}

/* Parses decoded text. The glass may be unfinished: see glass_check_marks(). */
int glass_parse(const char *path, const char *text, struct glass *glass,
		    struct header *header)
{
	struct csv csv = { .pos = text, .end = text + strlen(text), .line = 1 };
	struct record record;
	int ret;

	memset(glass, 0, sizeof(*glass));
	glass->path = path;

	if (!find_header(&csv, header))
		return reject_at(path, 1, "no header with the columns d, element and segment");

	ret = check_title(path, text, csv.line - 1, header);

	while (!ret && csv_next(&csv, &record)) {
		if (record.fault)
			ret = reject_at(path, record.line, "%s", record.fault);
		else if (is_comment(&record))
			parse_comment(glass, &record, text);
		else
			ret = parse_row(glass, header, &record, text);
	}

	return ret;
}

/* The caller frees *@text. */
int glass_read_text(const char *path, char **text)
{
	struct buffer raw;
	int ret;

	ret = read_input(path, MAX_GLASS_FILE, &raw);
	if (ret)
		return ret;

	ret = unicode_decode(input_name(path), &raw, text);
	free(raw.data);

	return ret;
}

int glass_load(const char *path, struct glass *glass)
{
	struct header header;
	char *text;
	int ret;

	ret = glass_read_text(path, &text);
	if (ret)
		return ret;

	ret = glass_parse(input_name(path), text, glass, &header);
	free(text);

	return ret ? ret : glass_check_marks(glass);
}
