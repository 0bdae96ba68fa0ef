// SPDX-License-Identifier: GPL-2.0-only
/* Reading a display's node, with one log line for each fault. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/string.h>

#include "properties.h"
#include "retry.h"

/* The kernel numbers the lines of /sys/class/gpio from here on. */
#define LC758XX_SYSFS_GPIO_BASE	512

/**
 * lc758xx_is_given() - tell whether a device has a property
 * @dev: the device
 * @name: the property. A line in a lookup table stands for its "-gpios".
 *
 * Return: true if it has.
 */
bool lc758xx_is_given(struct device *dev, const char *name)
{
	const char *suffix = strstr(name, "-gpios");
	char pin[sizeof("reset")];

	if (device_property_present(dev, name))
		return true;
	if (!suffix)
		return false;

	snprintf(pin, sizeof(pin), "%.*s", (int)(suffix - name), name);

	return gpiod_count(dev, pin) > 0;
}

/**
 * lc758xx_count_numbers() - count the numbers of a property
 * @node: the node
 * @name: the property
 *
 * Return: how many there are; 0 if it is absent, empty or something else.
 */
unsigned int lc758xx_count_numbers(struct fwnode_handle *node, const char *name)
{
	/* Of an odd length, the device tree's own count would write to the log too. */
	if (is_of_node(node) && fwnode_property_count_u8(node, name) % sizeof(u32))
		return 0;

	return max(fwnode_property_count_u32(node, name), 0);
}

/**
 * lc758xx_read_number() - read an optional property of one cell
 * @dev: the device, for the log
 * @node: its node, or one below it
 * @name: the property
 * @value: left alone if the property is absent
 *
 * Return: 0, or -EINVAL if the property is something else.
 */
int lc758xx_read_number(struct device *dev, struct fwnode_handle *node, const char *name,
			u32 *value)
{
	if (!fwnode_property_present(node, name))
		return 0;
	if (lc758xx_count_numbers(node, name) != 1 || fwnode_property_read_u32(node, name, value))
		return dev_err_probe(dev, -EINVAL, "%pfwP: %s: must be one number\n", node, name);

	return 0;
}

/**
 * lc758xx_read_range() - read an optional number that has limits
 * @dev: the device
 * @name: the property
 * @min: the least value
 * @max: the greatest value
 * @value: the default, which the property replaces
 *
 * Return: 0 or -EINVAL.
 */
int lc758xx_read_range(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	int ret;

	if (!device_property_present(dev, name))
		return 0;

	ret = lc758xx_read_number(dev, dev_fwnode(dev), name, value);
	if (ret)
		return ret;
	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s: must be %u to %u, not %u\n",
				     name, min, max, *value);

	return 0;
}

/**
 * lc758xx_read_choice() - read an optional number that has a few small values
 * @dev: the device
 * @name: the property
 * @choices: bit n is set if the value may be n
 * @value: the default, which the property replaces
 *
 * Return: 0 or -EINVAL.
 */
int lc758xx_read_choice(struct device *dev, const char *name, unsigned long choices, u8 *value)
{
	u32 number = *value;
	int ret;

	ret = lc758xx_read_number(dev, dev_fwnode(dev), name, &number);
	if (ret)
		return ret;
	if (number >= BITS_PER_LONG || !test_bit(number, &choices))
		return dev_err_probe(dev, -EINVAL, "%s: must be one of %*pbl, not %u\n",
				     name, BITS_PER_LONG, &choices, number);

	*value = number;

	return 0;
}

/**
 * lc758xx_read_list() - read an optional list of numbers
 * @dev: the device
 * @name: the property
 * @max: the greatest value
 * @values: filled with the numbers
 * @max_count: how many there may be
 *
 * Return: how many there are, which is 0 without the property; or -EINVAL.
 */
int lc758xx_read_list(struct device *dev, const char *name, u32 max, u32 *values,
		      unsigned int max_count)
{
	unsigned int count = lc758xx_count_numbers(dev_fwnode(dev), name);

	if (!device_property_present(dev, name))
		return 0;

	if (!count || count > max_count || device_property_read_u32_array(dev, name, values, count))
		return dev_err_probe(dev, -EINVAL, "%s: must be 1 to %u numbers\n",
				     name, max_count);

	for (unsigned int i = 0; i < count; i++)
		if (values[i] > max)
			return dev_err_probe(dev, -EINVAL, "%s: must be 0 to %u, not %u\n",
					     name, max, values[i]);

	return count;
}

/* An overlay for a tree without symbols has its phandles as numbers, which other trees reuse. */
static int check_controller(struct device *dev, const char *name, struct device_node *controller)
{
	char property[sizeof("onnn,reset-controller")];
	struct device_node *meant;
	const char *path;

	snprintf(property, sizeof(property), "onnn,%s-controller", name);
	if (of_property_read_string(dev->of_node, property, &path))
		return 0;

	meant = of_find_node_by_path(path);
	of_node_put(meant);
	if (!meant || meant != controller)
		return dev_err_probe(dev, -EINVAL,
				     "%s-gpios: is not on %s; the overlay is for another tree, so make it again\n",
				     name, path);

	return 0;
}

/**
 * lc758xx_get_line() - get a GPIO line; devres puts it
 * @dev: the device
 * @name: the property, less "-gpios"
 * @flags: the line's direction and first level
 * @required: whether the property must be there
 * @line: set to the line, or to NULL
 *
 * Return: 0 or an error.
 */
int lc758xx_get_line(struct device *dev, const char *name, enum gpiod_flags flags, bool required,
		     struct gpio_desc **line)
{
	char property[sizeof("reset-gpios")];
	struct device_node *controller;
	unsigned int retries = 0;
	u32 number = 0;
	int ret;

	snprintf(property, sizeof(property), "%s-gpios", name);
	controller = of_parse_phandle(dev->of_node, property, 0);
	ret = check_controller(dev, name, controller);
	of_node_put(controller);
	if (ret)
		return ret;

	/* On an expander, setting a line's direction takes a transfer. */
	do {
		*line = devm_gpiod_get_optional(dev, name, flags);
	} while (lc758xx_wait_to_retry(PTR_ERR_OR_ZERO(*line), &retries));

	/* An MCP2221 fails with -ENOENT on a pin that has another use, which reads as no line. */
	if (!*line && !dev->of_node && gpiod_count(dev, name) > 0)
		return dev_err_probe(dev, -EINVAL, "%s: its pin is not set up as a GPIO\n",
				     property);
	if (required && !*line)
		*line = ERR_PTR(-ENOENT);
	if (!IS_ERR(*line))
		return 0;

	/* gpiolib takes a line that no controller has for one whose controller is yet to come. */
	of_property_read_u32_index(dev->of_node, property, 1, &number);
	if (number >= LC758XX_SYSFS_GPIO_BASE)
		dev_warn(dev, "%s: %u looks like a number of /sys/class/gpio; on its controller, it is probably %u\n",
			 property, number, number - LC758XX_SYSFS_GPIO_BASE);

	return dev_err_probe(dev, PTR_ERR(*line),
			     "%s: needs one free line that its controller has\n", property);
}
