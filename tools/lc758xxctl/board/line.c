// SPDX-License-Identifier: GPL-2.0-only
/* GPIO controllers, and the lines that they have */

#include <ctype.h>
#include <limits.h>
#include <linux/minmax.h>
#include <string.h>

#include "board/line.h"
#include "board/pinmux.h"

/* The kernel numbers the lines of /sys/class/gpio from here on. */
#define SYSFS_BASE	512

#define MIN_ADDRESS_DIGITS	4

/* How a line's cells follow from its offset */
enum numbering { FROM_ZERO, FROM_ONE, IN_BANKS, UNKNOWN };

/* The trees do not say this, so it comes from the drivers that have an of_xlate() of their own. */
static const struct {
	const char *compatible;
	enum numbering numbering;
} numberings[] = {
	{ "allwinner,*-pinctrl", IN_BANKS },
	{ "qcom,spmi-gpio", FROM_ONE },
	{ "qcom,spmi-mpp", FROM_ONE },
	{ "qcom,ssbi-gpio", FROM_ONE },
	{ "qcom,ssbi-mpp", FROM_ONE },
	{ "nvidia,tegra1[89]?-gpio*", UNKNOWN },
	{ "nvidia,tegra2[3-9]?-gpio*", UNKNOWN },
};

void target_set(struct target *target, const struct tree *tree, const struct tree_node *node)
{
	const char *label = tree_label(tree, node);

	target->node = node;
	compose(target->label, sizeof(target->label), "%s", label ? label : "");
}

static bool is_label(const char *name)
{
	for (const char *c = name; *c; c++)
		if (!isalnum((unsigned char)*c) && *c != '_')
			return false;

	return *name && !isdigit((unsigned char)*name) && strlen(name) <= MAX_LABEL;
}

/* @name is a label or a path. With a tree, it must be one of the @kind that @wanted accepts. */
int target_find(struct target *target, const struct tree *tree, const char *option,
		const char *name, bool (*wanted)(const struct tree_node *node), const char *kind)
{
	const struct tree_node *node;
	char list[1024];

	if (*name != '/' && !is_label(name))
		return reject_about(dashed(option),
				    "'%s' is not the label of a device tree node, such as gpio1",
				    name);
	if (*name == '/' && !tree->root)
		return reject_about(dashed(option),
				    "a path needs the board's tree; give --base or --this-board");

	node = *name == '/' ? tree_at(tree, name) : tree_by_name(tree, "/__symbols__", name);
	if (tree->root && !(node && wanted(node))) {
		tree_list(tree, wanted, list, sizeof(list));
		return reject_about(dashed(option), "'%s' is none of the %s of %s:%s", name, kind,
				    tree->name, list);
	}

	target->node = node;
	if (*name == '/')
		target_set(target, tree, node);
	else
		compose(target->label, sizeof(target->label), "%s", name);

	return 0;
}

bool target_equal(const struct target *a, const struct target *b)
{
	return a->node ? a->node == b->node : !strcmp(a->label, b->label);
}

bool is_gpio_controller(const struct tree_node *node)
{
	return node_get(node, "gpio-controller") && node_cell(node, "#gpio-cells", 0) &&
	       node_is_enabled(node);
}

static enum numbering numbering_of(const struct tree_node *node)
{
	for (size_t i = 0; i < ARRAY_SIZE(numberings); i++)
		if (node_is(node, numberings[i].compatible))
			return numberings[i].numbering;

	return node_cell(node, "#gpio-cells", 0) == 2 ? FROM_ZERO : UNKNOWN;
}

bool is_allwinner(const struct tree_node *node)
{
	return is_gpio_controller(node) && numbering_of(node) == IN_BANKS;
}

bool is_allwinner_r(const struct tree_node *node)
{
	return is_allwinner(node) && node_is(node, "*-r-pinctrl");
}

/* Whether it is the controller of a Raspberry Pi's header */
bool is_raspberry_pi(const struct tree_node *node)
{
	return node_is(node, "brcm,bcm2835-gpio") || node_is(node, "brcm,bcm2711-gpio") ||
	       node_is(node, "raspberrypi,rp1-gpio");
}

bool is_raspberry_pi_label(const char *label)
{
	return !strcmp(label, "pinctrl-bcm2835") || !strcmp(label, "pinctrl-bcm2711") ||
	       !strcmp(label, "pinctrl-rp1");
}

static bool is_rockchip(const struct tree_node *node)
{
	return node_is(node, "rockchip,*gpio-bank*");
}

