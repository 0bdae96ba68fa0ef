// SPDX-License-Identifier: GPL-2.0-only
/* The ways in which people name a GPIO line */

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "board/load.h"
#include "board/names.h"
#include "util/sysfs.h"

#define MAX_CELL	65535
#define GROUP_LINES	8

/* What a form returns for a text that is not written in it */
#define OTHER_FORM	-1

/**
 * struct naming - a line that is being looked for
 * @line: the result
 * @tree: the board's tree, which may be empty
 * @option: the option that names it
 * @text: how it does
 * @controller: the controller of a bare number
 */
struct naming {
	struct line *line;
	const struct tree *tree;
	const char *option, *text, *controller;
};

static int find_controller(const struct naming *n, const char *name)
{
	return target_find(&n->line->controller, n->tree, n->option, name, is_gpio_controller,
			   "enabled GPIO controllers");
}

static int take_index(const struct naming *n, const struct tree_node *node, unsigned int index)
{
	target_set(&n->line->controller, n->tree, node);
	if (!line_from_index(n->line, index))
		return reject_about(dashed(n->option),
				    "%s numbers its lines in a way of its own; give the cells, as in %s:6",
				    node->path, tree_call(n->tree, node));

	return 0;
}

/* "8" */
static int by_number(const struct naming *n)
{
	if (!parse_uint(n->text, &n->line->cells[0]) || n->line->cells[0] > MAX_CELL)
		return OTHER_FORM;

	n->line->count = 1;

	return find_controller(n, n->controller);
}

/* A BeagleBone's names have a remark, as in "P8_25 [mmc1_dat0]". */
static bool is_named(const char *name, const char *text)
{
	return *text && scan_word(&name, text) && (!*name || !strncmp(name, " [", 2));
}

/* "GPIO8", "P9_12" */
static int by_line_name(const struct naming *n)
{
	const struct tree_node *found = NULL;
	unsigned int index = 0;
	const char *name;

	for (const struct tree_node *node = n->tree->root; node; node = node->next) {
		for (size_t i = 0; (name = node_string(node, "gpio-line-names", i)); i++) {
			if (!is_named(name, n->text) || !is_gpio_controller(node))
				continue;
			if (found)
				return reject_about(dashed(n->option),
						    "lines of %s and of %s are named '%s'; give the controller and the number",
						    tree_call(n->tree, found),
						    tree_call(n->tree, node), n->text);
			found = node;
			index = i;
		}
	}

	return found ? take_index(n, found, index) : OTHER_FORM;
}

/* "PA6" */
static int as_allwinner_does(const struct naming *n)
{
	const char *s = n->text;
	unsigned int bank, pin;
	bool second;

	if (!scan_word(&s, "P") || !isalpha((unsigned char)*s) || !parse_uint(s + 1, &pin))
		return OTHER_FORM;

	bank = toupper((unsigned char)*s) - 'A';
	if (bank > 'N' - 'A' || pin >= BANK_LINES)
		return OTHER_FORM;

	second = bank >= FIRST_R_BANK;
	n->line->cells[0] = second ? bank - FIRST_R_BANK : bank;
	n->line->cells[1] = pin;
	n->line->count = 2;
	if (!n->tree->root)
		return find_controller(n, second ? "r_pio" : "pio");

	for (const struct tree_node *node = n->tree->root; node; node = node->next)
		if (is_allwinner(node) && is_allwinner_r(node) == second)
			return find_controller(n, node->path);

	return OTHER_FORM;
}

/* "GPIO1_A6" */
static int as_rockchip_does(const struct naming *n)
{
	const struct tree_node *node;
	unsigned int bank, group, pin;
	const char *s = n->text;
	char label[16];

	if (!scan_word(&s, "GPIO") || !scan_uint(&s, &bank) || !scan_word(&s, "_") || !*s ||
	    !parse_uint(s + 1, &pin))
		return OTHER_FORM;

	group = toupper((unsigned char)*s) - 'A';
	if (group >= BANK_LINES / GROUP_LINES || pin >= GROUP_LINES)
		return OTHER_FORM;

	n->line->cells[0] = group * GROUP_LINES + pin;
	n->line->count = 1;
	compose(label, sizeof(label), "gpio%u", bank);
	if (!n->tree->root)
		return find_controller(n, label);

	node = rockchip_bank(n->tree, bank);

	return node ? find_controller(n, node->path) : OTHER_FORM;
}

