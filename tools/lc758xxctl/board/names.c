// SPDX-License-Identifier: GPL-2.0-only
/* The ways in which people name a GPIO line */

#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "board/names.h"

#define MAX_CELL	65535

/* What a form returns for a text that is not written in it */
#define OTHER_FORM	-1

/**
 * struct naming - a line that is being looked for
 * @line: the result
 * @tree: the board's tree, which may be empty
 * @option: the option that names it
 * @text: how it does
 */
struct naming {
	struct line *line;
	const struct tree *tree;
	const char *option, *text;
};

/* Then the labels that a board must have are taken on trust. */
static bool knows_no_board(const struct naming *n)
{
	return !n->tree->root && !n->tree->running;
}

static int find_controller(const struct naming *n, const char *name)
{
	return target_find(&n->line->controller, n->tree, n->option, name, is_gpio_controller,
			   "enabled GPIO controllers");
}

static int take_offset(const struct naming *n, const struct gpiochip *chip, unsigned int offset)
{
	if (is_gpio_controller(chip->node))
		target_set(&n->line->controller, n->tree, chip->node);
	n->line->chip = chip;
	n->line->offset = offset;

	return 0;
}

static int reject_two(const struct naming *n, const char *one, const char *other)
{
	return reject_about(dashed(n->option),
			    "lines of %s and of %s are named '%s'; give the controller and the number",
			    one, other, n->text);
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
	const char *name;

	for (const struct tree_node *node = n->tree->root; node; node = node->next) {
		for (size_t i = 0; (name = node_string(node, "gpio-line-names", i)); i++) {
			if (!is_named(name, n->text) || !is_gpio_controller(node))
				continue;
			if (found)
				return reject_two(n, tree_call(n->tree, found),
						  tree_call(n->tree, node));
			found = node;
			n->line->offset = i;
		}
	}

	if (!found)
		return OTHER_FORM;

	target_set(&n->line->controller, n->tree, found);

	return 0;
}

/* "CBUS2", which the controller's driver has made up */
static int by_kernels_name(const struct naming *n)
{
	struct line *line = n->line;

	for (const struct gpiochip *chip = gpiochips(n->tree); chip; chip = chip->next) {
		for (unsigned int offset = 0; offset < chip->info.lines; offset++) {
			struct gpio_v2_line_info info = gpiochip_ask(chip, offset);

			if (!is_named(info.name, n->text))
				continue;
			if (line->chip)
				return reject_two(n, line->chip->name, chip->name);
			take_offset(n, chip, offset);
		}
	}

	return line->chip ? 0 : OTHER_FORM;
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
	if (knows_no_board(n))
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
	if (knows_no_board(n))
		return find_controller(n, label);

	node = rockchip_bank(n->tree, bank);

	return node ? find_controller(n, node->path) : OTHER_FORM;
}

/* Whether the text starts with a path or a label of the tree */
static bool names_a_node(const struct naming *n)
{
	char name[PATH_MAX];

	compose(name, sizeof(name), "%.*s", (int)strcspn(n->text, ":"), n->text);

	return tree_at(n->tree, name) || tree_by_name(n->tree, "/__symbols__", name);
}

/* On the header, the label of any Raspberry Pi stands for that of this one. */
static bool is_called(const struct gpiochip *chip, const char *name, unsigned int offset)
{
	if (offset < PI_HEADER_LINES && is_raspberry_pi_label(name))
		return is_raspberry_pi_label(chip->word);

	return !strcasecmp(name, chip->name) ||
	       (*name && (!strcmp(name, chip->info.label) || !strcmp(name, chip->word)));
}

