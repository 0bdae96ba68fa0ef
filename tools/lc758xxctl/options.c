// SPDX-License-Identifier: GPL-2.0-only
/* The options of all commands */

#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "options.h"

#define MAX_STEP_MS	3600000
#define MAX_REPEAT	1000000

static const struct {
	const char *name;
	char letter;
	const char *value, *help;
} table[NUM_OPTIONS] = {
	[OPT_HELP] = { "help", 'h', NULL, "print this help, or that of a command" },
	[OPT_VERSION] = { "version", 'V', NULL, "print the version" },
	[OPT_DEVICE] = { "device", 'd', "PATH", "the display (/dev/lc758xx)" },
	[OPT_GLASS] = { "glass", 'g', "FILE", "a glass file, in place of the device tree" },
	[OPT_JSON] = { "json", 0, NULL, "print JSON" },
	[OPT_STEP] = { "step", 0, "MS", "the time of each step" },
	[OPT_REPEAT] = { "repeat", 0, "N", "the number of passes; 0 is for ever (1)" },
	[OPT_SKIP_PORTS] = { "skip-ports", 0, NULL, "leave the ports alone" },
	[OPT_FIELD] = { "field", 0, "NAME", "a field other than the main one, such as clock" },
	[OPT_CELL_WIDTH] = { "cell-width", 0, "N", "the dots are in cells of N columns" },
	[OPT_PREDICT] = { "predict", 0, NULL, "ask as at a terminal, also through a pipe" },
	[OPT_KEYS] = { "keys", 0, NULL, "leave the segments, and name the keys" },
	[OPT_CHIP] = { "chip", 0, "NAME", "the chip, such as lc75853" },
	[OPT_LAYOUT] = { "layout", 0, "FILE", "a layout file, for firmware-name" },
	[OPT_DUTY] = { "duty", 0, "DUTY", "such as 1/3 or static (the chip's default)" },
	[OPT_BIAS] = { "bias", 0, "BIAS", "1/2 or 1/3 (the chip's default)" },
	[OPT_LABEL] = { "label", 0, "NAME", "a name for the display" },
	[OPT_NUM_PORTS] = { "num-ports", 0, "N", "S pins that are ports (from the gpo rows)" },
	[OPT_KEY_SCAN_LINES] = { "key-scan-lines", 0, "N", "4 to 6 (all that the glass leaves)" },
	[OPT_KEYCODES] = { "keycodes", 0, "KEY,...", "names or codes from KD1 on; 0 is none" },
	[OPT_CE] = { "ce", 0, "GPIO", "the line to CE: 8, or gpio1:8" },
	[OPT_CL] = { "cl", 0, "GPIO", "the line to CL, without SPI" },
	[OPT_DI] = { "di", 0, "GPIO", "the line to DI, without SPI" },
	[OPT_INH] = { "inh", 0, "GPIO", "the line to INH" },
	[OPT_RESET] = { "reset", 0, "GPIO", "the line to RES" },
	[OPT_DO] = { "do", 0, "GPIO", "the line from DO" },
	[OPT_GPIO_CONTROLLER] = { "gpio-controller", 0, "LABEL", "where those lines are (gpio)" },
	[OPT_SPI] = { "spi", 0, "CS", "use SPI, with this chip select" },
	[OPT_SPI_CONTROLLER] = { "spi-controller", 0, "LABEL", "the SPI controller (spi0)" },
	[OPT_SPI_FREQUENCY] = { "spi-frequency", 0, "HZ", "at most 3125000 (1000000)" },
	[OPT_DISABLE] = { "disable", 0, "LABEL", "a node to turn off, such as spidev0" },
};

/* What getopt_long() returns for an option */
static int option_code(enum option_id id)
{
	return table[id].letter ? table[id].letter : 256 + (int)id;
}

int options_parse(struct options *options, int argc, char **argv)
{
	struct option longs[NUM_OPTIONS + 1] = {};
	int code;

	options->literal = argc > 2 && !strcmp(argv[argc - 2], "--");

	for (unsigned int id = 0; id < NUM_OPTIONS; id++) {
		longs[id].name = table[id].name;
		longs[id].has_arg = table[id].value ? required_argument : no_argument;
		longs[id].val = option_code(id);
	}

	while ((code = getopt_long(argc, argv, "hVd:g:", longs, NULL)) != -1) {
		if (code == '?')
			return reject("see 'lc758xxctl --help'; put -- before text such as -5");

		for (unsigned int id = 0; id < NUM_OPTIONS; id++)
			if (code == option_code(id))
				options->values[id] = table[id].value ? optarg : "";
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

		if (table[id].letter)
			compose(usage, sizeof(usage), "-%c, ", table[id].letter);
		append(usage, sizeof(usage), "--%s %s", table[id].name,
		       table[id].value ? table[id].value : "");
		printf("  %-29s%s\n", usage, table[id].help);
	}
}

const char *option_name(enum option_id id)
{
	return table[id].name;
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
