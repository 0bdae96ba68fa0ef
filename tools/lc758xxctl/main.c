// SPDX-License-Identifier: GPL-2.0-only
/* lc758xxctl: drives, maps and checks displays on Sanyo/onsemi LC758xx controllers */

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"
#include "terminal/terminal.h"

#define ANY		UINT_MAX
#define NO_GLASS	(BIT_ULL(OPT_HELP) | BIT_ULL(OPT_VERSION) | BIT_ULL(OPT_DEVICE))
#define COMMON		(NO_GLASS | BIT_ULL(OPT_GLASS))
#define PACE		(BIT_ULL(OPT_STEP) | BIT_ULL(OPT_REPEAT))
#define CHIPS_A_LINE	8

enum access { NO_DISPLAY, READS, WRITES };

static const struct command {
	const char *name, *usage, *help;
	int (*run)(struct display *display, const struct options *options);
	enum access access;
	unsigned int min_args, max_args;
	u64 options;
	u64 answers;	/* further options, to which it has a better answer than "takes no" */
} commands[] = {
	{ "info", "", "print the chip, its settings and its icons",
	  cmd_info, READS, 0, 0, COMMON | BIT_ULL(OPT_JSON) },
	{ "show", "", "draw the glass in the terminal",
	  cmd_show, READS, 0, 0, COMMON },
	{ "on", "SEGMENT...", "light segments or ports; volume=3 sets a level",
	  cmd_on, WRITES, 1, ANY, COMMON },
	{ "off", "SEGMENT...", "turn segments or ports off",
	  cmd_off, WRITES, 1, ANY, COMMON },
	{ "toggle", "SEGMENT...", "invert segments or ports",
	  cmd_toggle, WRITES, 1, ANY, COMMON },
	{ "clear", "", "turn every segment off",
	  cmd_clear, WRITES, 0, 0, COMMON },
	{ "fill", "", "light every segment",
	  cmd_fill, WRITES, 0, 0, COMMON },
	{ "text", "WORD...", "show text; - shows each line of standard input",
	  cmd_text, WRITES, 1, ANY,
	  COMMON | PACE | BIT_ULL(OPT_FIELD) | BIT_ULL(OPT_FOR) | BIT_ULL(OPT_CELL_WIDTH) },
	{ "image", "[IMAGE]", "show a PNG, BMP or PBM picture on a dot matrix",
	  cmd_image, WRITES, 0, 1, COMMON },
	{ "keys", "", "print each press and release of a key",
	  cmd_keys, READS, 0, 0, NO_GLASS },
	{ "walk", "[SEGMENT...]", "light one segment after another",
	  cmd_walk, WRITES, 0, ANY, COMMON | PACE },
	{ "map", "GLASS [SEGMENT...]", "ask what each segment and key is, and save it",
	  cmd_map, WRITES, 1, ANY,
	  NO_GLASS | BIT_ULL(OPT_STEP) | BIT_ULL(OPT_PREDICT) | BIT_ULL(OPT_KEYS) },
	{ "import", "TABLE [NAME=ANSWER...]", "print the glass file for a maker's table",
	  cmd_import, NO_DISPLAY, 1, ANY,
	  BIT_ULL(OPT_HELP) | BIT_ULL(OPT_CHIP) | BIT_ULL(OPT_LAYOUT) | BIT_ULL(OPT_DUTY) |
	  BIT_ULL(OPT_PINS) | BIT_ULL(OPT_COMMONS) | BIT_ULL(OPT_CELLS) | BIT_ULL(OPT_STROKES) },
	{ "attach", "[GLASS]", "start a display on GPIO lines, or replace one",
	  cmd_attach, NO_DISPLAY, 0, 1, ATTACH_OPTIONS | BIT_ULL(OPT_KEEP), OVERLAY_OPTIONS },
	{ "detach", "", "remove an attached display",
	  cmd_detach, NO_DISPLAY, 0, 0, NO_GLASS | BIT_ULL(OPT_FORGET) },
	{ "restore", "", "attach each kept display that is absent",
	  cmd_restore, NO_DISPLAY, 0, 0, BIT_ULL(OPT_HELP) },
	{ "udev", "", "do what the udev rule asks for a new device",
	  cmd_udev, NO_DISPLAY, 0, 0, BIT_ULL(OPT_HELP) },
	{ "overlay", "[GLASS]", "print the device tree overlay for a display",
	  cmd_overlay, NO_DISPLAY, 0, 1, OVERLAY_OPTIONS },
	{ "check", "", "test each feature of a real chip, with your help",
	  cmd_check, WRITES, 0, 0, COMMON | BIT_ULL(OPT_SKIP_PORTS) },
	{ "identify", "", "find out which chip a dark or unmarked display has",
	  cmd_identify, WRITES, 0, 0,
	  NO_GLASS | BIT_ULL(OPT_CHIP) | BIT_ULL(OPT_STEP) | BIT_ULL(OPT_SKIP_LAMPS) },
	{ "layout", "[FILE]", "print a chip's layout file, or compile one",
	  cmd_layout, NO_DISPLAY, 0, 1, NO_GLASS | BIT_ULL(OPT_CHIP) },
};

