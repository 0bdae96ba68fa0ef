// SPDX-License-Identifier: GPL-2.0-only
/* A supply that shows on the line "sim,line", gives "sim,microvolt", and can fail. */

#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "sim.h"

struct sim_supply {
	struct regulator_desc desc;
	u32 line;
	u32 microvolt;
};

static struct sim_supply *from_rdev(struct regulator_dev *rdev)
{
	return rdev_get_drvdata(rdev);
}

static int supply_enable(struct regulator_dev *rdev)
{
	int ret = sim_maybe_fail();

	sim_drive(from_rdev(rdev)->line, !ret);

	return ret;
}

static int supply_disable(struct regulator_dev *rdev)
{
	sim_drive(from_rdev(rdev)->line, false);

	return 0;
}

static int supply_is_enabled(struct regulator_dev *rdev)
{
	return sim_sense(from_rdev(rdev)->line);
}

static int supply_get_voltage(struct regulator_dev *rdev)
{
	u32 microvolt = from_rdev(rdev)->microvolt;

	return microvolt ? microvolt : -EINVAL;
}

static const struct regulator_ops supply_ops = {
	.enable = supply_enable,
	.disable = supply_disable,
	.is_enabled = supply_is_enabled,
	.get_voltage = supply_get_voltage,
};

static const struct regulator_init_data switchable = {
	.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
};

static int sim_supply_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = &switchable,
	};
	struct sim_supply *supply;

	supply = devm_kzalloc(dev, sizeof(*supply), GFP_KERNEL);
	if (!supply)
		return -ENOMEM;

	device_property_read_u32(dev, "sim,line", &supply->line);
	device_property_read_u32(dev, "sim,microvolt", &supply->microvolt);
	supply->desc.name = dev_name(dev);
	supply->desc.ops = &supply_ops;
	supply->desc.type = REGULATOR_VOLTAGE;
	config.driver_data = supply;

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &supply->desc, &config));
}

static const struct of_device_id sim_supply_match[] = {
	{ .compatible = "sim,supply" },
	{ }
};

struct platform_driver sim_supply_driver = {
	.driver = {
		.name = "sim-supply",
		.of_match_table = sim_supply_match,
	},
	.probe = sim_supply_probe,
};