/* As Rockchip's driver does: by the alias, or in the order of the tree where there is none. */
const struct tree_node *rockchip_bank(const struct tree *tree, unsigned int bank)
{
	const struct tree_node *aliased;
	char alias[16];

	compose(alias, sizeof(alias), "gpio%u", bank);
	aliased = tree_by_name(tree, "/aliases", alias);
	if (!aliased)
		aliased = tree_by_name(tree, "/__symbols__", alias);
	if (aliased)
		return is_rockchip(aliased) ? aliased : NULL;

	/* In sysfs the order is lost, but the driver has labelled each bank with its number. */
	for (const struct gpiochip *chip = gpiochips(tree); chip; chip = chip->next)
		if (is_rockchip(chip->node) && !strcmp(chip->word, alias))
			return chip->node;
	if (tree->running || tree_by_name(tree, "/aliases", "gpio0"))
		return NULL;

	for (const struct tree_node *node = tree->root; node; node = node->next)
		if (is_rockchip(node) && !bank--)
			return node;

	return NULL;
}

bool line_equal(const struct line *a, const struct line *b)
{
	if (a->chip || b->chip)
		return a->chip == b->chip && a->offset == b->offset;

	return target_equal(&a->controller, &b->controller) && a->count == b->count &&
	       !memcmp(a->cells, b->cells, a->count * sizeof(*a->cells));
}

static void derive_cells(struct line *line)
{
	switch (numbering_of(line->controller.node)) {
	case FROM_ZERO:
		line->cells[line->count++] = line->offset;
		break;
	case FROM_ONE:
		line->cells[line->count++] = line->offset + 1;
		break;
	case IN_BANKS:
		line->cells[line->count++] = line->offset / BANK_LINES;
		line->cells[line->count++] = line->offset % BANK_LINES;
		break;
	case UNKNOWN:
		break;
	}
}

static bool derive_offset(struct line *line)
{
	switch (numbering_of(line->controller.node)) {
	case FROM_ZERO:
		line->offset = line->cells[0];
		return true;
	case FROM_ONE:
		line->offset = line->cells[0] - 1;
		return true;
	case IN_BANKS:
		line->offset = line->cells[0] * BANK_LINES + line->cells[1];
		return true;
	default:
		return false;
	}
}

/* Returns how many lines a controller has, or 0 if the tree does not say. */
static unsigned int count_lines(const struct tree_node *node)
{
	static const char *const names[] = { "ngpios", "nr-gpios", "snps,nr-gpios" };
	unsigned int count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (node_cell(node, names[i], 0))
			return node_cell(node, names[i], 0);
	if (is_rockchip(node))
		return BANK_LINES;

	/* Each range is a pin controller, the first line, the first pin and a count. */
	for (size_t i = 0; i < node_count(node, "gpio-ranges"); i += 4)
		count = max(count, node_cell(node, "gpio-ranges", i + 1) +
				   node_cell(node, "gpio-ranges", i + 3));

	return count;
}

static bool is_reserved(const struct tree_node *node, unsigned int index)
{
	const char *name = "gpio-reserved-ranges";

	for (size_t i = 0; i < node_count(node, name); i += 2)
		if (index - node_cell(node, name, i) < node_cell(node, name, i + 1))
			return true;

	return false;
}

static int check_number(const struct line *line, const char *name, const char *option,
			unsigned int first)
{
	const struct tree_node *node = line->controller.node;
	unsigned int count = node ? count_lines(node) : 0, number = line->cells[0];

	if (number >= SYSFS_BASE && number >= count)
		return reject_about(dashed(option),
				    "%u looks like a number of /sys/class/gpio; count on the controller instead, so probably %u",
				    number, number - SYSFS_BASE);
	if (count && number - first >= count)
		return reject_about(dashed(option), "%s has the lines %u to %u, and no %u", name,
				    first, first + count - 1, number);
	if (node && is_reserved(node, number - first))
		return reject_about(dashed(option),
				    "line %u of %s is reserved for the firmware; choose another",
				    number, name);
	if (node && !count && !line->chip && number >= BANK_LINES)
		note_about(dashed(option),
			   "the tree does not say whether %s has as many as %u lines", name,
			   number + 1);

	return 0;
}

