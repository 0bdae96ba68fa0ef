// SPDX-License-Identifier: GPL-2.0-only
/* Works out from overlay's options where a display is, and refuses what cannot work there */

#include <string.h>

#include "board/load.h"
#include "board/names.h"
#include "board/users.h"
#include "overlay/wiring.h"
#include "pure/chips.h"

#define DEFAULT_SPI_HZ	1000000
#define MAX_CHIP_SELECT	255
#define PI_MISO		9

int wiring_load_tree(struct wiring *wiring, const struct options *options)
{
	const char *base = options->values[OPT_BASE];

	if (base && options->values[OPT_THIS_BOARD])
		return reject("give --base or --this-board, not both");
	if (base)
		return tree_load(&wiring->tree, base);
	if (!options->values[OPT_THIS_BOARD])
		return 0;

	tree_load_running(&wiring->tree);
	if (!wiring->tree.root)
		return tell(STATUS_SYSTEM, NULL, 0,
			    "this machine has no device tree; use attach, or give a board's .dtb file with --base");

	return 0;
}

static bool is_spi_controller(const struct tree_node *node)
{
	const char *name = node_name(node);

	if (!node_get(node, "compatible") || node_get(node, "spi-max-frequency"))
		return false;

	return (strstr(name, "spi") || !strncmp(name, "ssp@", 4)) && node_is_enabled(node->parent);
}

static bool is_device(const struct tree_node *node)
{
	return node->parent;
}

static int parse_spi(struct wiring *wiring, const struct options *options)
{
	wiring->on_spi = options->values[OPT_SPI];
	wiring->spi_hz = DEFAULT_SPI_HZ;
	if (!wiring->on_spi)
		return 0;

	if (option_uint(options, OPT_SPI, 0, MAX_CHIP_SELECT, &wiring->chip_select) ||
	    option_uint(options, OPT_SPI_FREQUENCY, 1, LC758XX_MAX_BUS_HZ, &wiring->spi_hz))
		return STATUS_INPUT;

	return target_find(&wiring->spi, &wiring->tree, option_name(OPT_SPI_CONTROLLER),
			   option_or(options, OPT_SPI_CONTROLLER, "spi0"), is_spi_controller,
			   "SPI controllers");
}

static int parse_disabled(struct wiring *wiring, const struct options *options)
{
	wiring->disables = options->values[OPT_DISABLE];
	if (!wiring->disables)
		return 0;

	return target_find(&wiring->disabled, &wiring->tree, option_name(OPT_DISABLE),
			   options->values[OPT_DISABLE], is_device, "nodes");
}

/* Whether a node will be enabled once the overlay is applied */
static bool will_run(const struct wiring *wiring, const struct tree_node *node)
{
	const struct tree_node *spi = wiring->spi.node;

	if (wiring->disabled.node && node_is_within(node, wiring->disabled.node))
		return false;
	if (spi && node->parent == spi)
		return node_is_okay(node);

	return node == spi || node_is_enabled(node);
}

static bool is_a_display(const struct tree_node *node)
{
	for (const struct of_device_id *id = lc758xx_of_match; id->data; id++)
		if (node_is(node, id->compatible))
			return true;

	return node_is(node, "onnn,ccb-gpio");
}

/* On a running board, a display that is in the way is most likely the same one. */
static int give_way(struct wiring *wiring, const struct tree_node *user, const char *what)
{
	if (!wiring->tree.running || !is_a_display(user))
		return reject("%s belongs to %s; choose another, or turn that off with --disable",
			      what, user->path);

	if (!wiring->replaces)
		note("%s belongs to %s, so put this overlay in the place of that one", what,
		     user->path);
	wiring->replaces = true;

	return 0;
}

static int check_line_is_free(struct wiring *wiring, const struct options *options, unsigned int n)
{
	const struct line *line = &wiring->lines[n];
	char what[256];

	for (unsigned int i = 0; i < n; i++)
		if (line_equal(&wiring->lines[i], line))
			return reject("--%s and --%s are the same line", option_name(OPT_CE + i),
				      option_name(OPT_CE + n));

	if (wiring->disabled.node && node_is_within(line->controller.node, wiring->disabled.node))
		return reject("--disable would turn off the controller of --%s",
			      option_name(OPT_CE + n));

	for (const struct tree_node *node = wiring->tree.root; node; node = node->next) {
		const char *use = NULL;

		if (will_run(wiring, node))
			use = line_use(&wiring->tree, node, line);
		if (!use)
			continue;

		compose(what, sizeof(what), "--%s: %s, by %s,", option_name(OPT_CE + n),
			options->values[OPT_CE + n], use);
		if (give_way(wiring, node, what))
			return STATUS_INPUT;
	}

	return 0;
}

