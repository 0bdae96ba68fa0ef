// SPDX-License-Identifier: GPL-2.0-only
/* Getting the lines of a bus, and finding out what they are reached through. */

#include <linux/device.h>
#include <linux/property.h>

#include "../lib/properties.h"
#include "line.h"

/* Asks @match of the line's controller, and of each node above that. */
static bool is_below(struct device *dev, const char *name,
		     bool (*match)(const struct fwnode_handle *node, const void *data),
		     const void *data)
{
	char property[sizeof("ce-gpios")];
	struct fwnode_handle *node;

	snprintf(property, sizeof(property), "%s-gpios", name);
	node = fwnode_find_reference(dev_fwnode(dev), property, 0);
	if (IS_ERR(node))
		return false;

	while (node && !match(node, data))
		node = fwnode_get_next_parent(node);
	fwnode_handle_put(node);

	return node;
}

static bool is_pci_bus(const struct fwnode_handle *node, const void *unused)
{
	return fwnode_property_match_string(node, "device_type", "pci") >= 0;
}

static bool is_node(const struct fwnode_handle *node, const void *wanted)
{
	return node == wanted;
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
	line->posted = !gpiod_cansleep(line->desc) && is_below(dev, name, is_pci_bus, NULL);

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
	if (is_below(dev, "ce", is_node, dev_fwnode(bus)))
		return dev_err_probe(dev, -EINVAL,
				     "ce-gpios: cannot come from a device on the same bus; use another line\n");

	return lc758xx_get_bus_line(dev, "ce", GPIOD_OUT_LOW, required, ce);
}