/* "gpiochip1:6", or "ftdi-cbus:2" with the label that gpiodetect shows */
static int as_gpioinfo_counts(const struct naming *n)
{
	const char *colon = strrchr(n->text, ':'), *s;
	char name[PATH_MAX], list[1024];
	unsigned int offset, number;

	if (!colon || !parse_uint(colon + 1, &offset) || offset > MAX_CELL || names_a_node(n))
		return OTHER_FORM;

	compose(name, sizeof(name), "%.*s", (int)(colon - n->text), n->text);
	for (const struct gpiochip *chip = gpiochips(n->tree); chip; chip = chip->next)
		if (is_called(chip, name, offset))
			return take_offset(n, chip, offset);

	s = name;
	if (!n->tree->running && scan_word(&s, "gpiochip") && parse_uint(s, &number))
		return reject_about(dashed(n->option),
				    "only the running board knows %s; give --this-board there",
				    name);
	if (!n->tree->running || (*name == '/' && n->tree->root))
		return OTHER_FORM;

	gpiochip_list(n->tree, list, sizeof(list));

	return reject_about(dashed(n->option), "there is no GPIO controller '%s'; here are:%s",
			    name, list);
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

/* A BeagleBone's pin P9_15 goes to two lines, which are named "P9_15A" and "P9_15B". */
static bool list_lettered(const struct naming *n, char *list, size_t size)
{
	const char *name;

	*list = '\0';
	for (const struct tree_node *node = n->tree->root; node; node = node->next) {
		for (size_t i = 0; (name = node_string(node, "gpio-line-names", i)); i++) {
			char lettered[GPIO_MAX_NAME_SIZE];
			const char *rest = name;

			if (!scan_word(&rest, n->text) || rest == name ||
			    !isdigit((unsigned char)rest[-1]) || !isalpha((unsigned char)*rest))
				continue;

			compose(lettered, sizeof(lettered), "%.*s", (int)(rest + 1 - name), name);
			if (is_named(name, lettered) && is_gpio_controller(node))
				append(list, size, "%s%s", *list ? " or " : "", lettered);
		}
	}

	return *list;
}

static int reject_unknown(const struct naming *n)
{
	const char *board = n->tree->running ? "this board" : n->tree->name;
	char list[1024];

	if (knows_no_board(n))
		return reject_about(dashed(n->option),
				    "takes a GPIO line such as 8, gpio1:8, PA6 or GPIO1_A6, not '%s'; a line's own name needs --base or --this-board",
				    n->text);

	if (list_lettered(n, list, sizeof(list)))
		return reject_about(dashed(n->option), "%s has no line '%s'; write %s", board,
				    n->text, list);

	if (n->tree->running)
		gpiochip_list(n->tree, list, sizeof(list));
	else
		tree_list(n->tree, is_gpio_controller, list, sizeof(list));

	return reject_about(dashed(n->option),
			    "%s has no line '%s'; write CONTROLLER:NUMBER, with one of:%s",
			    board, n->text, list);
}

/* That of bare numbers, or NULL. Without a tree it is the only one. */
static const char *default_controller(const struct naming *n)
{
	const char *name = NULL;

	for (const struct tree_node *node = n->tree->root; node; node = node->next)
		if (is_raspberry_pi(node) && !tree_by_name(n->tree, "/__symbols__", "gpio"))
			return node->path;
	if (knows_no_board(n) || n->tree->root)
		return "gpio";

	for (const struct gpiochip *chip = gpiochips(n->tree); chip; chip = chip->next) {
		if (chip->is_ports)
			continue;
		if (name)
			return NULL;
		name = chip->name;
	}

	return name;
}

/*
 * Finds the line that @text names, and checks it as far as the board is known.
 * @controller is that of a bare number, or NULL.
 */
int line_parse(struct line *line, const struct tree *tree, const char *option, const char *text,
	       const char *controller)
{
	static int (*const forms[])(const struct naming *n) = {
		by_line_name, as_allwinner_does, as_rockchip_does, by_kernels_name,
		as_gpioinfo_counts, by_cells,
	};
	struct naming naming = { line, tree, option, text };
	char in_full[PATH_MAX];
	unsigned int number;

	if (parse_uint(text, &number) && number <= MAX_CELL) {
		if (!controller)
			controller = default_controller(&naming);
		if (!controller)
			return reject_unknown(&naming);
		compose(in_full, sizeof(in_full), "%s:%u", controller, number);
		naming.text = in_full;
	}

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		int ret;

		memset(line, 0, sizeof(*line));
		ret = forms[i](&naming);
		if (!ret)
			return line_complete(line, tree, option);
		if (ret != OTHER_FORM)
			return ret;
	}

	return reject_unknown(&naming);
}
