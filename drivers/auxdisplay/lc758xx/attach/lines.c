// SPDX-License-Identifier: GPL-2.0-only
/* From a description to a GPIO lookup table, and to a device link for each line's controller. */

#include <linux/gpio/driver.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../lib/compat.h"
#include "lines.h"

/**
 * struct lc758xx_search - the search for a line's controller
 * @line: the line
 * @matches: how many controllers have its label
 * @label: the whole label of the first, allocated
 * @supplier: the device whose driver provides the first, held; or NULL
 * @ngpio: how many lines the first has
 */
struct lc758xx_search {
	const struct lc758xx_item_line *line;
	unsigned int matches;
	const char *label;
	struct device *supplier;
	unsigned int ngpio;
};

/* It accepts none, so as to see them all. */
static int note_controller(struct gpio_chip *gc, LC758XX_GPIO_FIND_CONST void *data)
{
	struct lc758xx_search *search = (struct lc758xx_search *)data;
	struct device *supplier = gc->parent;

	if (!gc->label ||
	    strncmp(gc->label, search->line->controller, LC758XX_ITEM_NAME_SIZE - 1) ||
	    search->matches++)
		return 0;

	/* One without a parent, as gpio-mpsse's, still has gpiolib's own device and driver. */
	if (!supplier)
		supplier = lc758xx_gpio_device(gc);
	while (supplier && !READ_ONCE(supplier->driver))
		supplier = supplier->parent;

	/* Older kernels hold a spinlock here. */
	search->label = kstrdup(gc->label, GFP_NOWAIT);
	search->supplier = get_device(supplier);
	search->ngpio = gc->ngpio;

	return 0;
}

/* The table names a controller by its label, and gpiolib would take the first that has it. */
static int check_search(const struct lc758xx_search *search)
{
	if (!search->matches)
		return -ENODEV;
	if (search->matches > 1)
		return -ENOTUNIQ;
	if (search->line->offset >= search->ngpio)
		return -ERANGE;
	if (!search->label)
		return -ENOMEM;

	/* udev learns of a controller during that one's probe, and this waits for the end. */
	if (search->supplier && !lc758xx_has_driver(search->supplier))
		return -ENODEV;

	return 0;
}

static int find_line(struct lc758xx_lines *lines, unsigned int n, const struct lc758xx_item *item)
{
	const struct lc758xx_item_line *line = (const void *)item->value;
	struct lc758xx_search search = { .line = line };

	lc758xx_gpio_find(&search, note_controller);
	lines->table->table[n] = GPIO_LOOKUP(search.label, line->offset, item->name,
					     line->active_low ? GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH);
	lines->suppliers[n] = search.supplier;

	return check_search(&search);
}

/**
 * lc758xx_find_lines() - find the controller of each line, and move none
 * @lines: zeroed
 * @description: checked; it must outlast @lines
 *
 * Return: 0 or an error.
 */
int lc758xx_find_lines(struct lc758xx_lines *lines, const struct lc758xx_description *description)
{
	unsigned int count = 0;
	int ret;

	lines->table = kzalloc(struct_size(lines->table, table, LC758XX_MAX_LINES + 1), GFP_KERNEL);
	if (!lines->table)
		return -ENOMEM;

	lc758xx_for_each_item_of(description) {
		if (item->kind != LC758XX_ITEM_LINE)
			continue;

		ret = find_line(lines, count++, item);
		if (ret) {
			lc758xx_put_lines(lines);
			return ret;
		}
	}

	return 0;
}

/**
 * lc758xx_give_lines() - let a device's driver find the lines, and tie it to their controllers
 * @lines: found
 * @dev: added, and about to be probed
 *
 * A link has the device suspended before a controller, and unbound with it. The links
 * last until the driver lets the device go. The driver core warns if a controller goes
 * in the instant before the probe starts. With links that stay, older kernels would do
 * so during the whole probe.
 *
 * Return: 0 or -ENOLINK.
 */
int lc758xx_give_lines(struct lc758xx_lines *lines, struct device *dev)
{
	for (unsigned int n = 0; n < LC758XX_MAX_LINES; n++)
		if (lines->suppliers[n] &&
		    !device_link_add(dev, lines->suppliers[n], DL_FLAG_AUTOREMOVE_CONSUMER))
			return -ENOLINK;

	lines->table->dev_id = dev_name(dev);
	gpiod_add_lookup_table(lines->table);

	return 0;
}

/**
 * lc758xx_take_lines_back() - undo lc758xx_give_lines(), if that has succeeded
 * @lines: their device is deleted, but not yet freed
 */
void lc758xx_take_lines_back(struct lc758xx_lines *lines)
{
	if (lines->table->dev_id)
		gpiod_remove_lookup_table(lines->table);
	lines->table->dev_id = NULL;
}

/**
 * lc758xx_put_lines() - undo lc758xx_find_lines()
 * @lines: no driver has them any longer
 */
void lc758xx_put_lines(struct lc758xx_lines *lines)
{
	for (unsigned int n = 0; n < LC758XX_MAX_LINES; n++) {
		put_device(lines->suppliers[n]);
		kfree(lines->table->table[n].key);
	}
	kfree(lines->table);
}
