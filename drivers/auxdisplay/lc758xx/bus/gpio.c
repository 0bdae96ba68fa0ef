// SPDX-License-Identifier: GPL-2.0-only
/* Displays on GPIO lines: with three lines of their own, or below a node that shares them. */

#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../lib/properties.h"
#include "wave.h"

#define LC758XX_DEFAULT_BUS_HZ	1000000

static void destroy_lock(void *data)
{
	struct lc758xx_wires *wires = data;

	mutex_destroy(&wires->lock);
	lockdep_unregister_key(&wires->lock_key);
}

/* CE comes first, so that the chip ignores what the other two do. */
static int get_lines(struct device *dev, struct lc758xx_wires *wires, bool needs_ce)
{
	int ret;

	ret = lc758xx_get_bus_line(dev, "ce", GPIOD_OUT_LOW, needs_ce, &wires->ce);
	if (ret)
		return ret;

	ret = lc758xx_get_bus_line(dev, "di", GPIOD_OUT_LOW, true, &wires->di);
	if (ret)
		return ret;

	return lc758xx_get_bus_line(dev, "cl", GPIOD_OUT_HIGH, true, &wires->cl);
}

static struct lc758xx_wires *get_wires(struct device *dev, bool needs_ce)
{
	struct lc758xx_wires *wires = devm_kzalloc(dev, sizeof(*wires), GFP_KERNEL);
	int ret;

	if (!wires)
		return ERR_PTR(-ENOMEM);

	lockdep_register_key(&wires->lock_key);
	__mutex_init(&wires->lock, "&wires->lock", &wires->lock_key);
	ret = devm_add_action_or_reset(dev, destroy_lock, wires);
	if (ret)
		return ERR_PTR(ret);

	wires->hz = LC758XX_DEFAULT_BUS_HZ;
	ret = lc758xx_read_range(dev, "onnn,bus-frequency-hz", LC758XX_MIN_BUS_HZ,
				 LC758XX_MAX_BUS_HZ, &wires->hz);
	if (ret)
		return ERR_PTR(ret);

	ret = get_lines(dev, wires, needs_ce);
	if (ret)
		return ERR_PTR(ret);

	return wires;
}

static void release_addresses(void *data)
{
	struct lc758xx_gpio_bus *gpio = data;
	struct lc758xx_wires *wires = gpio->wires;

	guard(mutex)(&wires->lock);
	bitmap_andnot(wires->addresses, wires->addresses, gpio->addresses, LC758XX_NUM_ADDRESSES);
}

static int claim_address(struct lc758xx_bus *bus, u16 address)
{
	struct lc758xx_gpio_bus *gpio = container_of(bus, struct lc758xx_gpio_bus, bus);
	unsigned long *claimed = gpio->wires->addresses;

	guard(mutex)(&gpio->wires->lock);
	if (test_bit(LC758XX_NO_ADDRESS, claimed) ||
	    (address == LC758XX_NO_ADDRESS && !bitmap_empty(claimed, LC758XX_NUM_ADDRESSES)))
		return dev_err_probe(gpio->dev, -EBUSY,
				     "ce-gpios: needed, as a chip without an address cannot share its CE\n");
	if (__test_and_set_bit(address, claimed))
		return dev_err_probe(gpio->dev, -EBUSY,
				     "ce-gpios: needed, as another chip on this bus has the address %#04x\n",
				     address);

	__set_bit(address, gpio->addresses);

	return 0;
}

static int join_bus(struct lc758xx_gpio_bus *gpio)
{
	static const char * const shared[] = { "cl-gpios", "di-gpios", "onnn,bus-frequency-hz" };
	struct device *dev = gpio->dev;
	int ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(shared); i++)
		if (device_property_present(dev, shared[i]))
			return dev_err_probe(dev, -EINVAL, "%s: belongs in the node of the bus\n",
					     shared[i]);

	gpio->wires = dev_get_drvdata(dev->parent);
	ret = lc758xx_get_own_ce(dev, dev->parent, !gpio->wires->ce.desc, &gpio->ce);
	if (ret || gpio->ce.desc)
		return ret;

	gpio->ce = gpio->wires->ce;
	gpio->bus.claim = claim_address;

	return devm_add_action(dev, release_addresses, gpio);
}

static int take_own_wires(struct lc758xx_gpio_bus *gpio)
{
	gpio->wires = get_wires(gpio->dev, true);
	if (IS_ERR(gpio->wires))
		return PTR_ERR(gpio->wires);

	gpio->ce = gpio->wires->ce;

	return 0;
}

struct lc758xx_bus *lc758xx_get_gpio_bus(struct device *dev, struct lc758xx_needs needs)
{
	bool shares = dev->parent && dev->parent->driver == &lc758xx_ccb_driver.driver;
	struct lc758xx_gpio_bus *gpio;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return ERR_PTR(-ENOMEM);

	gpio->dev = dev;
	gpio->bus.write = lc758xx_gpio_write;
	gpio->bus.read = lc758xx_gpio_read;
	if (shares)
		ret = join_bus(gpio);
	else
		ret = take_own_wires(gpio);
	if (ret)
		return ERR_PTR(ret);

	gpio->bus.direct = !gpiod_cansleep(gpio->ce.desc) &&
			   !gpiod_cansleep(gpio->wires->cl.desc) &&
			   !gpiod_cansleep(gpio->wires->di.desc);

	return &gpio->bus;
}

/* Devres removes the displays before it frees their wires. */
static int lc758xx_ccb_probe(struct platform_device *pdev)
{
	struct lc758xx_wires *wires = get_wires(&pdev->dev, false);

	if (IS_ERR(wires))
		return PTR_ERR(wires);

	platform_set_drvdata(pdev, wires);

	return devm_of_platform_populate(&pdev->dev);
}

static const struct of_device_id lc758xx_ccb_match[] = {
	{ .compatible = "onnn,ccb-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, lc758xx_ccb_match);

struct platform_driver lc758xx_ccb_driver = {
	.driver = {
		.name = "lc758xx-ccb",
		.of_match_table = lc758xx_ccb_match,
	},
	.probe = lc758xx_ccb_probe,
};
