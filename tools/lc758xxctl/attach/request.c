// SPDX-License-Identifier: GPL-2.0-only
/*
 * A request as text, which is what a kept file holds
 *
 * After the version comes a line for each option, and then the copies of the layout and
 * the glass. The last line shows that the file is whole. A glass file may have any line
 * in it, so it comes last and runs up to that one.
 */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "attach/request.h"

#define VERSION_WORD	"version"
#define THIS_VERSION	"1"
#define LAYOUT_HEADING	"[layout]"
#define GLASS_HEADING	"[glass]"
#define END_HEADING	"[end]"
#define SECOND_NAME	" or "

#define FIRST_LINES \
	"# A display for 'lc758xxctl restore'. Each line is an option of attach.\n" \
	VERSION_WORD " " THIS_VERSION "\n"

#define STORED_OPTIONS	(ATTACH_OPTIONS & ~BIT_ULL(OPT_LAYOUT) & ~BIT_ULL(OPT_GPIO_CONTROLLER))

static void trim_end(char *text)
{
	char *end = strchr(text, '\0');

	while (end > text && isspace((unsigned char)end[-1]))
		*--end = '\0';
}

static bool is_heading(const char *line, const char *heading)
{
	line += strspn(line, " \t");
	if (!scan_word(&line, heading))
		return false;

	line += strspn(line, " \t");

	return !*line || *line == '\n';
}

/* Cuts the text off at the first line that is @heading. What follows that line becomes @copy. */
static void split_off(char *text, const char *heading, const char *path, struct copy *copy)
{
	unsigned int lines = 1;

	while (!is_heading(text, heading)) {
		text = strchr(text, '\n');
		if (!text)
			return;
		text++;
		lines++;
	}

	*copy = (struct copy){ path, strchr(text, '\n') + 1, lines };
	*text = '\0';
}

/* What remains of the text ends with a newline. */
static bool cut_last_line(char *text)
{
	char *last;

	trim_end(text);
	last = strrchr(text, '\n');
	if (!last || !is_heading(last + 1, END_HEADING))
		return false;

	last[1] = '\0';

	return true;
}

/* Cuts a line into its first word and the rest. False for a comment or an empty line */
static bool split_line(char *line, char **name, char **value)
{
	trim_end(line);
	line += strspn(line, " \t");
	if (!*line || *line == '#')
		return false;

	*name = line;
	line += strcspn(line, " \t");
	if (*line)
		*line++ = '\0';
	*value = line + strspn(line, " \t");

	return true;
}

/* Returns NUM_OPTIONS if no stored option has that name. */
static unsigned int find_option(const char *name)
{
	for (unsigned int id = 0; id < NUM_OPTIONS; id++)
		if ((STORED_OPTIONS & BIT_ULL(id)) && !strcmp(name, option_name(id)))
			return id;

	return NUM_OPTIONS;
}

static int parse_option(struct request *request, const char *path, unsigned int line,
			const char *name, char *value)
{
	unsigned int id = find_option(name);
	char *second = strstr(value, SECOND_NAME);

	if (id == NUM_OPTIONS)
		return reject_at(path, line,
				 "'%s' is no option of attach; write lines such as 'duty 1/3'",
				 name);
	if (!*value && option_takes_value(id))
		return reject_at(path, line, "%s needs a value", name);
	if (*value && !option_takes_value(id))
		return reject_at(path, line, "%s takes no value; delete the line to end it", name);
	if (request->options.values[id])
		return reject_at(path, line, "%s is given twice", name);

	request->options.values[id] = value;
	if (option_is_line(id) && *value == '/' && second) {
		*second = '\0';
		request->second_names[id - OPT_CE] = second + strlen(SECOND_NAME);
	}

	return 0;
}

static int parse_options(struct request *request, const char *path, char *text)
{
	bool has_version = false;
	char *name, *value;

	for (unsigned int line = 1; text; line++) {
		if (!split_line(strsep(&text, "\n"), &name, &value))
			continue;

		if (has_version) {
			if (parse_option(request, path, line, name, value))
				return STATUS_INPUT;
		} else if (strcmp(name, VERSION_WORD)) {
			break;
		} else if (strcmp(value, THIS_VERSION)) {
			return reject_at(path, line, "version %s needs a newer lc758xxctl", value);
		}
		has_version = true;
	}

	if (!has_version)
		return reject_about(path, "must start with '" VERSION_WORD " " THIS_VERSION "'");

	return 0;
}

