// SPDX-License-Identifier: GPL-2.0-only
/*
 * The state of map, which is the glass file itself
 *
 * An answer adds or replaces one row of the text. So comments and extra columns
 * stay, and what accepts an answer is the parser that will later read it.
 */

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "glass/comments.h"
#include "glass/csv.h"
#include "glass/edit.h"
#include "util/staged.h"

/* Takes over @text. If that is no glass file, @edit stays as it was. */
int glass_edit_adopt(struct glass_edit *edit, const char *path, char *text)
{
	struct glass_edit next = { .text = text };
	int ret;

	ret = glass_parse(path, text, &next.glass, &next.header);
	if (ret) {
		free(text);
		return ret;
	}

	free(edit->text);
	*edit = next;

	return 0;
}

/* Whether a spreadsheet would turn it into a formula, a date or another spelling of a number */
static bool needs_apostrophe(const char *s)
{
	bool numeric = isdigit((unsigned char)*s) && !s[strspn(s, "0123456789.,:/-%eE ")];
	bool plain = !s[strspn(s, "0123456789")] && (*s != '0' || !s[1]);

	return (*s && strchr("=+-@", *s)) || (numeric && !plain);
}

static void print_value(FILE *row, const struct header *header, const char *value)
{
	const char *quote = strpbrk(value, ",;\t\"") ? "\"" : "";

	fputs(quote, row);
	if (header->apostrophes && (*value == '\'' || needs_apostrophe(value)))
		fputc('\'', row);
	for (; *value; value++)
		fprintf(row, "%s%c", *value == '"' ? "\"" : "", *value);
	fputs(quote, row);
}

/* The columns that are not ours, or that have no new value, keep what the old row had. */
static void print_row(FILE *row, const struct glass_edit *edit, struct span old,
		      const char *values[NUM_COLUMNS])
{
	const struct header *header = &edit->header;
	struct csv csv = { edit->text + old.start, edit->text + old.end, 1, header->separator };
	struct record record = {};

	csv_next(&csv, &record);
	for (unsigned int i = 0; i < header->count && i < CSV_MAX_FIELDS; i++) {
		unsigned int column = 0;

		if (i)
			fputc(header->separator, row);
		while (column < NUM_COLUMNS && header->fields[column] != i)
			column++;

		if (column < NUM_COLUMNS && values[column])
			print_value(row, header, values[column]);
		else if (record.starts[i + 1] != record.starts[i])
			fwrite(record.starts[i], 1, record.starts[i + 1] - record.starts[i] - 1,
			       row);
	}

	if (record.count > CSV_MAX_FIELDS)
		fprintf(row, "%.*s", (int)(record.end - record.starts[CSV_MAX_FIELDS]) + 1,
			record.starts[CSV_MAX_FIELDS] - 1);
	else
		fputc('\n', row);
}

static int change(struct glass_edit *edit, struct span span, const char *new)
{
	size_t len = strlen(edit->text) - (span.end - span.start) + strlen(new);
	char *text;

	if (len > MAX_GLASS_FILE)
		return reject("%s: would pass the limit of %d KiB", edit->glass.path,
			      MAX_GLASS_FILE / 1024);

	text = zalloc(len + 1);
	compose(text, len + 1, "%.*s%s%s", (int)span.start, edit->text, new, edit->text + span.end);

	return glass_edit_adopt(edit, edit->glass.path, text);
}

static struct span end_of(const struct glass_edit *edit)
{
	return (struct span){ strlen(edit->text), strlen(edit->text) };
}

/* The note must not change what a row that is already there means. */
static int add_apostrophe_note(struct glass_edit *edit)
{
	static struct glass before;
	int ret;

	before = edit->glass;
	ret = change(edit, (struct span){}, APOSTROPHE_NOTE "\n");

	for (unsigned int d = 1; !ret && d <= MAX_D; d++)
		if (strcmp(before.parts[d].name, edit->glass.parts[d].name))
			ret = reject_at(before.path, before.parts[d].line,
					"this name must lose its apostrophe before another can get one");

	return ret;
}

/* Gives the file what a row with that meaning needs. */
static int prepare(struct glass_edit *edit, unsigned int d, const struct meaning *meaning)
{
	const struct header *header = &edit->header;
	char column[16];
	int ret = 0;

	if (edit->text[end_of(edit).end - 1] != '\n')
		ret = change(edit, end_of(edit), "\n");

	if (!ret && edit->glass.parts[d].twin.end)
		ret = change(edit, edit->glass.parts[d].twin, "");
	if (!ret && edit->glass.parts[d].dark.end && edit->glass.parts[d].row.end)
		ret = change(edit, edit->glass.parts[d].dark, "");

	compose(column, sizeof(column), "%cfield", header->separator);
	if (!ret && *meaning->field && header->fields[COLUMN_FIELD] >= CSV_MAX_FIELDS)
		ret = reject("%s: has too many columns to add 'field'", edit->glass.path);
	if (!ret && *meaning->field && header->fields[COLUMN_FIELD] == header->count)
		ret = change(edit, (struct span){ header->end, header->end }, column);

	if (!ret && !header->apostrophes &&
	    (needs_apostrophe(meaning->element) || needs_apostrophe(meaning->segment)))
		ret = add_apostrophe_note(edit);

	return ret;
}