static const char segment_help[] =
	"A SEGMENT is D12, D10-20, S5, S5:COM2, an icon, a level, or a whole digit1 or column3.";

static const char built_without[] = ""
#ifndef HAVE_LIBEDIT
	"Built without libedit, so answers have no history or completion.\n"
#endif
#ifndef HAVE_STB
	"Built without libstb, so image reads no PNG.\n"
#endif
#ifndef HAVE_LIBFDT
	"Built without libfdt, so overlay has no --base.\n"
#endif
	;

static void print_help(void)
{
	puts("Usage: lc758xxctl [OPTION...] COMMAND [ARGUMENT...]\n\nCommands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-9s%-24s%s\n", commands[i].name, commands[i].usage, commands[i].help);

	puts("\nOptions:");
	options_print_help(COMMON);
	printf("\n%s\nSee 'lc758xxctl COMMAND --help' and lc758xxctl(1).\n%s", segment_help,
	       built_without);
}

/* The shell's completion reads this list. */
static void print_chips(void)
{
	fputs("\nChips:", stdout);
	for (size_t i = 0; lc758xx_spi_ids[i].name; i++)
		printf("%s%s", i % CHIPS_A_LINE ? " " : "\n    ", lc758xx_spi_ids[i].name);
	putchar('\n');
}

static void print_command_help(const struct command *command)
{
	printf("Usage: lc758xxctl %s [OPTION...] %s\n  %s\n\nOptions:\n", command->name,
	       command->usage, command->help);
	options_print_help(command->options);
	if (strstr(command->usage, "SEGMENT"))
		printf("\n%s\n", segment_help);
	if (command->options & BIT_ULL(OPT_CHIP))
		print_chips();
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(commands[i].name, name))
			return &commands[i];

	return NULL;
}

static int check_usage(const struct command *command, const struct options *options)
{
	unsigned int count = 0;

	for (unsigned int id = 0; id < NUM_OPTIONS; id++)
		if (options->values[id] && !((command->options | command->answers) & BIT_ULL(id)))
			return reject("%s takes no --%s; see 'lc758xxctl %s --help'", command->name,
				      option_name(id), command->name);

	while (options->args[count])
		count++;
	if (count < command->min_args || count > command->max_args)
		return reject("usage: lc758xxctl %s [OPTION...] %s", command->name, command->usage);

	return 0;
}

static int run_command(const struct command *command, const struct options *options)
{
	static struct display display;
	int ret;

	ret = check_usage(command, options);
	if (ret)
		return ret;

	if (command->access == NO_DISPLAY)
		return command->run(&display, options);

	ret = display_open(&display, options->values[OPT_DEVICE], command->access == WRITES,
			   options->values[OPT_GLASS]);

	return ret ? ret : command->run(&display, options);
}

static int run(struct options *options)
{
	const char *name = *options->args;
	const struct command *command = name ? find_command(name) : NULL;

	if (options->values[OPT_VERSION]) {
		puts("lc758xxctl " VERSION);
		fputs(built_without, stderr);
		return 0;
	}

	if (options->values[OPT_HELP]) {
		if (command)
			print_command_help(command);
		else
			print_help();
		return 0;
	}

	if (!name)
		return reject("no command; see 'lc758xxctl --help'");
	if (!command)
		return reject("no command '%s'; see 'lc758xxctl --help'", name);

	options->args++;
	return run_command(command, options);
}

/*
 * If a standard file is closed, the display could get its descriptor and receive our
 * messages. So fill the gap with a descriptor that can be neither read nor written.
 */
static bool occupy_standard_files(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/", O_PATH) != fd)
			return false;

	return true;
}

int main(int argc, char **argv)
{
	struct options options = {};
	int ret;

	if (!occupy_standard_files())
		return STATUS_SYSTEM;

	ret = options_parse(&options, argc, argv);
	if (!ret)
		ret = run(&options);

	if (terminal_read_error())
		ret = fail("standard input: %s", strerror(terminal_read_error()));
	if (flush_output())
		return fail("standard output: %s", strerror(flush_output()));

	return ret;
}
