// SPDX-License-Identifier: GPL-2.0-only
/* info: the display's attributes, fields, levels, ports and icons, for people or as JSON */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "display/keypad.h"
#include "display/ports.h"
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
	{ "align", STRING },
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

static void json_attributes(const char *dir, const char *indent)
{
	char value[ATTR_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++) {
		enum type type = attributes[i].type;

		if (!sysfs_get(dir, attributes[i].name, value, sizeof(value)))
			continue;

		printf(",%s\"%s\": ", indent, attributes[i].name);
		if (type == STRINGS || type == NUMBERS)
			json_list(type == STRINGS ? STRING : NUMBER, value);
		else
			json_scalar(type, value);
	}
}

static void json_fields(const char *dir, const glob_t *fields)
{
	for (size_t i = 0; i < fields->gl_pathc; i++) {
		printf("%s\n    {\"name\": ", i ? "," : ",\n  \"fields\": [");
		json_string(sysfs_match(dir, fields, i) + strlen("digits-"));
		json_attributes(fields->gl_pathv[i], " ");
		fputs(i + 1 < fields->gl_pathc ? "}" : "}\n  ]", stdout);
	}
}

static void json_levels(const struct glass *glass)
{
	const char *level = glass_next_field(glass, ROLE_STEP, NULL);
	unsigned int steps[MAX_D];

	if (level)
		fputs(",\n  \"levels\": [", stdout);

	while (level) {
		unsigned int count = glass_steps(glass, level, steps);

		fputs("\n    {\"name\": ", stdout);
		json_string(level);
		for (unsigned int i = 0; i < count; i++)
			printf("%s%u", i ? ", " : ", \"d\": [", steps[i]);

		level = glass_next_field(glass, ROLE_STEP, level);
		fputs(level ? "]}," : "]}\n  ]", stdout);
	}
}

static void json_ports(const struct display *display)
{
	unsigned int count = display->pinout.setup.num_ports;

	for (unsigned int port = 1; port <= count; port++) {
		fputs(port == 1 ? ",\n  \"port_names\": [" : ", ", stdout);
		json_string(port_name(display, port));
	}
	if (count)
		putchar(']');
}

static void print_json(const struct display *display, const glob_t *fields)
{
	char keys[PATH_MAX];

	fputs("{\n  \"device\": ", stdout);
	json_string(display->path);
	if (keypad_find(display, keys)) {
		fputs(",\n  \"input_device\": ", stdout);
		json_string(keys);
	}
	json_attributes(display->dir, "\n  ");
	json_ports(display);
	json_fields(display->dir, fields);
	json_levels(&display->glass);
	json_icons(&display->glass);
	puts("\n}");
}

static void print_row(const char *name, const char *value)
{
	printf("%-26s ", name);
	for (; *value; value++)
		putchar(iscntrl((unsigned char)*value) ? '?' : *value);
	putchar('\n');
}

static void print_attributes(const char *dir, const char *folder)
{
	char value[ATTR_SIZE], name[NAME_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++) {
		compose(name, sizeof(name), "%s%s%s", folder, *folder ? "/" : "",
			attributes[i].name);
		if (sysfs_get(dir, name, value, sizeof(value)))
			print_row(name, value);
	}
}

static void print_table(const struct display *display, const glob_t *fields)
{
	const struct glass *glass = &display->glass;
	unsigned int steps[MAX_D];
	const char *level = NULL;
	char name[32], keys[PATH_MAX];

	print_row("device", display->path);
	if (keypad_find(display, keys))
		print_row("input_device", keys);
	print_attributes(display->dir, "");
	for (size_t i = 0; i < fields->gl_pathc; i++)
		print_attributes(display->dir, sysfs_match(display->dir, fields, i));

	while ((level = glass_next_field(glass, ROLE_STEP, level))) {
		compose(name, sizeof(name), "level of %u steps", glass_steps(glass, level, steps));
		print_row(name, level);
	}

	for (unsigned int port = 1; port <= display->pinout.setup.num_ports; port++) {
		compose(name, sizeof(name), "port P%u", port);
		if (*port_name(display, port))
			print_row(name, port_name(display, port));
	}

	for (unsigned int d = 1; d <= MAX_D; d++) {
		compose(name, sizeof(name), "icon D%u", d);
		if (glass->parts[d].role == ROLE_ICON)
			print_row(name, glass->parts[d].name);
	}
}

int cmd_info(struct display *display, const struct options *options)
{
	glob_t fields;

	sysfs_find(display->dir, "digits-*", &fields);
	if (options->values[OPT_JSON])
		print_json(display, &fields);
	else
		print_table(display, &fields);
	globfree(&fields);

	return 0;
}
