// SPDX-License-Identifier: GPL-2.0-only
/* The command that puts the result of map, identify or layout to use, on standard error */

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "attach/attached.h"
#include "board/load.h"
#include "commands/next.h"
#include "glass/read.h"
#include "overlay/again.h"

#define COMMAND_SIZE	(4 * PATH_MAX)

/* What a layout that went to the terminal or a pipe is to be saved as */
#define UNSAVED_LAYOUT	"mine.layout"

static void add_option(char *command, enum option_id id, const char *value)
{
	if (!value)
		return;

	append(command, COMMAND_SIZE, " --%s", option_name(id));
	append_word(command, COMMAND_SIZE, value);
}

static void add_news(char *command, const struct news *news)
{
	add_option(command, OPT_CHIP, news->chip_name);
	add_option(command, OPT_LAYOUT, news->layout);
	if (news->glass && *news->glass == '-')
		append(command, COMMAND_SIZE, " --");
	if (news->glass)
		append_word(command, COMMAND_SIZE, news->glass);
}

/* A display whose chip stays, and whose frames are from a file, needs that file again. */
static void add_present_layout(char *command, const struct tree_node *node)
{
	const char *compatible = node_string(node, "compatible", 0);
	const char *firmware = node_string(node, "firmware-name", 0);
	char path[PATH_MAX];

	if (!firmware)
		return;

	add_option(command, OPT_CHIP, compatible + strcspn(compatible, ",") + 1);
	compose(path, sizeof(path), "/lib/firmware/%s", firmware);
	add_option(command, OPT_LAYOUT, path);
}

static void find_options(struct again *again, const struct tree *board,
			 const struct tree_node *old, const struct news *news)
{
	static struct spec new;

	new.pinout.setup.chip = news->chip;
	new.pinout.setup.formats = news->chip->formats;
	if (news->glass) {
		tell_nothing(true);
		glass_load(news->glass, &new.glass);
		tell_nothing(false);
	}

	again_find(again, board, old, &new);
}

static void print_overlay_command(const char *dir, const struct news *news)
{
	char command[COMMAND_SIZE] = "", device[PATH_MAX];
	const struct tree_node *node;
	static struct again again;
	static struct tree board;

	compose(device, sizeof(device), "%s/device", dir);
	tree_load_running(&board);
	node = tree_node_of(&board, device);
	find_options(&again, &board, node, news);

	if (again.shares_bus || (again.has_glass && !news->glass)) {
		add_news(command, news);
		fprintf(stderr, "Next, write the overlay again with its own command, and add:%s\n",
			command);
		return;
	}

	options_append(command, sizeof(command), &again.options);
	if (!news->layout)
		add_present_layout(command, node);
	add_news(command, news);
	fprintf(stderr,
		"Next, write the overlay again, and put it in the place of the old:\n  lc758xxctl overlay --this-board%s > new.dts\n",
		command);
	if (*again.lost)
		note("that leaves out these parts of the old node, so copy those that you need:%s",
		     again.lost);
}

/* @display is NULL if none is attached. */
static void make_attach_command(char *command, const struct attached *display,
				const struct news *news)
{
	compose(command, COMMAND_SIZE, "sudo lc758xxctl attach%s", news->glass ? " --keep" : "");
	if (!display)
		append(command, COMMAND_SIZE, " --ce LINE --cl LINE --di LINE");
	else if (attached_displays()->next)
		add_option(command, OPT_CE, display->request.options.values[OPT_CE]);
	add_news(command, news);
}

/* @dir is the display's folder in sysfs, or NULL for the first that is attached. */
void print_next_command(const char *dir, const struct news *news)
{
	const struct attached *display = dir ? attached_at(dir) : attached_displays();
	char command[COMMAND_SIZE];

	flush_output();
	if (display || !dir) {
		make_attach_command(command, display, news);
		fprintf(stderr, "Next, run%s\n  %s\n", display ? "" : " this with your own lines",
			command);
	} else {
		print_overlay_command(dir, news);
	}
}

/* For a layout file that has just gone to standard output */
void print_next_for_printed(const char *dir, const struct lc758xx_chip *chip)
{
	char path[PATH_MAX];
	struct stat st;

	if (fstat(STDOUT_FILENO, &st) || !S_ISREG(st.st_mode) ||
	    !realpath("/proc/self/fd/1", path)) {
		compose(path, sizeof(path), UNSAVED_LAYOUT);
		flush_output();
		fputs("Save this layout as " UNSAVED_LAYOUT ". ", stderr);
	}

	print_next_command(dir, &(struct news){ .chip = chip, .layout = path });
}
