// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO controller of sim.ko for a whole system. It is plugged in while this module is loaded. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

static const struct property_entry properties[] = {
	PROPERTY_ENTRY_STRING("label", "card"),
	PROPERTY_ENTRY_U32("ngpios", 32),
	PROPERTY_ENTRY_U32("sim,first-line", 32),
	{ }
};

static const struct software_node node = { .properties = properties };
static struct platform_device *card;

static void free_card(void)
{
	device_remove_software_node(&card->dev);
	platform_device_put(card);
}

static int __init plug(void)
{
	int ret;

	card = platform_device_alloc("sim-gpio", PLATFORM_DEVID_NONE);
	if (!card)
		return -ENOMEM;

	ret = device_add_software_node(&card->dev, &node);
	if (!ret)
		ret = platform_device_add(card);
	if (ret)
		free_card();

	return ret;
}
module_init(plug);

static void __exit unplug(void)
{
	platform_device_del(card);
	free_card();
}
module_exit(unplug);

MODULE_DESCRIPTION("A simulated GPIO controller that can be unplugged");
MODULE_LICENSE("GPL");
