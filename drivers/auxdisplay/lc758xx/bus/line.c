// SPDX-License-Identifier: GPL-2.0-only
/* Getting the lines of a bus, and finding out what they are reached through. */

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/pci.h>
#include <linux/property.h>

#include "../lib/properties.h"
#include "line.h"

/* A device tree marks its PCI bridges. Without one, some device above is on the bus. */
static bool is_behind_pci(struct gpio_desc *line)
{
	struct gpio_chip *gc = gpiod_to_chip(line);

	for (struct device *dev = gc ? gc->parent : NULL; dev; dev = dev->parent)
		if (dev_is_pci(dev) || of_node_is_type(dev->of_node, "pci"))
			return true;

	return false;
}

/* This goes by the nodes, since such a controller may be waiting for the bus to probe. */
static bool ce_is_on(struct device *dev, struct device *bus)
{
	struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), "ce-gpios", 0);

	if (IS_ERR(node))
		return false;

	while (node && node != dev_fwnode(bus))
		node = fwnode_get_next_parent(node);
	fwnode_handle_put(node);

	return node;
}

/**
 * lc758xx_get_bus_line() - get CE, CL or DI; devres puts it
 * @dev: the device whose node names it
 * @name: the property, less "-gpios"
 * @flags: the line's first level
 * @required: whether the property must be there
 * @line: filled in
 *
 * Return: 0, or an error that the log explains.
 */
int lc758xx_get_bus_line(struct device *dev, const char *name, enum gpiod_flags flags,
			 bool required, struct lc758xx_line *line)
{
	int ret;

	ret = lc758xx_get_line(dev, name, flags, required, &line->desc);
	if (ret || !line->desc)
		return ret;

	/*
	 * Writes to registers behind PCI, as on a Raspberry Pi 5, are posted. An
	 * expander's are not, wherever its bus is: they sleep until they are done.
	 */
	line->posted = !gpiod_cansleep(line->desc) && is_behind_pci(line->desc);

	return 0;
}

/**
 * lc758xx_get_own_ce() - get the CE line of a display on a bus that has other devices
 * @dev: the display's device
 * @bus: the bus's device
 * @required: whether the property must be there
 * @ce: filled in
 *
 * Return: 0, or an error that the log explains.
 */
int lc758xx_get_own_ce(struct device *dev, struct device *bus, bool required,
		       struct lc758xx_line *ce)
{
	/* CE moves in the middle of a frame, when the bus is not free for anything else. */
	if (ce_is_on(dev, bus))
		return dev_err_probe(dev, -EINVAL,
				     "ce-gpios: cannot come from a device on the same bus; use another line\n");

	return lc758xx_get_bus_line(dev, "ce", GPIOD_OUT_LOW, required, ce);
}
