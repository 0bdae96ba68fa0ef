// SPDX-License-Identifier: GPL-2.0-only
/* Messages, strings and input files */

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/util.h"

static const char *subject, *advice = "";
static bool silent;

/* An option's name as it is typed. It lasts until the next call. */
const char *dashed(const char *option)
{
	static char typed[64];

	compose(typed, sizeof(typed), "--%s", option);

	return typed;
}

/* From now on each message is about that file. */
void tell_about(const char *path)
{
	subject = path;
}

/* From now on each message ends with that text. */
void tell_with(const char *text)
{
	advice = text;
}

/* For a search, in which a failure is only an answer */
void tell_nothing(bool on)
{
	silent = on;
}

/* Prints a message, about @path unless that is NULL, and its @line unless 0. Returns @status. */
int tell(enum status status, const char *path, unsigned int line, const char *fmt, ...)
{
	char text[PATH_MAX + 512] = "";
	va_list args;
	size_t len;

	if (silent)
		return status;

	if (path && line)
		compose(text, sizeof(text), "%s:%u: ", path, line);
	else if (path)
		compose(text, sizeof(text), "%s: ", path);
	len = strlen(text);
	va_start(args, fmt);
	vsnprintf(text + len, sizeof(text) - len, fmt, args);
	va_end(args);
	append(text, sizeof(text), "%s", advice);

	/* Messages quote their input, which must not get to steer the terminal. */
	for (char *c = text; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = '?';

	if (subject && strncmp(text, subject, strlen(subject)))
		fprintf(stderr, "lc758xxctl: %s: %s\n", subject, text);
	else
		fprintf(stderr, "lc758xxctl: %s\n", text);

	return status;
}

/* Returns the errno of the first write to standard output that has failed, or 0. */
int flush_output(void)
{
	static int err;

	if ((fflush(stdout) || ferror(stdout)) && !err)
		err = errno ? errno : EIO;

	return err;
}

/* snprintf() for callers that accept a result cut short */
void compose(char *buf, size_t size, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(buf, size, fmt, args);
	va_end(args);
}

void append(char *buf, size_t size, const char *fmt, ...)
{
	size_t len = strlen(buf);
	va_list args;

	va_start(args, fmt);
	vsnprintf(buf + len, size - len, fmt, args);
	va_end(args);
}

/* A space and a word of a command, as a shell needs it, and on one line */
void append_word(char *buf, size_t size, const char *word)
{
	const char *quote = *word ? "" : "'";

	for (const char *c = word; *c; c++)
		if (!isalnum((unsigned char)*c) && !strchr("@%+=:,./_-", *c))
			quote = "'";

	append(buf, size, " %s", quote);
	for (; *word; word++) {
		if (*word == '\'')
			append(buf, size, "'\\''");
		else
			append(buf, size, "%c", iscntrl((unsigned char)*word) ? '?' : *word);
	}
	append(buf, size, "%s", quote);
}

/* Steps over @word, in any letter case, if *@s starts with it. */
bool scan_word(const char **s, const char *word)
{
	size_t len = strlen(word);

	if (strncasecmp(*s, word, len))
		return false;

	*s += len;
	return true;
}

/* Steps over a decimal number. One that is too large reads as UINT_MAX. */
bool scan_uint(const char **s, unsigned int *value)
{
	if (!isdigit((unsigned char)**s))
		return false;

	for (*value = 0; isdigit((unsigned char)**s); (*s)++)
		*value = *value < UINT_MAX / 10 ? *value * 10 + (**s - '0') : UINT_MAX;

	return true;
}

bool parse_uint(const char *s, unsigned int *value)
{
	return scan_uint(&s, value) && !*s;
}

/* FNV-1a, to make a short name or a number of a long one */
u32 hash_of(const char *s)
{
	u32 hash = 2166136261;

	for (; *s; s++)
		hash = (hash ^ (u8)*s) * 16777619;

	return hash;
}

/* These five end the program if there is no memory. */
void *zalloc(size_t size)
{
	void *p = calloc(1, size);

	if (!p)
		exit(fail("out of memory"));

	return p;
}

char *copy_of(const char *s)
{
	return memcpy(zalloc(strlen(s) + 1), s, strlen(s));
}

void *grow(void *array, size_t count, size_t size)
{
	array = reallocarray(array, count, size);
	if (!array)
		exit(fail("out of memory"));

	return array;
}

/* What is printed to the result is in @buf after buffer_close(). */
FILE *buffer_open(struct buffer *buf)
{
	FILE *file = open_memstream(&buf->data, &buf->size);

	if (!file)
		exit(fail("out of memory"));

	return file;
}

void buffer_close(FILE *file)
{
	if (ferror(file) || fclose(file))
		exit(fail("out of memory"));
}

const char *input_name(const char *path)
{
	return strcmp(path, "-") ? path : "standard input";
}

/* Reads a file, or standard input for "-", and gives up at the first byte past @limit. */
int read_input(const char *path, size_t limit, struct buffer *buf)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "r") : stdin;
	int ret = 0;

	if (!file)
		return fail("%s: %s", path, strerror(errno));

	buf->data = zalloc(limit + 1);
	buf->size = fread(buf->data, 1, limit + 1, file);
	if (ferror(file))
		ret = fail("%s: %s", input_name(path), strerror(errno));
	else if (buf->size > limit)
		ret = reject("%s: larger than the limit of %zu KiB", input_name(path),
			     limit / 1024);

	if (file != stdin)
		fclose(file);
	if (ret)
		free(buf->data);

	return ret;
}
