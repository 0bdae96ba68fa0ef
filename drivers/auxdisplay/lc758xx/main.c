// SPDX-License-Identifier: GPL-2.0-only
/* Driver for the Sanyo/onsemi LC758xx segment LCD controllers: the module, and the probe. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "bus.h"
#include "core.h"

/*
 * Devres undoes these in reverse. All that can defer comes before the first child
 * device. All that can find fault with the device tree comes before the power, so
 * that a bad node never lights the glass and an icon that starts lit is in the
 * first picture. User space learns of the display last.
 */
static int (* const probe_steps[])(struct lc758xx *lcd) = {
	lc758xx_configure,
	lc758xx_claim_addresses,
	lc758xx_sysfs_register,
	lc758xx_text_register,
	PTR_IF(IS_ENABLED(CONFIG_INPUT), lc758xx_keys_register),
	PTR_IF(IS_ENABLED(CONFIG_LEDS_CLASS), lc758xx_leds_register),
	lc758xx_power_on,
	lc758xx_gpio_register,
	PTR_IF(IS_ENABLED(CONFIG_PWM), lc758xx_pwm_register),
	PTR_IF(IS_ENABLED(CONFIG_COMMON_CLK), lc758xx_clk_register),
	PTR_IF(IS_ENABLED(CONFIG_DEBUG_FS), lc758xx_debugfs_register),
	lc758xx_chardev_register,
};

struct dentry *lc758xx_debugfs_root;

/**
 * lc758xx_probe() - bring a display up
 * @dev: the platform or SPI device
 * @get_bus: takes its lines, which moves them, and returns its bus or an ERR_PTR()
 *
 * Return: 0 or an error.
 */
int lc758xx_probe(struct device *dev, struct lc758xx_bus *(*get_bus)(struct device *dev))
{
	struct lc758xx *lcd = lc758xx_create(dev);
	enum lc758xx_evidence evidence;
	int ret;

	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	ret = lc758xx_load_firmware(lcd);
	if (ret)
		return ret;

	lcd->bus = get_bus(dev);
	if (IS_ERR(lcd->bus))
		return PTR_ERR(lcd->bus);

	for (unsigned int i = 0; i < ARRAY_SIZE(probe_steps); i++) {
		ret = probe_steps[i] ? probe_steps[i](lcd) : 0;
		if (ret)
			return ret;
	}

	guard(mutex)(&lcd->lock);
	evidence = lcd->state.format->evidence;
	if (evidence == LC758XX_INFERRED || evidence == LC758XX_GUESSED)
		dev_notice(dev, "the %s's frame layout is %s; if the glass is dark or wrong, run \"lc758xxctl identify\"\n",
			   lcd->setup.chip->name, lc758xx_evidence_names[evidence]);

	return 0;
}

static struct platform_driver * const platform_drivers[] = {
	&lc758xx_platform_driver,
	&lc758xx_ccb_driver,
};

static int __init lc758xx_init(void)
{
	int ret;

	lc758xx_debugfs_root = debugfs_create_dir("lc758xx", NULL);

	ret = platform_register_drivers(platform_drivers, ARRAY_SIZE(platform_drivers));
	if (ret)
		goto err_debugfs;

	if (IS_ENABLED(CONFIG_SPI_MASTER)) {
		ret = spi_register_driver(&lc758xx_spi_driver);
		if (ret)
			goto err_platform;
	}

	return 0;

err_platform:
	platform_unregister_drivers(platform_drivers, ARRAY_SIZE(platform_drivers));
err_debugfs:
	debugfs_remove(lc758xx_debugfs_root);
	return ret;
}
module_init(lc758xx_init);

static void __exit lc758xx_exit(void)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER))
		spi_unregister_driver(&lc758xx_spi_driver);
	platform_unregister_drivers(platform_drivers, ARRAY_SIZE(platform_drivers));
	debugfs_remove(lc758xx_debugfs_root);
}
module_exit(lc758xx_exit);

MODULE_DESCRIPTION("Sanyo/onsemi LC758xx segment LCD controllers");
MODULE_LICENSE("GPL");
