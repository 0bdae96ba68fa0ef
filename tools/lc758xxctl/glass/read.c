// SPDX-License-Identifier: GPL-2.0-only
/* Reads a glass file: finds its header, and hands each row to the glass */

#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>

#include "glass/comments.h"
#include "glass/csv.h"
#include "glass/read.h"
#include "util/unicode.h"

static const char *const column_names[NUM_COLUMNS] = { "d", "element", "segment", "field" };

/* The name itself wins over its plural. */
static bool find_field(const struct record *record, const char *name, unsigned int *index)
{
	char plural[16];

	compose(plural, sizeof(plural), "%ss", name);
	for (int pass = 0; pass < 2; pass++)
		for (*index = 0; *index < record->count && *index < CSV_MAX_FIELDS; (*index)++)
			if (!strcasecmp(record->fields[*index], pass ? plural : name))
				return true;

	return false;
}

static bool parse_header(const struct record *record, struct header *header)
{
	header->count = record->count;

	for (unsigned int i = 0; i < NUM_COLUMNS; i++)
		if (!find_field(record, column_names[i], &header->fields[i]) && i != COLUMN_FIELD)
			return false;

	return true;
}

/* Leaves @csv at the row after the header. */
static bool find_header(struct csv *csv, struct header *header)
{
	const char *text = csv->pos;
	struct record record;

	while (*csv->pos) {
		const char *line = csv->pos;

		csv->line++;
		for (const char *separator = ",;\t"; *separator; separator++) {
			csv_split_line(line, *separator, &record);
			csv->pos = record.end;
			csv->separator = *separator;
			header->separator = *separator;
			if (*line == '#' || !parse_header(&record, header))
				continue;

			header->end = record.starts[min(record.count, CSV_MAX_FIELDS)] - 1 - text;
			return true;
		}
	}

	return false;
}

/* Takes "13", "D13", "KD13" and "P1". */
static bool parse_d(const char *s, unsigned int *d)
{
	if (scan_word(&s, "P")) {
		if (!parse_uint(s, d) || !*d || *d > LC758XX_MAX_PORTS)
			return false;

		*d = PORT_PART(*d);
		return true;
	}

	if (scan_word(&s, "KD")) {
		if (!parse_uint(s, d) || !*d || *d > LC758XX_NUM_KEYS)
			return false;

		*d = KEY_PART(*d);
		return true;
	}

	scan_word(&s, "D");

	return csv_parse_number(s, d) && *d >= 1 && *d <= MAX_D;
}

/* Sorting a sheet can move its header below rows, which must not pass for a title. */
static int parse_title(struct glass *glass, const char *text, unsigned int header_line,
		       const struct header *header)
{
	struct record record;
	unsigned int d;
	int ret = 0;

	for (unsigned int line = 1; !ret && line < header_line; line++, text = record.end) {
		csv_split_line(text, header->separator, &record);
		if (csv_is_comment(&record))
			ret = comment_parse_origin(glass, csv_first_field(&record), line);
		else if (record.fields[header->fields[COLUMN_ELEMENT]][0] &&
			 parse_d(record.fields[header->fields[COLUMN_D]], &d))
			ret = reject_at(glass->path, line,
					"this row is above the header, on line %u", header_line);
	}

	return ret;
}

static struct span span_of(const struct record *record, const char *text)
{
	return (struct span){ record->start - text, record->end - text };
}

static int parse_comment(struct glass *glass, const struct record *record, const char *text)
{
	const char *s = csv_first_field(record);
	unsigned int d;

	if (!comment_parse_dark(s, &d))
		return comment_parse_origin(glass, s, record->line);
	if (!d || d > MAX_D || glass->parts[d].role != ROLE_UNKNOWN)
		return 0;

	glass->parts[d].role = ROLE_DARK;
	glass->parts[d].line = record->line;
	glass->parts[d].dark = span_of(record, text);

	return 0;
}

static const char *column(const struct header *header, const struct record *record, enum column id)
{
	const char *value = header->fields[id] < CSV_MAX_FIELDS ?
			    record->fields[header->fields[id]] : "";

	return value + (header->apostrophes && *value == '\'');
}

