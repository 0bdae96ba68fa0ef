// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for the Sanyo/onsemi LC758xx segment LCD controllers
 *
 * This file puts a display together: a bus, the core, and the front ends.
 */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "bus/bus.h"
#include "front/front.h"
#include "lib/platform-data.h"
#include "probe.h"

/**
 * struct lc758xx_probe_step - a part of the probe
 * @run: does it; NULL if the part is switched off
 * @option: the switch, less CONFIG_LC758XX_
 * @asked_by: the property, or the start of a child's name, with which a node asks for the part
 */
struct lc758xx_probe_step {
	int (*run)(struct lc758xx *lcd);
	const char *option;
	const char *asked_by;
};

#define OPTIONAL(name, function, asker) \
	{ PTR_IF(IS_ENABLED(CONFIG_LC758XX_##name), function), #name, asker }

/*
 * Devres undoes these in reverse. All that can defer comes before the first child
 * device. All that can find fault with the device tree comes before the power, so
 * that a bad node never lights the glass and an icon that starts lit is in the
 * first picture. User space learns of the display last.
 */
static const struct lc758xx_probe_step probe_steps[] = {
	{ lc758xx_configure },
	{ lc758xx_claim_addresses },
	{ lc758xx_sysfs_register },
	OPTIONAL(TEXT, lc758xx_text_register, "digits"),
	OPTIONAL(KEYS, lc758xx_keys_register, "do-gpios"),
	OPTIONAL(LEDS, lc758xx_leds_register, "leds"),
	{ lc758xx_power_on },
	{ lc758xx_gpio_register },
	OPTIONAL(PWM, lc758xx_pwm_register, "#pwm-cells"),
	OPTIONAL(CLK, lc758xx_clk_register, "#clock-cells"),
	OPTIONAL(DEBUGFS, lc758xx_debugfs_register, NULL),
	{ lc758xx_chardev_register },
};

static bool node_has(struct device *dev, const char *name)
{
	lc758xx_for_each_child_of(dev_fwnode(dev))
		if (str_has_prefix(fwnode_get_name(child), name))
			return true;

	return lc758xx_is_given(dev, name);
}

static int run_step(struct lc758xx *lcd, const struct lc758xx_probe_step *step)
{
	if (step->run)
		return step->run(lcd);

	if (step->asked_by && node_has(lcd->dev, step->asked_by))
		dev_warn(lcd->dev, "%s: ignored, as the driver is built without CONFIG_LC758XX_%s\n",
			 step->asked_by, step->option);

	return 0;
}

/* The compatible's frames cannot stand in for those of a file. */
static int load_layout(struct lc758xx *lcd)
{
	if (!device_property_present(lcd->dev, "firmware-name"))
		return 0;
	if (!IS_ENABLED(CONFIG_LC758XX_LAYOUT_FILES))
		return dev_err_probe(lcd->dev, -EOPNOTSUPP,
				     "firmware-name: needs CONFIG_LC758XX_LAYOUT_FILES\n");

	return lc758xx_load_firmware(lcd);
}

static struct lc758xx_needs needs_of(const struct lc758xx_chip *chip)
{
	const struct lc758xx_format *format;
	unsigned int bits = 0;

	for (format = lc758xx_fullest(chip); format->num_frames; format++)
		for (unsigned int i = 0; i < format->num_frames; i++)
			bits = max(bits, lc758xx_layout_bits(&format->layouts[i]));

	return (struct lc758xx_needs){ chip->address, bits / BITS_PER_BYTE };
}

static void tell_of_doubts(struct lc758xx *lcd)
{
	enum lc758xx_evidence evidence;

	guard(mutex)(&lcd->lock);
	evidence = lcd->state.format->evidence;
	if (evidence == LC758XX_INFERRED || evidence == LC758XX_GUESSED)
		dev_notice(lcd->dev, "the %s's frame layout is %s; compare \"lc758xxctl layout\" with its datasheet\n",
			   lcd->setup.chip->name, lc758xx_evidence_names[evidence]);
}

static int lc758xx_probe(struct device *dev, const struct lc758xx_chip *chip,
			 struct lc758xx_bus *(*get_bus)(struct device *, struct lc758xx_needs))
{
	struct lc758xx *lcd;
	int ret;

	if (!chip)
		return dev_err_probe(dev, -EINVAL, "compatible: must name a chip\n");

	lcd = lc758xx_create(dev, chip);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	/* Before the bus, so that a bad file moves no pin. */
	ret = load_layout(lcd);
	if (ret)
		return ret;

	lcd->bus = get_bus(dev, needs_of(lcd->setup.chip));
	if (IS_ERR(lcd->bus))
		return PTR_ERR(lcd->bus);

	for (unsigned int i = 0; i < ARRAY_SIZE(probe_steps); i++) {
		ret = run_step(lcd, &probe_steps[i]);
		if (ret)
			return ret;
	}

	tell_of_doubts(lcd);

	return 0;
}

/* The kernel has no match data for a software node. */
static const struct lc758xx_chip *find_chip(struct device *dev)
{
	const struct lc758xx_chip *chip = device_get_match_data(dev);

	for (const struct of_device_id *id = lc758xx_of_match; !chip && id->data; id++)
		if (device_property_match_string(dev, "compatible", id->compatible) >= 0)
			chip = id->data;

	return chip;
}

static int lc758xx_gpio_probe(struct platform_device *pdev)
{
	struct lc758xx_platform_data *pdata = dev_get_platdata(&pdev->dev);
	const struct lc758xx_chip *chip = find_chip(&pdev->dev);
	int ret;

	ret = lc758xx_probe(&pdev->dev, chip, lc758xx_get_gpio_bus);
	if (pdata && chip)
		pdata->error = ret;

	return ret;
}

static void lc758xx_gpio_shutdown(struct platform_device *pdev)
{
	lc758xx_shutdown(&pdev->dev);
}

static struct platform_driver lc758xx_gpio_driver = {
	.driver = {
		.name = "lc758xx",
		.of_match_table = lc758xx_of_match,
		.pm = pm_sleep_ptr(&lc758xx_pm_ops),
		/* The attach module returns the result to its writer. */
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
	.probe = lc758xx_gpio_probe,
	.shutdown = lc758xx_gpio_shutdown,
};

/* The SPI core also matches by name alone, as with "sanyo,lc75847" or "ptc,pt6523". */
static const struct lc758xx_chip *find_spi_chip(struct spi_device *spi)
{
	const struct lc758xx_chip *chip = device_get_match_data(&spi->dev);
	const struct spi_device_id *id = spi_get_device_id(spi);

	if (!chip && id)
		return (const struct lc758xx_chip *)id->driver_data;

	return chip;
}

static int lc758xx_spi_probe(struct spi_device *spi)
{
	if (!IS_ENABLED(CONFIG_LC758XX_SPI))
		return dev_err_probe(&spi->dev, -EOPNOTSUPP,
				     "a display on SPI needs CONFIG_LC758XX_SPI\n");

	return lc758xx_probe(&spi->dev, find_spi_chip(spi), lc758xx_get_spi_bus);
}

static void lc758xx_spi_shutdown(struct spi_device *spi)
{
	lc758xx_shutdown(&spi->dev);
}

/* It is registered even if CONFIG_LC758XX_SPI is off, to say so. */
static struct spi_driver lc758xx_spi_driver = {
	.driver = {
		.name = "lc758xx",
		.of_match_table = lc758xx_of_match,
		.pm = pm_sleep_ptr(&lc758xx_pm_ops),
	},
	.id_table = lc758xx_spi_ids,
	.probe = lc758xx_spi_probe,
	.shutdown = lc758xx_spi_shutdown,
};

static struct platform_driver * const platform_drivers[] = {
	&lc758xx_gpio_driver,
	&lc758xx_ccb_driver,
};

static int __init lc758xx_init(void)
{
	int ret;

	if (IS_ENABLED(CONFIG_LC758XX_DEBUGFS))
		lc758xx_debugfs_init();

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
	if (IS_ENABLED(CONFIG_LC758XX_DEBUGFS))
		lc758xx_debugfs_exit();
	return ret;
}
module_init(lc758xx_init);

static void __exit lc758xx_exit(void)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER))
		spi_unregister_driver(&lc758xx_spi_driver);
	platform_unregister_drivers(platform_drivers, ARRAY_SIZE(platform_drivers));
	if (IS_ENABLED(CONFIG_LC758XX_DEBUGFS))
		lc758xx_debugfs_exit();
}
module_exit(lc758xx_exit);

MODULE_DESCRIPTION("Sanyo/onsemi LC758xx segment LCD controllers");
MODULE_LICENSE("GPL");
