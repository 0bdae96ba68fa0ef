// SPDX-License-Identifier: GPL-2.0-only
/* The options of all commands */

#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "options.h"

#define MAX_STEP_MS	3600000
#define MAX_REPEAT	1000000

struct option_row {
	const char *name;
	char letter;
	const char *value, *help;
};

static const struct option_row table[OPT_SETTINGS] = {
	[OPT_HELP] = { "help", 'h', NULL, "print this help, or that of a command" },
	[OPT_VERSION] = { "version", 'V', NULL, "print the version" },
	[OPT_DEVICE] = { "device", 'd', "PATH", "use this display (default /dev/lc758xx)" },
	[OPT_GLASS] = { "glass", 'g', "FILE", "take digits, icons and dots from this file" },
	[OPT_JSON] = { "json", 0, NULL, "print JSON" },
	[OPT_STEP] = { "step", 0, "MS", "wait this many milliseconds between steps" },
	[OPT_REPEAT] = { "repeat", 0, "N", "make N passes (default 1); 0 never stops" },
	[OPT_SKIP_PORTS] = { "skip-ports", 0, NULL, "do not switch the output ports" },
	[OPT_SKIP_LAMPS] = { "skip-lamps", 0, NULL, "ask nothing about lamps on the ports" },
	[OPT_FIELD] = { "field", 0, "NAME", "write to this field, such as clock" },
	[OPT_CELL_WIDTH] = { "cell-width", 0, "N", "keep each letter in a cell of N dot columns" },
	[OPT_FOR] = { "for", 0, "SECONDS", "show it that long, and then the text before it" },
	[OPT_PREDICT] = { "predict", 0, NULL, "predict cells even when input is a pipe" },
	[OPT_KEYS] = { "keys", 0, NULL, "name the keys, and skip the segments" },
	[OPT_KEEP] = { "keep", 0, NULL, "bring it back after each boot" },
	[OPT_FORGET] = { "forget", 0, NULL, "and do not bring it back" },
	[OPT_PINS] = { "pins", 0, "WIRING", "the output of each pin, as in 1-11=S2-12" },
	[OPT_COMMONS] = { "commons", 0, "N,...", "the chip's common for each of the table's" },
	[OPT_CELLS] = { "cells", 0, "FIELDS", "the digits of each field, as in top:1-5,6-10" },
	[OPT_STROKES] = { "strokes", 0, "LETTERS", "our stroke for each letter, as in G=g1,M=g2" },
	[OPT_CHIP] = { "chip", 0, "NAME", "the chip, such as lc75853" },
	[OPT_LAYOUT] = { "layout", 0, "FILE", "use this layout file for the chip's frames" },
	[OPT_CE] = { "ce", 0, "GPIO", "the line to CE: 8, gpio1:8, PA6, P9_12, ..." },
	[OPT_CL] = { "cl", 0, "GPIO", "the line to CL" },
	[OPT_DI] = { "di", 0, "GPIO", "the line to DI" },
	[OPT_INH] = { "inh", 0, "GPIO", "the line to INH" },
	[OPT_RESET] = { "reset", 0, "GPIO", "the line to RES" },
	[OPT_DO] = { "do", 0, "GPIO", "the line from DO" },
	[OPT_GPIO_CONTROLLER] = { "gpio-controller", 0, "NODE",
				  "the controller of bare numbers (default gpio)" },
	[OPT_SPI] = { "spi", 0, "CS", "use SPI, with this chip select" },
	[OPT_SPI_CONTROLLER] = { "spi-controller", 0, "NODE", "the SPI controller (default spi0)" },
	[OPT_SPI_FREQUENCY] = { "spi-frequency", 0, "HZ", "the SPI clock (default 1000000)" },
	[OPT_DISABLE] = { "disable", 0, "NODE", "turn off this node, such as spidev0" },
	[OPT_BASE] = { "base", 0, "FILE", "write for the board that has this .dtb file" },
	[OPT_THIS_BOARD] = { "this-board", 0, NULL, "write for the board that this runs on" },
	[OPT_FRAGMENT] = { "fragment", 0, NULL, "write a file to include in a board's source" },
};

static struct option_row row_of(enum option_id id)
{
	const struct lc758xx_setting *setting;

	if (id < OPT_SETTINGS)
		return table[id];

	setting = option_setting(id);

	return (struct option_row){ setting->option, 0, setting->argument, setting->help };
}

/* What getopt_long() returns for an option */
static int option_code(enum option_id id)
{
	return row_of(id).letter ? row_of(id).letter : 256 + (int)id;
}

int options_parse(struct options *options, int argc, char **argv)
{
	struct option longs[MAX_OPTIONS + 1] = {};
	int code;

	options->literal = argc > 2 && !strcmp(argv[argc - 2], "--");

	for (unsigned int id = 0; id < NUM_OPTIONS; id++) {
		longs[id].name = row_of(id).name;
		longs[id].has_arg = row_of(id).value ? required_argument : no_argument;
		longs[id].val = option_code(id);
	}

	while ((code = getopt_long(argc, argv, "hVd:g:", longs, NULL)) != -1) {
		if (code == '?')
			return reject("see 'lc758xxctl --help'; put -- before text such as -5");

		for (unsigned int id = 0; id < NUM_OPTIONS; id++)
			if (code == option_code(id))
				options->values[id] = row_of(id).value ? optarg : "";
	}

	options->args = argv + optind;
	return 0;
}

void options_print_help(u64 mask)
{
	for (unsigned int id = 0; id < NUM_OPTIONS; id++) {
		char usage[40] = "    ";

		if (!(mask & BIT_ULL(id)))
			continue;

		if (row_of(id).letter)
			compose(usage, sizeof(usage), "-%c, ", row_of(id).letter);
		append(usage, sizeof(usage), "--%s %s", row_of(id).name,
		       row_of(id).value ? row_of(id).value : "");
		printf("  %-29s%s\n", usage, row_of(id).help);
	}
}

/* Those that are given, as a shell needs them */
void options_append(char *buf, size_t size, const struct options *options)
{
	for (unsigned int id = 0; id < NUM_OPTIONS; id++) {
		if (!options->values[id])
			continue;

		append(buf, size, " --%s", option_name(id));
		if (option_takes_value(id))
			append_word(buf, size, options->values[id]);
	}
}

const char *option_name(enum option_id id)
{
	return row_of(id).name;
}

bool option_takes_value(enum option_id id)
{
	return row_of(id).value;
}

const char *option_or(const struct options *options, enum option_id id, const char *fallback)
{
	return options->values[id] ? options->values[id] : fallback;
}

/* Leaves *@value as it is if the option was not given. */
int option_uint(const struct options *options, enum option_id id, unsigned int min,
		unsigned int max, unsigned int *value)
{
	const char *text = options->values[id];

	if (text && (!parse_uint(text, value) || *value < min || *value > max))
		return reject("--%s takes a number from %u to %u, not '%s'", option_name(id), min,
			      max, text);

	return 0;
}

int option_pace(const struct options *options, unsigned int *step_ms, unsigned int *repeat)
{
	int ret = option_uint(options, OPT_STEP, 0, MAX_STEP_MS, step_ms);

	return ret ? ret : option_uint(options, OPT_REPEAT, 0, MAX_REPEAT, repeat);
}
