// SPDX-License-Identifier: GPL-2.0-only
/*
 * GPIO controllers like those of USB adapters. The knob "adapters" is how many are plugged in.
 *
 * They have no node in the device tree, and all have one label. One shows its lines
 * well before its probe is over, is suspended alongside the other devices, and is out
 * of reach before its driver is told that it has gone. With the knob "orphan", the next
 * to be plugged in is instead like gpio-mpsse's, which has no parent.
 */

#include <linux/delay.h>
#include <linux/property.h>

#include "sim.h"

#define REST_OF_PROBE_MS	2000

static const char * const line_names[] = { "CBUS0", "CBUS1", "CBUS2", "CBUS3" };

#define ADAPTER(first_line) {						\
	PROPERTY_ENTRY_STRING("label", "usb:bridge"),				\
	PROPERTY_ENTRY_STRING_ARRAY("gpio-line-names", line_names),		\
	PROPERTY_ENTRY_U32("ngpios", 8),					\
	PROPERTY_ENTRY_U32("sim,first-line", first_line),			\
	PROPERTY_ENTRY_U32("sim,sleep-us", 10),					\
	{ } }

static const struct property_entry first[] = ADAPTER(192), second[] = ADAPTER(200);
static const struct software_node nodes[] = { { .properties = first }, { .properties = second } };

static const struct property_entry orphan_properties[] = {
	PROPERTY_ENTRY_STRING("label", "usb:bridge"),
	PROPERTY_ENTRY_U16("sim,orphan-lines", 8),
	PROPERTY_ENTRY_U32("sim,first-line", 192),
	{ }
};

static const struct software_node orphan_node = { .properties = orphan_properties };

static struct platform_device *adapters[ARRAY_SIZE(nodes)];
static unsigned int num_adapters;
static bool orphan;

static int sim_adapter_probe(struct platform_device *pdev)
{
	int ret = sim_gpio_add(&pdev->dev, NULL);

	if (ret)
		return ret;

	device_enable_async_suspend(&pdev->dev);
	msleep(REST_OF_PROBE_MS);

	return 0;
}

static int sim_adapter_suspend(struct device *dev)
{
	sim_gpio_fail_with(dev, -EHOSTUNREACH);

	return 0;
}

static int sim_adapter_resume(struct device *dev)
{
	sim_gpio_fail_with(dev, 0);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_adapter_pm_ops, sim_adapter_suspend, sim_adapter_resume);

static struct platform_driver sim_adapter_driver = {
	.driver = {
		.name = "sim-adapter",
		.pm = &sim_adapter_pm_ops,
	},
	.probe = sim_adapter_probe,
};

/* The kernel would free a managed node twice: for the device, and for its GPIO controller. */
static void free_adapter(struct platform_device *pdev)
{
	device_remove_software_node(&pdev->dev);
	platform_device_put(pdev);
}

static int plug(void)
{
	struct platform_device *pdev = platform_device_alloc("sim-adapter", num_adapters);
	int ret;

	if (!pdev)
		return -ENOMEM;

	ret = device_add_software_node(&pdev->dev, orphan ? &orphan_node : &nodes[num_adapters]);
	orphan = false;
	if (!ret)
		ret = platform_device_add(pdev);
	if (ret) {
		free_adapter(pdev);
		return ret;
	}

	adapters[num_adapters++] = pdev;

	return 0;
}

static void unplug(void)
{
	struct platform_device *pdev = adapters[--num_adapters];

	sim_gpio_fail_with(&pdev->dev, -ENODEV);
	platform_device_del(pdev);
	free_adapter(pdev);
}

static int adapters_set(void *unused, u64 count)
{
	int ret = count > ARRAY_SIZE(adapters) ? -EINVAL : 0;

	while (!ret && num_adapters < count)
		ret = plug();
	while (num_adapters > count)
		unplug();

	return ret;
}
DEFINE_DEBUGFS_ATTRIBUTE(adapters_fops, NULL, adapters_set, "%llu\n");

int sim_adapters_init(void)
{
	debugfs_create_file_unsafe("adapters", 0200, sim_debugfs, NULL, &adapters_fops);
	debugfs_create_bool("orphan", 0600, sim_debugfs, &orphan);

	return platform_driver_register(&sim_adapter_driver);
}
