// SPDX-License-Identifier: GPL-2.0-only
/* info: the display's attributes and icons, for people or as JSON */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "util/unicode.h"

enum type { STRING, NUMBER, BOOLEAN, STRINGS, NUMBERS };

static const struct attribute {
	const char *name;
	enum type type;
} attributes[] = {
	{ "model", STRING },
	{ "label", STRING },
	{ "layout_evidence", STRING },
	{ "segments", NUMBER },
	{ "duty", STRING },
	{ "duty_available", STRINGS },
	{ "bias", STRING },
	{ "bias_available", STRINGS },
	{ "contrast", NUMBER },
	{ "max_contrast", NUMBER },
	{ "frame_rate_hz", NUMBER },
	{ "frame_rate_hz_available", NUMBERS },
	{ "blink", STRING },
	{ "blink_period_ms", NUMBER },
	{ "blink_period_ms_available", NUMBERS },
	{ "blank", BOOLEAN },
	{ "power_save", BOOLEAN },
	{ "num_ports", NUMBER },
	{ "ports", NUMBER },
	{ "refresh_ms", NUMBER },
	{ "full_updates", BOOLEAN },
	{ "num_chars", NUMBER },
	{ "scroll_step_ms", NUMBER },
	{ "message", STRING },
};

/* The message can hold any bytes; those that are not UTF-8 become U+FFFD. */
static void json_string(const char *s)
{
	putchar('"');
	while (*s) {
		size_t len = utf8_length(s);

		if (!len)
			fputs("\\ufffd", stdout);
		else if (iscntrl((unsigned char)*s))
			printf("\\u%04x", *s);
		else
			printf("%s%.*s", *s == '"' || *s == '\\' ? "\\" : "", (int)len, s);
		s += len ? len : 1;
	}
	putchar('"');
}

static void json_scalar(enum type type, const char *value)
{
	if (type == STRING)
		json_string(value);
	else if (type == BOOLEAN)
		fputs(strcmp(value, "0") ? "true" : "false", stdout);
	else
		printf("%lu", strtoul(value, NULL, 0));
}

static void json_list(enum type type, char *words)
{
	const char *separator = "";

	putchar('[');
	for (char *word = strtok(words, " "); word; word = strtok(NULL, " ")) {
		fputs(separator, stdout);
		json_scalar(type, word);
		separator = ", ";
	}
	putchar(']');
}

static void json_icons(const struct glass *glass)
{
	const char *separator = "";

	fputs(",\n  \"icons\": [", stdout);
	for (unsigned int d = 1; d <= MAX_D; d++) {
		if (glass->parts[d].role != ROLE_ICON)
			continue;
		printf("%s\n    {\"d\": %u, \"name\": ", separator, d);
		json_string(glass->parts[d].name);
		putchar('}');
		separator = ",";
	}
	fputs(*separator ? "\n  ]" : "]", stdout);
}

static void print_json(const struct display *display)
{
	char value[ATTR_SIZE];

	fputs("{\n  \"device\": ", stdout);
	json_string(display->path);

	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++) {
		enum type type = attributes[i].type;

		if (!sysfs_get(display->dir, attributes[i].name, value, sizeof(value)))
			continue;

		printf(",\n  \"%s\": ", attributes[i].name);
		if (type == STRINGS || type == NUMBERS)
			json_list(type == STRINGS ? STRING : NUMBER, value);
		else
			json_scalar(type, value);
	}

	json_icons(&display->glass);
	puts("\n}");
}

static void print_row(const char *name, const char *value)
{
	printf("%-27s", name);
	for (; *value; value++)
		putchar(iscntrl((unsigned char)*value) ? '?' : *value);
	putchar('\n');
}

static void print_table(const struct display *display)
{
	char value[ATTR_SIZE], name[16];

	print_row("device", display->path);

	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		if (sysfs_get(display->dir, attributes[i].name, value, sizeof(value)))
			print_row(attributes[i].name, value);

	for (unsigned int d = 1; d <= MAX_D; d++) {
		compose(name, sizeof(name), "icon D%u", d);
		if (display->glass.parts[d].role == ROLE_ICON)
			print_row(name, display->glass.parts[d].name);
	}
}

int cmd_info(struct display *display, const struct options *options)
{
	if (options->values[OPT_JSON])
		print_json(display);
	else
		print_table(display);

	return 0;
}
