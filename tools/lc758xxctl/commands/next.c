// SPDX-License-Identifier: GPL-2.0-only
/* The command that puts the result of map, identify or layout to use, on standard error */

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "attach/attached.h"
#include "board/load.h"
#include "commands/next.h"
#include "describe/node.h"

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

static void add_number(char *command, enum option_id id, const struct tree_node *node,
		       const char *name)
{
	if (node_count(node, name))
		append(command, COMMAND_SIZE, " --%s %u", option_name(id),
		       node_cell(node, name, 0));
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

static void add_line(char *command, const struct tree *board, const struct tree_node *node,
		     enum option_id id)
{
	const struct tree_node *controller;
	char name[16], line[PATH_MAX];

	compose(name, sizeof(name), "%s-gpios", option_name(id));
	controller = tree_by_phandle(board, node_cell(node, name, 0));
	if (!controller)
		return;

	compose(line, sizeof(line), "%s", tree_call(board, controller));
	for (size_t i = 1; i + 1 < node_count(node, name); i++)
		append(line, sizeof(line), ":%u", node_cell(node, name, i));
	add_option(command, id, line);
}

/* The overlay that is replaced may have turned off another device on its chip select. */
static void add_spi(char *command, const struct tree *board, const struct tree_node *node)
{
	add_number(command, OPT_SPI, node, "reg");
	add_option(command, OPT_SPI_CONTROLLER, tree_call(board, node->parent));
	add_number(command, OPT_SPI_FREQUENCY, node, "spi-max-frequency");

	for (const struct tree_node *other = board->root; other; other = other->next)
		if (other->parent == node->parent && !node_is_okay(other) &&
		    node_cell(other, "reg", 0) == node_cell(node, "reg", 0))
			add_option(command, OPT_DISABLE, tree_call(board, other));
}

static void add_present_chip(char *command, const struct tree_node *node)
{
	const char *compatible = node_string(node, "compatible", 0);
	const char *firmware = node_string(node, "firmware-name", 0);
	char path[PATH_MAX];

	add_number(command, OPT_NUM_PORTS, node, "onnn,num-ports");
	if (!firmware)
		return;

	add_option(command, OPT_CHIP, compatible + strcspn(compatible, ",") + 1);
	compose(path, sizeof(path), "/lib/firmware/%s", firmware);
	add_option(command, OPT_LAYOUT, path);
}

static bool has_glass(const struct tree_node *node)
{
	return node_get(node, "onnn,dots") || (node->next && node->next->parent == node);
}

/* Returns false where the command would be wrong: on a shared bus, or without the glass. */
static bool make_overlay_command(char *command, const char *dir, const struct news *news)
{
	const struct tree_node *node;
	struct tree board = {};
	char device[PATH_MAX];
	bool possible;

	compose(device, sizeof(device), "%s/device", dir);
	tree_load_running(&board);
	node = tree_node_of(&board, device);
	possible = (node_get(node, "cl-gpios") || node_get(node, "reg")) &&
		   (news->glass || !has_glass(node));

	compose(command, COMMAND_SIZE, "lc758xxctl overlay --this-board");
	if (node_get(node, "reg"))
		add_spi(command, &board, node);
	for (unsigned int id = OPT_CE; id < OPT_CE + NUM_LINES; id++)
		if (!news->chip || !chip_lacks(news->chip, id))
			add_line(command, &board, node, id);
	add_option(command, OPT_LABEL, node_string(node, "label", 0));
	if (node_get(node, option_name(OPT_RETAIN)))
		append(command, COMMAND_SIZE, " --%s", option_name(OPT_RETAIN));
	if (!news->chip || !chip_lacks(news->chip, OPT_KEY_SCAN_LINES))
		add_number(command, OPT_KEY_SCAN_LINES, node, "onnn,key-scan-lines");
	if (!news->chip || !chip_lacks(news->chip, OPT_BIAS))
		add_number(command, OPT_BIAS, node, "onnn,bias");
	if (news->chip && lc758xx_find_duty(news->chip->formats, node_cell(node, "onnn,duty", 0)))
		add_number(command, OPT_DUTY, node, "onnn,duty");
	if (!news->chip)
		add_present_chip(command, node);
	add_news(command, news);
	tree_free(&board);

	return possible;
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
	} else if (make_overlay_command(command, dir, news)) {
		fprintf(stderr,
			"Next, write the overlay again, and put it in the place of the old:\n  %s > new.dts\n",
			command);
	} else {
		*command = '\0';
		add_news(command, news);
		fprintf(stderr, "Next, write the overlay again with its own command, and add:%s\n",
			command);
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
