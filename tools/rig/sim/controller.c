// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock of the board's SPI and I2C controllers. Real ones take the clock
 * framework's lock in the middle of a transfer, and lockdep must see ours do so.
 */

#include <linux/clk-provider.h>
#include <linux/clk.h>
#include <linux/pm.h>

#include "sim.h"

static struct clk *clk;

unsigned long sim_controller_rate(void)
{
	return clk_get_rate(clk);
}

static int wake(struct device *dev)
{
	return clk_prepare_enable(clk);
}

static int doze(struct device *dev)
{
	clk_disable_unprepare(clk);

	return 0;
}

const struct dev_pm_ops sim_controller_pm_ops = {
	RUNTIME_PM_OPS(doze, wake, NULL)
};

int sim_controllers_init(void)
{
	if (IS_ENABLED(CONFIG_COMMON_CLK))
		clk = clk_register_fixed_rate(NULL, "sim-controllers", NULL, 0, 100000000);

	return PTR_ERR_OR_ZERO(clk);
}