/* On any other row, the column is the user's. */
static bool needs_field(const struct part *old, const struct meaning *new)
{
	return *old->field || *new->field || strcasestr(new->element, "digit") ||
	       strcasestr(new->element, "step") || strcasestr(new->segment, "-after-digit");
}

static int put_row(struct glass_edit *edit, unsigned int d, const struct meaning *meaning)
{
	const struct part *part = &edit->glass.parts[d];
	const struct header *header = &edit->header;
	char number[16], *text;
	const char *values[NUM_COLUMNS] = {
		number, meaning->element, meaning->segment,
		needs_field(part, meaning) ? meaning->field : NULL,
	};
	bool has_others = header->count > COLUMN_FIELD;
	size_t size;
	FILE *row;
	int ret;

	row = open_memstream(&text, &size);
	if (!row)
		return fail("out of memory");

	part_number(d, number);
	if (*meaning->element || *meaning->segment || (part->row.end && has_others))
		print_row(row, edit, part->row, values);
	values[COLUMN_SEGMENT] = meaning->twin;
	if (meaning->twin && *meaning->twin)
		print_row(row, edit, part->row, values);
	if (!*meaning->element && d <= MAX_D)
		fprintf(row, DARK_PREFIX "%u" DARK_SUFFIX "\n", d);
	fclose(row);

	if (*meaning->element && text[strspn(text, "\t\",;")] == '#')
		ret = reject("the row of D%u would start with #, as a comment does", d);
	else if (part->row.end)
		ret = change(edit, part->row, text);
	else if (part->dark.end)
		ret = change(edit, part->dark, text);
	else
		ret = change(edit, end_of(edit), text);
	free(text);

	return ret;
}

/* Records what @d is; an empty element is nothing. A bad meaning changes nothing. */
int glass_edit_put(struct glass_edit *edit, unsigned int d, const struct meaning *meaning)
{
	char *before = copy_of(edit->text);
	int ret;

	ret = prepare(edit, d, meaning);
	if (!ret)
		ret = put_row(edit, d, meaning);
	if (ret)
		glass_edit_adopt(edit, edit->glass.path, before);
	else
		free(before);

	return ret;
}

/* Leaves @d without an answer. A row with columns of the user's own stays, but says nothing. */
int glass_edit_forget(struct glass_edit *edit, unsigned int d)
{
	int ret = glass_edit_put(edit, d, &(struct meaning){ "", "", "" });

	return ret ? ret : change(edit, edit->glass.parts[d].dark, "");
}

/* A new file is a title and a header. */
int glass_edit_start(struct glass_edit *edit, const char *path, const struct pinout *pinout)
{
	const char *chip = pinout->setup.chip->name;
	char *text = zalloc(PATH_MAX);

	compose(text, PATH_MAX, "# %s%s in duty %u\nd,element,segment\n",
		chip_find(chip) ? "" : "chip ", chip, pinout->format->commons);

	return glass_edit_adopt(edit, path, text);
}

/* A file that is missing or empty is started. */
int glass_edit_load(struct glass_edit *edit, const char *path, const struct pinout *pinout)
{
	struct stat st;
	bool exists = !stat(path, &st);
	char *text;
	int ret;

	if (!exists && errno != ENOENT)
		return fail("%s: %s", path, strerror(errno));
	if (!strcmp(path, "-") || (exists && !S_ISREG(st.st_mode)))
		return reject("%s: map needs a regular file, to save after each answer", path);

	if (!exists || !st.st_size)
		return glass_edit_start(edit, path, pinout);

	ret = glass_read_text(path, &text);
	if (ret)
		return ret;

	ret = glass_edit_adopt(edit, path, text);
	if (ret)
		return ret;

	comments_note_slips(&edit->glass, edit->text, edit->header.end);

	return glass_check_fit(&edit->glass, pinout, true);
}

int glass_edit_save(const struct glass_edit *edit)
{
	struct staged_file staged;
	int ret = staged_write(&staged, edit->glass.path, edit->text, OWNER_SUDO_USER);

	return ret ? ret : staged_commit(&staged);
}
