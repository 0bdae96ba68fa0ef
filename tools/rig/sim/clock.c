// SPDX-License-Identifier: GPL-2.0-only
/*
 * "sim,clock" is a clock of "clock-frequency" that shows on the line "sim,line"
 * while it runs, and can fail. "sim,clock-user" is a consumer of a clock, with
 * the attributes "rate" and "enable".
 */

#include <linux/clk-provider.h>
#include <linux/clk.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include "sim.h"

struct sim_clock {
	struct clk_hw hw;
	u32 line;
	u32 hz;
};

static int clock_prepare(struct clk_hw *hw)
{
	int ret = sim_maybe_fail();

	sim_drive(container_of(hw, struct sim_clock, hw)->line, !ret);

	return ret;
}

static void clock_unprepare(struct clk_hw *hw)
{
	sim_drive(container_of(hw, struct sim_clock, hw)->line, false);
}

static unsigned long clock_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return container_of(hw, struct sim_clock, hw)->hz;
}

static const struct clk_ops clock_ops = {
	.prepare = clock_prepare,
	.unprepare = clock_unprepare,
	.recalc_rate = clock_recalc_rate,
};

static int sim_clock_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct clk_init_data init = { .name = dev_name(dev), .ops = &clock_ops };
	struct sim_clock *clock;
	int ret;

	clock = devm_kzalloc(dev, sizeof(*clock), GFP_KERNEL);
	if (!clock)
		return -ENOMEM;

	device_property_read_u32(dev, "sim,line", &clock->line);
	device_property_read_u32(dev, "clock-frequency", &clock->hz);
	clock->hw.init = &init;

	ret = devm_clk_hw_register(dev, &clock->hw);
	if (ret)
		return ret;

	return devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &clock->hw);
}

static const struct of_device_id sim_clock_match[] = {
	{ .compatible = "sim,clock" },
	{ }
};

struct platform_driver sim_clock_driver = {
	.driver = {
		.name = "sim-clock",
		.of_match_table = sim_clock_match,
	},
	.probe = sim_clock_probe,
};

struct clock_user {
	struct clk *clk;
	bool enabled;
};

static ssize_t rate_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct clock_user *user = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%lu\n", clk_get_rate(user->clk));
}

static ssize_t rate_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct clock_user *user = dev_get_drvdata(dev);
	unsigned long hz;
	int ret;

	if (kstrtoul(buf, 10, &hz))
		return -EINVAL;

	ret = clk_set_rate(user->clk, hz);

	return ret ? ret : count;
}
static DEVICE_ATTR_RW(rate);

static void stop_using(void *data)
{
	struct clock_user *user = data;

	if (user->enabled)
		clk_disable_unprepare(user->clk);
	user->enabled = false;
}

static ssize_t enable_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct clock_user *user = dev_get_drvdata(dev);
	int ret = 0;

	stop_using(user);
	if (sysfs_streq(buf, "1")) {
		ret = clk_prepare_enable(user->clk);
		user->enabled = !ret;
	}

	return ret ? ret : count;
}
static DEVICE_ATTR_WO(enable);

static struct attribute *clock_user_attrs[] = {
	&dev_attr_rate.attr,
	&dev_attr_enable.attr,
	NULL
};
ATTRIBUTE_GROUPS(clock_user);

static int sim_clock_user_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct clock_user *user;

	user = devm_kzalloc(dev, sizeof(*user), GFP_KERNEL);
	if (!user)
		return -ENOMEM;

	user->clk = devm_clk_get(dev, NULL);
	if (IS_ERR(user->clk))
		return PTR_ERR(user->clk);

	dev_set_drvdata(dev, user);

	return devm_add_action(dev, stop_using, user);
}

static const struct of_device_id sim_clock_user_match[] = {
	{ .compatible = "sim,clock-user" },
	{ }
};

struct platform_driver sim_clock_user_driver = {
	.driver = {
		.name = "sim-clock-user",
		.of_match_table = sim_clock_user_match,
		.dev_groups = clock_user_groups,
	},
	.probe = sim_clock_user_probe,
};
