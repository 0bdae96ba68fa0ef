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

#include "csv.h"
#include "draft.h"
#include "terminal.h"

#define ROW_SIZE	(2 * ANSWER_SIZE + CSV_MAX_FIELDS + 32)

/* Takes over @text. If that is no glass file, the draft stays as it was. */
int draft_adopt(struct draft *draft, const char *path, char *text)
{
	struct draft next = { .text = text };
	int ret;

	ret = glassfile_parse(path, text, &next.glass, &next.header);
	if (ret) {
		free(text);
		return ret;
	}

	free(draft->text);
	*draft = next;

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
int draft_answer(struct draft *draft, unsigned int d, const char *answer)
{
	const struct part *part = &draft->glass.parts[d];
	size_t len = strlen(draft->text), start = len, end = len;
	char row[ROW_SIZE] = "", *text;

	if (part->role != ROLE_UNKNOWN) {
		start = part->start;
		end = part->end;
	} else if (draft->text[len - 1] != '\n') {
		append(row, sizeof(row), "\n");
	}

	if (answer)
		append_answer(row, &draft->header, d, answer);
	else
		append(row, sizeof(row), DARK_PREFIX "%u" DARK_SUFFIX "\n", d);

	if (answer && row[strspn(row, "\n\t\",;")] == '#')
		return reject("'%s' would start its row with #, as a comment does", answer);
	if (len - (end - start) + strlen(row) > MAX_GLASS_FILE)
		return reject("%s: would pass the limit of %d KiB", draft->glass.path,
			      MAX_GLASS_FILE / 1024);

	text = zalloc(len + sizeof(row));
	compose(text, len + sizeof(row), "%.*s%s%s", (int)start, draft->text, row,
		draft->text + end);

	return draft_adopt(draft, draft->glass.path, text);
}

/* A file that is missing or empty starts as a title and a header. */
int draft_load(struct draft *draft, const char *path, const struct wiring *wiring)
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
		ret = glassfile_read_text(path, &text);
		if (ret)
			return ret;
	} else {
		text = zalloc(ROW_SIZE);
		compose(text, ROW_SIZE, "# %s in duty %u\nd,element,segment\n", wiring->chip->name,
			wiring->format->commons);
	}

	ret = draft_adopt(draft, path, text);

	return ret ? ret : glass_check_size(&draft->glass, wiring);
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
int draft_save(const struct draft *draft)
{
	char path[PATH_MAX], temp[PATH_MAX + 8];
	int fd, ret = 0;

	if (!realpath(draft->glass.path, path))
		compose(path, sizeof(path), "%s", draft->glass.path);
	compose(temp, sizeof(temp), "%s.XXXXXX", path);

	/* A rename would go through even if the user has made the file read-only. */
	fd = access(path, W_OK) && errno != ENOENT ? -1 : mkstemp(temp);
	if (fd < 0)
		return fail("%s: cannot save: %s", path, strerror(errno));

	/* The FAT of a boot partition has no modes, which is no reason to fail. */
	fchmod(fd, mode_for(path));

	if (dprintf(fd, "%s", draft->text) < 0 || fsync(fd) || rename(temp, path)) {
		ret = fail("%s: cannot save: %s", path, strerror(errno));
		unlink(temp);
	}
	close(fd);
	sync_folder_of(path);

	return ret;
}