/* The node of a folder of /sys/bus/gpio/devices, or NULL */
static const struct tree_node *node_of_chip(const struct tree *tree, const char *folder)
{
	char link[PATH_MAX], path[PATH_MAX];

	compose(link, sizeof(link), "%s/of_node", folder);
	if (!realpath(link, path) || !strstr(path, RUNNING_TREE))
		return NULL;

	return tree_at(tree, strstr(path, RUNNING_TREE) + strlen(RUNNING_TREE));
}

/* "gpiochip1:6" */
static int as_gpioinfo_counts(const struct naming *n)
{
	unsigned int chip, index, sharing = 0;
	const struct tree_node *node;
	const char *s = n->text;
	char folder[PATH_MAX];
	glob_t chips;

	if (!scan_word(&s, "gpiochip") || !scan_uint(&s, &chip) || !scan_word(&s, ":") ||
	    !parse_uint(s, &index) || index > MAX_CELL)
		return OTHER_FORM;
	if (!n->tree->running)
		return reject_about(dashed(n->option),
				    "only the running board knows gpiochip%u; give --this-board there",
				    chip);

	compose(folder, sizeof(folder), "%s/bus/gpio/devices/gpiochip%u", sysfs_root(), chip);
	node = node_of_chip(n->tree, folder);
	if (!node || !is_gpio_controller(node))
		return reject_about(dashed(n->option),
				    "this board's tree has no GPIO controller for gpiochip%u; see gpiodetect",
				    chip);

	sysfs_find(sysfs_root(), "bus/gpio/devices/gpiochip*", &chips);
	for (size_t i = 0; i < chips.gl_pathc; i++)
		if (node_of_chip(n->tree, chips.gl_pathv[i]) == node)
			sharing++;
	globfree(&chips);
	if (sharing > 1)
		return reject_about(dashed(n->option),
				    "gpiochip%u is one of several banks of %s; give the cells, as in %s:6",
				    chip, node->path, tree_call(n->tree, node));

	return take_index(n, node, index);
}

/* "gpio1:8", "pio:0:6", "/soc/pinctrl@1c20800:0:6" */
static int by_cells(const struct naming *n)
{
	const char *s = strchr(n->text, ':');
	struct line *line = n->line;
	char name[PATH_MAX];

	if (!s)
		return OTHER_FORM;

	compose(name, sizeof(name), "%.*s", (int)(s - n->text), n->text);
	while (line->count < MAX_LINE_CELLS && scan_word(&s, ":")) {
		if (!scan_uint(&s, &line->cells[line->count]) ||
		    line->cells[line->count] > MAX_CELL)
			return OTHER_FORM;
		line->count++;
	}

	return *s ? OTHER_FORM : find_controller(n, name);
}

static int reject_unknown(const struct naming *n)
{
	char list[1024];

	if (!n->tree->root)
		return reject_about(dashed(n->option),
				    "takes a GPIO line such as 8, gpio1:8, PA6 or GPIO1_A6, not '%s'; a line's own name needs --base or --this-board",
				    n->text);

	tree_list(n->tree, is_gpio_controller, list, sizeof(list));

	return reject_about(dashed(n->option),
			    "%s has no line '%s'; write CONTROLLER:NUMBER, with one of:%s",
			    n->tree->name, n->text, list);
}

/* Finds the line that @text names, and checks it as far as the tree allows. */
int line_parse(struct line *line, const struct tree *tree, const char *option, const char *text,
	       const char *controller)
{
	static int (*const forms[])(const struct naming *n) = {
		by_number, by_line_name, as_allwinner_does, as_rockchip_does, as_gpioinfo_counts,
		by_cells,
	};
	const struct naming naming = { line, tree, option, text, controller };

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		int ret;

		memset(line, 0, sizeof(*line));
		ret = forms[i](&naming);
		if (!ret)
			return line_check(line, tree, option);
		if (ret != OTHER_FORM)
			return ret;
	}

	return reject_unknown(&naming);
}
