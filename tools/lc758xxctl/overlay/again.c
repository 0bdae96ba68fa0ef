// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the node of a running display back to the options of overlay
 *
 * A setting is carried over if overlay would take it, for the chip and the glass that the
 * display is about to have. Each property that no option then stands for is lost.
 */

#include <fnmatch.h>
#include <string.h>

#include "overlay/again.h"

/* Every node gets these anew, or has them from the kernel. */
static const char *const own_properties[] = {
	"compatible", "firmware-name", "name", "phandle", "linux,phandle", "status",
	"reg", "spi-max-frequency", "spi-cs-high", "onnn,*-controller", "onnn,dots",
	"gpio-controller", "#gpio-cells",
};

/* Returns the option's value, empty, for the caller to fill. */
static char *give(struct again *again, enum option_id id)
{
	again->options.values[id] = again->texts[id];

	return again->texts[id];
}

static void give_string(struct again *again, enum option_id id, const char *string)
{
	compose(give(again, id), sizeof(*again->texts), "%s", string ? string : "");
}

static void give_numbers(struct again *again, enum option_id id, const struct tree_node *node,
			 const char *property)
{
	for (size_t i = 0; i < node_count(node, property); i++)
		append(give(again, id), sizeof(*again->texts), "%s%u", i ? "," : "",
		       node_cell(node, property, i));
}

/* The overlay that is replaced may have turned off another device on its chip select. */
static void give_spi(struct again *again, const struct tree *board, const struct tree_node *old)
{
	give_numbers(again, OPT_SPI, old, "reg");
	give_string(again, OPT_SPI_CONTROLLER, tree_call(board, old->parent));
	give_numbers(again, OPT_SPI_FREQUENCY, old, "spi-max-frequency");

	for (const struct tree_node *other = board->root; other; other = other->next)
		if (other->parent == old->parent && !node_is_okay(other) &&
		    node_cell(other, "reg", 0) == node_cell(old, "reg", 0))
			give_string(again, OPT_DISABLE, tree_call(board, other));
}

static void give_line(struct again *again, const struct tree *board, const struct tree_node *old,
		      enum option_id id)
{
	const struct tree_node *controller;
	char property[16];
	size_t last;

	compose(property, sizeof(property), "%s-gpios", option_name(id));
	controller = tree_by_phandle(board, node_cell(old, property, 0));
	if (!controller)
		return;

	last = node_count(old, property) - 1;
	give_string(again, id, tree_call(board, controller));
	for (size_t i = 1; i < last; i++)
		append(give(again, id), sizeof(*again->texts), ":%u", node_cell(old, property, i));

	if (node_cell(old, property, last) != option_is_active_low(id))
		append(again->lost, sizeof(again->lost), " %s (its flags are %u)", property,
		       node_cell(old, property, last));
}

static void give_setting(struct again *again, const struct tree_node *old, const struct spec *new,
			 enum option_id id)
{
	const struct lc758xx_setting *setting = option_setting(id);

	if (setting->kind == LC758XX_IS_STRING)
		give_string(again, id, node_string(old, setting->property, 0));
	else if (setting->kind != LC758XX_IS_FLAG)
		give_numbers(again, id, old, setting->property);
	else if (node_cell(old, setting->property, 0) == setting->range.max)
		give(again, id);

	if (!spec_would_take(new, &again->options))
		again->options.values[id] = NULL;
}

static bool has_role(const struct glass *glass, enum role role)
{
	for (unsigned int d = 1; d <= LAST_PART; d++)
		if (glass->parts[d].role == role)
			return true;

	return false;
}

/* The names that a new glass has take the place of the old. */
static bool is_from_glass(const char *property, const struct glass *glass)
{
	if (!strcmp(property, option_setting(OPT_KEYCODES)->property))
		return has_role(glass, ROLE_KEY);

	return !strcmp(property, "gpio-line-names") && has_role(glass, ROLE_PORT);
}

static bool is_carried(const struct again *again, const char *property)
{
	char line[16];

	for (size_t i = 0; i < ARRAY_SIZE(own_properties); i++)
		if (!fnmatch(own_properties[i], property, 0))
			return true;

	for (unsigned int id = OPT_CE; id < OPT_CE + NUM_LINES; id++) {
		compose(line, sizeof(line), "%s-gpios", option_name(id));
		if (!strcmp(property, line))
			return again->options.values[id];
	}

	for (unsigned int id = OPT_SETTINGS; id < NUM_OPTIONS; id++)
		if (!strcmp(property, option_setting(id)->property))
			return again->options.values[id];

	return false;
}

static void list_children(struct again *again, const struct tree_node *old)
{
	for (const struct tree_node *child = old->next; child; child = child->next) {
		if (child->parent != old)
			continue;

		if (!fnmatch("digits*", node_name(child), 0) || !strcmp(node_name(child), "leds"))
			again->has_glass = true;
		else
			append(again->lost, sizeof(again->lost), " %s", node_name(child));
	}
}

/* @again starts zeroed. @new has the chip and the glass that the display is about to have. */
void again_find(struct again *again, const struct tree *board, const struct tree_node *old,
		const struct spec *new)
{
	again->shares_bus = !node_get(old, "cl-gpios") && !node_get(old, "reg");
	if (again->shares_bus)
		return;

	if (node_get(old, "reg"))
		give_spi(again, board, old);
	for (unsigned int id = OPT_CE; id < OPT_CE + NUM_LINES; id++)
		if (!chip_lacks(new->pinout.setup.chip, id))
			give_line(again, board, old, id);

	for (unsigned int id = OPT_SETTINGS; id < NUM_OPTIONS; id++) {
		const char *property = option_setting(id)->property;

		if (node_get(old, property) && !is_from_glass(property, &new->glass))
			give_setting(again, old, new, id);
	}

	for (size_t i = 0; i < old->num_properties; i++) {
		const char *property = old->properties[i].name;

		if (!is_carried(again, property) && !is_from_glass(property, &new->glass))
			append(again->lost, sizeof(again->lost), " %s", property);
	}

	again->has_glass = node_get(old, "onnn,dots");
	list_children(again, old);
}
