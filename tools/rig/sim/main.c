// SPDX-License-Identifier: GPL-2.0-only
/* The simulated board's module. It is never unloaded, and a failure to load ends the guest. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

/* of_overlay_remove_all() uses memory that it has freed, so keep count here. */
static int overlays[64];
static unsigned int num_overlays;

static int remove_overlays(void)
{
	int ret = 0;

	while (num_overlays && !ret)
		ret = of_overlay_remove(&overlays[--num_overlays]);

	return ret;
}

static int apply_overlay(const char __user *buf, size_t len)
{
	void *blob;
	int ret;

	if (num_overlays == ARRAY_SIZE(overlays))
		return -ENOSPC;

	blob = memdup_user(buf, len);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

#if SIM_SINCE(6, 6, 0)
	ret = of_overlay_fdt_apply(blob, len, &overlays[num_overlays++], NULL);
#else
	ret = of_overlay_fdt_apply(blob, len, &overlays[num_overlays++]);
#endif
	kfree(blob);
	wait_for_device_probe();

	return ret;
}

/*
 * Takes a whole overlay in one write, which returns once the deferred probes are
 * over too. A write of one byte removes all overlays.
 */
static ssize_t overlay_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	int ret = len == 1 ? remove_overlays() : apply_overlay(buf, len);

	return ret ? ret : len;
}

static const struct file_operations overlay_fops = {
	.write = overlay_write,
};

static struct platform_driver * const drivers[] = {
	&sim_gpio_driver,
#ifdef CONFIG_COMMON_CLK
	&sim_clock_driver,
	&sim_clock_user_driver,
#endif
#ifdef CONFIG_REGULATOR
	&sim_supply_driver,
#endif
};

static int __init sim_init(void)
{
	int ret;

	sim_knobs_init();
	debugfs_create_file("overlay", 0200, sim_debugfs, NULL, &overlay_fops);
	sim_keys_init();

	ret = sim_pins_init();
	if (!ret)
		ret = sim_controllers_init();
	if (!ret)
		ret = sim_adapters_init();
	if (!ret && IS_ENABLED(CONFIG_UML))
		ret = sim_host_init();
	if (!ret && IS_BUILTIN(CONFIG_IIO))
		ret = sim_panel_init();
	if (!ret)
		ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (!ret && IS_ENABLED(CONFIG_SPI_MASTER))
		ret = sim_spi_init();

	return ret;
}
module_init(sim_init);

MODULE_DESCRIPTION("A simulated board for the lc758xx driver");
MODULE_LICENSE("GPL");
