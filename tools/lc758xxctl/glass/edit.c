// SPDX-License-Identifier: GPL-2.0-only
/*
 * The state of map, which is the glass file itself
 *
 * An answer adds or replaces one row of the text. So comments and extra columns
 * stay, and what accepts an answer is the parser that will later read it.
 */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "glass/csv.h"
#include "glass/edit.h"
#include "terminal/terminal.h"

#define ROW_SIZE	(2 * ANSWER_SIZE + CSV_MAX_FIELDS + 32)

/* Takes over @text. If that is no glass file, the draft stays as it was. */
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

static void append_field(char *row, const char *field)
{
	const char *quote = strpbrk(field, ",;\t\"") ? "\"" : "";

	append(row, ROW_SIZE, "%s", quote);
	for (; *field; field++)
		append(row, ROW_SIZE, "%s%c", *field == '"' ? "\"" : "", *field);
	append(row, ROW_SIZE, "%s", quote);
}

static void append_row(char *row, const struct header *header, const char *values[NUM_COLUMNS])
{
	for (unsigned int i = 0; i < header->count && i < CSV_MAX_FIELDS; i++) {
		if (i)
			append(row, ROW_SIZE, "%c", header->separator);
		for (unsigned int column = 0; column < NUM_COLUMNS; column++)
			if (header->fields[column] == i)
				append_field(row, values[column]);
	}
	append(row, ROW_SIZE, "\n");
}

/* Whether a lone word is half an answer, such as "digit1", rather than an icon's name */
static bool is_element(const char *word)
{
	unsigned int number;

	if (scan_word(&word, "digit") || scan_word(&word, "column"))
		return parse_uint(word, &number);

	return !strcasecmp(word, "gpo") || !strcasecmp(word, "icon");
}

/* An answer is an element and a segment, parted by a space or a comma, or an icon's name. */
static void append_answer(char *row, const struct header *header, unsigned int d,
			  const char *answer)
{
	const char *rest = answer + strcspn(answer, " ,");
	char number[16], word[ANSWER_SIZE];
	const char *values[NUM_COLUMNS] = { number, word, rest + strspn(rest, " ,") };

	compose(number, sizeof(number), "%u", d);
	compose(word, sizeof(word), "%.*s", (int)(rest - answer), answer);

	if (!*values[COLUMN_SEGMENT] && !is_element(word)) {
		values[COLUMN_ELEMENT] = "icon";
		values[COLUMN_SEGMENT] = word;
	}

	append_row(row, header, values);
}

/* Records what @d lights; NULL is nothing. A bad answer changes nothing. */
int glass_edit_answer(struct glass_edit *edit, unsigned int d, const char *answer)
{
	const struct part *part = &edit->glass.parts[d];
	size_t len = strlen(edit->text), start = len, end = len;
	char row[ROW_SIZE] = "", *text;

	if (part->role != ROLE_UNKNOWN) {
		start = part->start;
		end = part->end;
	} else if (edit->text[len - 1] != '\n') {
		append(row, sizeof(row), "\n");
	}

	if (answer)
		append_answer(row, &edit->header, d, answer);
	else
		append(row, sizeof(row), DARK_PREFIX "%u" DARK_SUFFIX "\n", d);

	if (answer && row[strspn(row, "\n\t\",;")] == '#')
		return reject("'%s' would start its row with #, as a comment does", answer);
	if (len - (end - start) + strlen(row) > MAX_GLASS_FILE)
		return reject("%s: would pass the limit of %d KiB", edit->glass.path,
			      MAX_GLASS_FILE / 1024);

	text = zalloc(len + sizeof(row));
	compose(text, len + sizeof(row), "%.*s%s%s", (int)start, edit->text, row,
		edit->text + end);

	return glass_edit_adopt(edit, edit->glass.path, text);
}

/* A file that is missing or empty starts as a title and a header. */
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

	if (exists && st.st_size) {
		ret = glass_read_text(path, &text);
		if (ret)
			return ret;
	} else {
		text = zalloc(ROW_SIZE);
		compose(text, ROW_SIZE, "# %s in duty %u\nd,element,segment\n", pinout->setup.chip->name,
			pinout->format->commons);
	}

	ret = glass_edit_adopt(edit, path, text);

	return ret ? ret : glass_check_size(&edit->glass, pinout);
}

static mode_t mode_for(const char *path)
{
	mode_t mask = umask(0);
	struct stat st;

	umask(mask);
	return stat(path, &st) ? 0666 & ~mask : st.st_mode & 0777;
}

static void sync_folder_of(char *path)
{
	int fd = open(dirname(path), O_RDONLY | O_DIRECTORY);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
}

/* Replaces the file in one step, so that a crash or a full disk leaves the old one whole. */
int glass_edit_save(const struct glass_edit *edit)
{
	char path[PATH_MAX], temp[PATH_MAX + 8];
	int fd, ret = 0;

	if (!realpath(edit->glass.path, path))
		compose(path, sizeof(path), "%s", edit->glass.path);
	compose(temp, sizeof(temp), "%s.XXXXXX", path);

	/* A rename would go through even if the user has made the file read-only. */
	fd = access(path, W_OK) && errno != ENOENT ? -1 : mkstemp(temp);
	if (fd < 0)
		return fail("%s: cannot save: %s", path, strerror(errno));

	/* The FAT of a boot partition has no modes, which is no reason to fail. */
	fchmod(fd, mode_for(path));

	if (dprintf(fd, "%s", edit->text) < 0 || fsync(fd) || rename(temp, path)) {
		ret = fail("%s: cannot save: %s", path, strerror(errno));
		unlink(temp);
	}
	close(fd);
	sync_folder_of(path);

	return ret;
}