static int parse_line(struct wiring *wiring, const struct options *options, unsigned int n)
{
	const char *option = option_name(OPT_CE + n);
	struct line *line = &wiring->lines[n];

	if (line_parse(line, &wiring->tree, option, options->values[OPT_CE + n],
		       options->values[OPT_GPIO_CONTROLLER]))
		return STATUS_INPUT;

	if (!line->count && !line->controller.node)
		return reject_about(dashed(option), "%s is not in the device tree; use attach",
				    line->chip->name);
	if (!line->count)
		return reject_about(dashed(option),
				    "%s numbers its lines in a way of its own; give the cells, as in %s:6",
				    line->controller.node->path,
				    tree_call(&wiring->tree, line->controller.node));

	return check_line_is_free(wiring, options, n);
}

static int parse_lines(struct wiring *wiring, const struct options *options)
{
	for (unsigned int n = 0; n < NUM_LINES; n++)
		if (options->values[OPT_CE + n] && parse_line(wiring, options, n))
			return STATUS_INPUT;

	return 0;
}

static int check_chip_select(struct wiring *wiring, const struct options *options)
{
	const struct tree_node *spi = wiring->spi.node;
	unsigned int count = node_cell(spi, "num-cs", 0);
	char what[64];

	if (!spi)
		return 0;
	if (count && wiring->chip_select >= count && !node_get(spi, "cs-gpios"))
		return reject("--spi: %s has the chip selects 0 to %u", spi->path, count - 1);

	compose(what, sizeof(what), "--spi: chip select %u", wiring->chip_select);
	for (const struct tree_node *node = wiring->tree.root; node; node = node->next)
		if (node->parent == spi && node_get(node, "reg") && will_run(wiring, node) &&
		    node_cell(node, "reg", 0) == wiring->chip_select &&
		    give_way(wiring, node, what))
			return STATUS_INPUT;

	return 0;
}

/* No two displays have the same CE line or chip select, so that is what names the node. */
static int choose_name(struct wiring *wiring, const struct options *options)
{
	const struct line *ce = &wiring->lines[0];
	const char *label = ce->controller.label;
	char *name = wiring->name;

	compose(name, sizeof(wiring->name), "lc758xx");
	if (wiring->on_spi)
		append(name, sizeof(wiring->name), "@%x", wiring->chip_select);
	else if (*label && strncmp(label, OWN_LABEL, strlen(OWN_LABEL)))
		append(name, sizeof(wiring->name), "-%s", label);
	else
		append(name, sizeof(wiring->name), "-%08x",
		       hash_of(ce->controller.node ? ce->controller.node->path : label));
	for (unsigned int i = 0; !wiring->on_spi && i < ce->count; i++)
		append(name, sizeof(wiring->name), "-%u", ce->cells[i]);
	for (char *c = strchr(name, '_'); c; c = strchr(c, '_'))
		*c = '-';

	for (const struct tree_node *node = wiring->tree.root; node; node = node->next)
		if (node->parent == (wiring->on_spi ? wiring->spi.node : wiring->tree.root) &&
		    !strcmp(node_name(node), name) && !wiring->replaces)
			return reject("%s has the node %s already; take its overlay out first",
				      wiring->tree.name, node->path);

	return 0;
}

/* @wiring starts zeroed, but for its tree. */
int wiring_parse(struct wiring *wiring, const struct options *options)
{
	static int (*const stages[])(struct wiring *wiring, const struct options *options) = {
		parse_spi, parse_disabled, check_chip_select, parse_lines, choose_name,
	};
	int ret = 0;

	for (size_t i = 0; !ret && i < ARRAY_SIZE(stages); i++)
		ret = stages[i](wiring, options);

	return ret;
}

/* These wirings compile, and work on some boards; on others the glass or the keys stay dead. */
void wiring_note_traps(const struct wiring *wiring)
{
	const struct line *dout = &wiring->lines[OPT_DO - OPT_CE];
	bool is_miso = dout->cells[0] == PI_MISO && !strcmp(dout->controller.label, "gpio");

	for (unsigned int n = 0; n < NUM_LINES; n++)
		if (line_is_unconfirmed(&wiring->lines[n]))
			note_about(dashed(option_name(OPT_CE + n)),
				   "unchecked, as only root can ask the kernel whether this line exists");

	if (!wiring->on_spi)
		return;

	if (!wiring->lines[0].count)
		note("CE is the chip select, which a Raspberry Pi 5 cannot do; better give --ce");
	if (dout->count)
		note("wire DO both to MISO and to line %u, which must not be MISO's own pin%s",
		     dout->cells[dout->count - 1],
		     is_miso ? "; on a Raspberry Pi it is, so choose another" : "");
	if (wiring->spi.node && !node_get(wiring->spi.node, "pinctrl-0"))
		note_about(wiring->spi.node->path,
			   "has no pinctrl-0; unless its pins have no other use, add their group to the output");
}