/* @request starts zeroed, and then points into the decoded @text, which is changed. */
int request_parse(struct request *request, const char *path, char *text)
{
	if (!cut_last_line(text))
		return reject_about(path, "is cut short, as its last line is not " END_HEADING);

	split_off(text, GLASS_HEADING, path, &request->glass);
	split_off(text, LAYOUT_HEADING, path, &request->layout);

	return parse_options(request, path, text);
}

static void print_copy(const struct copy *copy, const char *heading, FILE *out)
{
	if (!copy->text)
		return;

	fprintf(out, "%s\n%s", heading, copy->text);
	if (*copy->text && strchr(copy->text, '\0')[-1] != '\n')
		fputc('\n', out);
}

static bool fits_a_line(const char *value)
{
	for (const char *c = value; *c; c++)
		if (iscntrl((unsigned char)*c))
			return false;

	return value[strspn(value, " ")];
}

/* Refuses a value that request_parse() would not give back. */
int request_check(const struct request *request)
{
	for (unsigned int id = 0; id < NUM_OPTIONS; id++) {
		const char *value = request->options.values[id];

		if ((STORED_OPTIONS & BIT_ULL(id)) && option_takes_value(id) && value &&
		    !fits_a_line(value))
			return reject("--%s takes one line of text, not '%s'", option_name(id),
				      value);
	}

	return 0;
}

static void print_option(const struct request *request, enum option_id id, FILE *out)
{
	if (!request->options.values[id])
		return;

	fputs(option_name(id), out);
	if (option_takes_value(id))
		fprintf(out, " %s", request->options.values[id]);
	if (option_is_line(id) && request->second_names[id - OPT_CE])
		fprintf(out, SECOND_NAME "%s", request->second_names[id - OPT_CE]);
	fputc('\n', out);
}

/* Follows the lines of an older text up to its first heading. Returns the options that it had. */
static u64 print_in_place(const struct request *request, const char *old, FILE *out)
{
	char *copy = copy_of(old), *rest = copy, *name, *value;
	u64 printed = 0;

	while (rest && *rest) {
		char *line = strsep(&rest, "\n");

		if (!split_line(line, &name, &value)) {
			fprintf(out, "%s\n", line);
		} else if (!strcmp(name, VERSION_WORD)) {
			fputs(VERSION_WORD " " THIS_VERSION "\n", out);
		} else if (find_option(name) < NUM_OPTIONS) {
			print_option(request, find_option(name), out);
			printed |= BIT_ULL(find_option(name));
		} else {
			break;
		}
	}
	free(copy);

	return printed;
}

/* @old is a sound text whose comments and order are to stay, or NULL. */
void request_print(const struct request *request, const char *old, FILE *out)
{
	u64 left = STORED_OPTIONS & ~print_in_place(request, old ? old : FIRST_LINES, out);

	for (unsigned int id = 0; id < NUM_OPTIONS; id++)
		if (left & BIT_ULL(id))
			print_option(request, id, out);

	print_copy(&request->layout, LAYOUT_HEADING, out);
	print_copy(&request->glass, GLASS_HEADING, out);
	fputs(END_HEADING "\n", out);
}

/* Of a sound text. It changes with all but the order of the options and the comments among them. */
u32 request_fingerprint(const char *text)
{
	struct request request = {};
	char *copy = copy_of(text);
	struct buffer plain;
	FILE *out = buffer_open(&plain);
	u32 hash;

	request_parse(&request, NULL, copy);
	request_print(&request, NULL, out);
	buffer_close(out);
	hash = hash_of(plain.data);
	free(plain.data);
	free(copy);

	return hash;
}

/* The text behind empty lines, so that a parser counts as the file does. The caller frees it. */
char *copy_in_place(const struct copy *copy)
{
	char *text = zalloc(copy->lines_before + strlen(copy->text) + 1);

	memset(text, '\n', copy->lines_before);
	memcpy(text + copy->lines_before, copy->text, strlen(copy->text));

	return text;
}