static int check_cells(const struct line *line, const struct tree *tree, const char *option)
{
	const struct tree_node *node = line->controller.node;
	unsigned int wanted = node_cell(node, "#gpio-cells", 0) - 1;
	const char *name = line->controller.label;

	if (!node)
		return line->count == 1 ? check_number(line, name, option, 0) : 0;

	name = tree_call(tree, node);
	if (!wanted || wanted > MAX_LINE_CELLS)
		return reject_about(dashed(option),
				    "%s has #gpio-cells = <%u>; write this line's property yourself",
				    name, wanted + 1);
	if (line->count != wanted)
		return reject_about(dashed(option),
				    "%s takes %u number%s for a line, as in %s:%.*s6", name, wanted,
				    wanted > 1 ? "s" : "", name, 2 * (wanted - 1), "0:0:");

	switch (numbering_of(node)) {
	case FROM_ZERO:
		return check_number(line, name, option, 0);
	case FROM_ONE:
		return check_number(line, name, option, 1);
	case IN_BANKS:
		if (line->cells[0] >= FIRST_R_BANK || line->cells[1] >= BANK_LINES)
			return reject_about(dashed(option),
					    "%s has at most the banks 0 to %d, with the lines 0 to %d",
					    name, FIRST_R_BANK - 1, BANK_LINES - 1);
		return 0;
	default:
		return 0;
	}
}

/* Allwinner's banks have room for 32 lines each, and the kernel counts the gaps too. */
static int check_offset(const struct line *line, const char *option)
{
	const struct gpiochip *chip = line->chip;
	struct pin pin;

	if (chip->info.lines && line->offset >= chip->info.lines)
		return reject_about(dashed(option), "%s has the lines 0 to %u, and no %u",
				    chip->name, chip->info.lines - 1, line->offset);
	if (!is_allwinner(chip->node))
		return 0;

	pin = pinmux_ask(chip, line->offset);
	if (pin.is_known && !pin.exists)
		return reject_about(dashed(option), "this board's chip has no pin P%c%u",
				    (is_allwinner_r(chip->node) ? 'L' : 'A') + line->cells[0],
				    line->cells[1]);

	return 0;
}

/*
 * Takes a line by its cells or by its offset, and derives the other as far as it can.
 * Refuses one that its controller lacks.
 */
int line_complete(struct line *line, const struct tree *tree, const char *option)
{
	const struct gpiochip *whole = gpiochip_of(tree, line->controller.node);

	/* The offset of a line in one of several banks says nothing of its cells. */
	if (line->count && derive_offset(line)) {
		line->chip = whole;
	} else if (!line->count && (!line->chip || line->chip == whole)) {
		line->chip = whole;
		derive_cells(line);
	}

	if (line->count && check_cells(line, tree, option))
		return STATUS_INPUT;

	return line->chip ? check_offset(line, option) : 0;
}

/* Whether the running kernel could tell if the line exists, but only to root */
bool line_is_unconfirmed(const struct line *line)
{
	if (!line->chip)
		return false;
	if (is_allwinner(line->chip->node))
		return !pinmux_ask(line->chip, line->offset).is_known;

	return !line->chip->info.lines;
}

/* A name that line_parse() takes after any boot. Some labels go by the order of the probes. */
void line_name(const struct line *line, char *name, size_t size)
{
	if (!line->count) {
		compose(name, size, "%s:%u", line->chip->word, line->offset);
		return;
	}

	compose(name, size, "%s", line->controller.node->path);
	for (unsigned int i = 0; i < line->count; i++)
		append(name, size, ":%u", line->cells[i]);
}

/*
 * A number in a label may count probes or buses, as in an AM335x's "gpio-32-63" or an
 * expander's "1-0020", and so pass to another controller. An address, as in "209c000.gpio", cannot.
 */
static bool label_lasts(const char *label)
{
	size_t digits = strspn(label, "0123456789abcdef");

	if (is_raspberry_pi_label(label) || (digits >= MIN_ADDRESS_DIGITS && label[digits] == '.'))
		return true;

	return *label && !strpbrk(label, "0123456789");
}

/* A name for when the path in line_name()'s is gone. Returns false if none is safe, or needed. */
bool line_second_name(const struct line *line, char *name, size_t size)
{
	const char *label = line->chip ? line->chip->word : "";
	unsigned int bank;

	if (!line->count)
		return false;

	if (label_lasts(label))
		compose(name, size, "%s:%u", label, line->offset);
	else if (is_rockchip(line->controller.node) && scan_word(&label, "gpio") &&
		 parse_uint(label, &bank))
		compose(name, size, "GPIO%u_%c%u", bank, 'A' + line->offset / GROUP_LINES,
			line->offset % GROUP_LINES);
	else
		return false;

	return true;
}

/* Whether @name starts with a path at which the board has no GPIO controller, not even one off */
bool line_path_is_gone(const struct tree *board, const char *name)
{
	char path[PATH_MAX];

	compose(path, sizeof(path), "%.*s", (int)strcspn(name, ":"), name);

	return *path == '/' && !node_get(tree_at(board, path), "gpio-controller");
}