static const char *advice_on_repeat(const struct part *part, const struct meaning *meaning)
{
	unsigned int number;
	enum name name = name_parse(meaning->element, &number);

	if (part->role == ROLE_STEP && name == NAME_STEP)
		return "a step of two levels must be an icon, and the next of each its step1";
	if (part->role == ROLE_STROKE && name == NAME_DIGIT && number == part->number)
		return "strokes that share it are written i+l";

	return "it can have only one meaning, so delete one of the rows";
}

/* A second row for one number */
static int parse_repeat(struct glass *glass, unsigned int d, const struct meaning *meaning,
			const struct record *record, const char *text)
{
	char number[16];

	if (glass_add_twin(glass, d, meaning)) {
		glass->parts[d].twin = span_of(record, text);
		return 0;
	}

	part_number(d, number);

	return reject_at(glass->path, record->line, "%s%s is already on line %u; %s",
			 d <= MAX_D ? "D" : "", number, glass->parts[d].line,
			 advice_on_repeat(&glass->parts[d], meaning));
}

static int parse_row(struct glass *glass, const struct header *header,
		     const struct record *record, const char *text)
{
	const char *number = column(header, record, COLUMN_D);
	const struct meaning meaning = {
		.element = column(header, record, COLUMN_ELEMENT),
		.segment = column(header, record, COLUMN_SEGMENT),
		.field = column(header, record, COLUMN_FIELD),
	};
	bool blank = !*meaning.element && !*meaning.segment;
	struct header repeated;
	struct part *part;
	unsigned int d;

	if (record->count > header->count)
		return reject_at(glass->path, record->line,
				 "%u fields, but the header has %u; quote a name that has a '%c'",
				 record->count, header->count, header->separator);
	if (!*number && blank)
		return 0;
	if (parse_header(record, &repeated) &&
	    !memcmp(repeated.fields, header->fields, COLUMN_FIELD * sizeof(*header->fields)))
		return 0;
	if (!parse_d(number, &d))
		return reject_at(glass->path, record->line, "'%s' is not a D number from 1 to %d",
				 number, MAX_D);

	part = &glass->parts[d];
	if (part->role != ROLE_UNKNOWN && part->role != ROLE_DARK)
		return blank ? 0 : parse_repeat(glass, d, &meaning, record, text);

	part->row = span_of(record, text);
	if (blank)
		return 0;

	part->line = record->line;
	return glass_add(glass, d, &meaning);
}

/* Parses decoded text. The glass may be unfinished: see glass_check_whole(). */
int glass_parse(const char *path, const char *text, struct glass *glass, struct header *header)
{
	struct csv csv = { .pos = text, .end = text + strlen(text), .line = 1 };
	struct record record;
	int ret;

	memset(glass, 0, sizeof(*glass));
	glass->path = path;

	if (!find_header(&csv, header))
		return reject_at(path, 1, "no header with the columns d, element and segment");

	glass->has_notes = header->count > COLUMN_FIELD &&
			   header->fields[COLUMN_FIELD] == header->count;
	header->apostrophes = strstr(text, APOSTROPHE_NOTE);
	ret = parse_title(glass, text, csv.line - 1, header);

	while (!ret && csv_next(&csv, &record)) {
		if (record.fault)
			ret = reject_at(path, record.line, "%s", record.fault);
		else if (csv_is_comment(&record))
			ret = parse_comment(glass, &record, text);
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

/* Parses the decoded text of a finished glass. */
int glass_load_text(const char *path, const char *text, struct glass *glass)
{
	struct header header;
	int ret;

	ret = glass_parse(path, text, glass, &header);
	if (ret)
		return ret;

	comments_note_slips(glass, text, header.end);

	return glass_check_whole(glass);
}

int glass_load(const char *path, struct glass *glass)
{
	char *text;
	int ret;

	ret = glass_read_text(path, &text);
	if (ret)
		return ret;

	ret = glass_load_text(input_name(path), text, glass);
	free(text);

	return ret;
}
