// SPDX-License-Identifier: GPL-2.0-only
/* Supplies, clock, INH and RES: power on, power off, suspend and resume. */

#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "lib/delay.h"
#include "lib/retry.h"
#include "probe.h"

/* From the last frame to the rise of INH. */
#define LC758XX_INH_DELAY_NS	10000

static int get_supply(struct device *dev, const char *name, const char *property,
		      struct regulator **supply)
{
	if (!device_property_present(dev, property))
		return 0;

	*supply = devm_regulator_get(dev, name);
	if (IS_ERR(*supply))
		return dev_err_probe(dev, PTR_ERR(*supply), "%s: needs a regulator\n", property);

	return 0;
}

/* Returns 0 if there is no supply, or it does not tell. */
static unsigned int millivolts(struct regulator *supply)
{
	int uv = supply ? regulator_get_voltage(supply) : 0;

	return uv > 0 ? DIV_ROUND_CLOSEST(uv, 1000) : 0;
}

static int check_supply(struct lc758xx *lcd, const char *property, unsigned int mv,
			const struct lc758xx_range *range)
{
	if (!mv || !range->max)
		return 0;

	if (mv > range->max)
		return dev_err_probe(lcd->dev, -EINVAL,
				     "%s: %u mV could destroy the %s, which needs %u to %u mV\n",
				     property, mv, lcd->setup.chip->name, range->min, range->max);
	if (mv < range->min)
		dev_warn(lcd->dev, "%s: %u mV may leave the glass dark; the %s needs %u to %u mV\n",
			 property, mv, lcd->setup.chip->name, range->min, range->max);

	return 0;
}

static int check_supplies(struct lc758xx *lcd)
{
	struct lc758xx_range vlcd = lcd->setup.chip->vlcd_mv;
	unsigned int vdd = millivolts(lcd->vdd);
	int ret;

	ret = check_supply(lcd, "vdd-supply", vdd, &lcd->setup.chip->vdd_mv);
	if (ret)
		return ret;

	if (lcd->clk && (lcd->setup.chip->flags & LC758XX_OSCI_NEEDS_VLCD))
		vlcd.min = max(vlcd.min, vdd);

	return check_supply(lcd, "vlcd-supply", millivolts(lcd->vlcd), &vlcd);
}

static void unpin_rate(void *clk)
{
	clk_rate_exclusive_put(clk);
}

static int get_clock(struct lc758xx *lcd)
{
	int ret;

	if (!device_property_present(lcd->dev, "clocks"))
		return 0;

	/* A kernel without the clock framework gives NULL. */
	lcd->clk = devm_clk_get(lcd->dev, NULL);
	if (!lcd->clk)
		lcd->clk = ERR_PTR(-EOPNOTSUPP);
	if (IS_ERR(lcd->clk))
		return dev_err_probe(lcd->dev, PTR_ERR(lcd->clk), "clocks: needs a clock\n");

	/* EXF and every rate that we report follow from this one. */
	ret = clk_rate_exclusive_get(lcd->clk);
	if (ret)
		return ret;

	return devm_add_action_or_reset(lcd->dev, unpin_rate, lcd->clk);
}

/**
 * lc758xx_get_power() - assert INH and RES, get the supplies and the clock, and check them
 * @lcd: the display
 *
 * Return: 0, or an error that the log explains.
 */
int lc758xx_get_power(struct lc758xx *lcd)
{
	struct device *dev = lcd->dev;
	int ret;

	ret = lc758xx_get_line(dev, "inh", GPIOD_OUT_HIGH, false, &lcd->inh);
	if (ret)
		return ret;

	ret = lc758xx_get_line(dev, "reset", GPIOD_OUT_HIGH, false, &lcd->reset);
	if (ret)
		return ret;

	ret = get_supply(dev, "vdd", "vdd-supply", &lcd->vdd);
	if (ret)
		return ret;

	ret = get_supply(dev, "vlcd", "vlcd-supply", &lcd->vlcd);
	if (ret)
		return ret;

	ret = get_clock(lcd);
	if (ret)
		return ret;

	return check_supplies(lcd);
}

static int enable_supply(struct regulator *supply)
{
	return supply ? regulator_enable(supply) : 0;
}

static void disable_supply(struct regulator *supply)
{
	if (supply)
		regulator_disable(supply);
}

static int switch_on(struct lc758xx *lcd)
{
	int ret;

	ret = enable_supply(lcd->vdd);
	if (ret)
		return ret;

	fsleep(lcd->setup.chip->vdd_delay_us);

	ret = enable_supply(lcd->vlcd);
	if (ret)
		goto err_vdd;

	ret = clk_prepare_enable(lcd->clk);
	if (ret)
		goto err_vlcd;

	return 0;

err_vlcd:
	disable_supply(lcd->vlcd);
err_vdd:
	disable_supply(lcd->vdd);
	return ret;
}

static void run(struct lc758xx *lcd)
{
	lcd->running = true;
	lc758xx_set_refresh(lcd, lcd->refresh_ms);
	raw_notifier_call_chain(&lcd->events, LC758XX_STARTED, NULL);
}

static void stop_running(struct lc758xx *lcd)
{
	raw_notifier_call_chain(&lcd->events, LC758XX_STOPPING, NULL);
	lcd->running = false;
}

/* Nothing heals a display that is not running, so these two try again by themselves. */
static int send_with_retries(struct lc758xx *lcd, const struct lc758xx_state *state)
{
	unsigned int retries = 0;
	int ret;

	do {
		ret = lc758xx_send_all(lcd, state);
	} while (lc758xx_wait_to_retry(ret, &retries));

	return ret;
}

static int set_with_retries(struct gpio_desc *line, int level)
{
	unsigned int retries = 0;
	int ret;

	do {
		ret = lc758xx_gpiod_set(line, level);
	} while (lc758xx_wait_to_retry(ret, &retries));

	return ret;
}

/* The chip's memory is undefined at first: fill it before anything is shown. */
static int start(struct lc758xx *lcd)
{
	int ret;

	guard(mutex)(&lcd->lock);
	lcd->powered = true;

	ret = send_with_retries(lcd, &lcd->state);
	if (ret)
		return ret;

	lc758xx_ndelay(LC758XX_INH_DELAY_NS);
	ret = set_with_retries(lcd->inh, 0);
	if (ret)
		return ret;

	ret = set_with_retries(lcd->reset, 0);
	if (ret)
		return ret;

	/* We have no source that says whether frames sent during a reset are kept. */
	if (lcd->reset) {
		lc758xx_ndelay(LC758XX_INH_DELAY_NS);
		ret = send_with_retries(lcd, &lcd->state);
		if (ret)
			return ret;
	}

	run(lcd);

	return 0;
}

/* Returns whether the power is still to be switched off. */
static bool stop(struct lc758xx *lcd)
{
	struct lc758xx_state *dark;
	int ret;

	guard(mutex)(&lcd->lock);
	if (!lcd->powered)
		return false;

	lcd->powered = false;
	stop_running(lcd);

	/* INH may not be wired and the supplies may stay on, so the frames must do it. */
	dark = lc758xx_draft(lcd);
	dark->blank = true;
	dark->power_save = true;
	lc758xx_set_levels(dark, ~0UL, false);

	ret = send_with_retries(lcd, dark);
	if (ret && ret != -ENODEV)
		dev_err(lcd->dev, "cannot turn the glass off: %d\n", ret);

	set_with_retries(lcd->inh, 1);
	set_with_retries(lcd->reset, 1);

	return true;
}

static void power_off(void *data)
{
	struct lc758xx *lcd = data;

	if (!stop(lcd))
		return;

	clk_disable_unprepare(lcd->clk);
	disable_supply(lcd->vlcd);
	disable_supply(lcd->vdd);
}

/**
 * lc758xx_power_on() - power the chip and show the state; devres undoes it
 * @lcd: the display
 *
 * Return: 0 or an error.
 */
int lc758xx_power_on(struct lc758xx *lcd)
{
	int ret;

	/* It does nothing until start() has begun, and then undoes a failed start() too. */
	ret = devm_add_action(lcd->dev, power_off, lcd);
	if (ret)
		return ret;

	ret = switch_on(lcd);
	if (!ret)
		ret = start(lcd);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "cannot start the chip\n");

	return 0;
}

/**
 * lc758xx_shutdown() - leave the glass dark as the system goes down, or as it is if asked to
 * @dev: the platform or SPI device
 */
void lc758xx_shutdown(struct device *dev)
{
	struct lc758xx *lcd = dev_get_drvdata(dev);
	int ret;

	if (!device_property_present(dev, "retain-state-shutdown")) {
		power_off(lcd);
		return;
	}

	guard(mutex)(&lcd->lock);
	stop_running(lcd);
	raw_notifier_call_chain(&lcd->events, LC758XX_HALTING, NULL);

	/* After an error of the bus, the chip may not have the state yet. */
	ret = send_with_retries(lcd, &lcd->state);
	if (ret)
		dev_err(dev, "cannot send the last picture: %d\n", ret);
}

/* The supplies stay on, for the ports and the keys. */
static int lc758xx_suspend(struct device *dev)
{
	struct lc758xx *lcd = dev_get_drvdata(dev);
	struct lc758xx_state *asleep;
	int ret;

	guard(mutex)(&lcd->lock);
	stop_running(lcd);
	asleep = lc758xx_draft(lcd);
	asleep->power_save = true;

	/*
	 * Send even if nothing differs: a key that waits to be read makes DO fall
	 * again as a frame ends, and that is a wake-up.
	 */
	ret = lc758xx_send_all(lcd, asleep);
	if (ret)
		run(lcd);

	return lc758xx_heal_on_error(lcd, ret);
}

static int lc758xx_resume(struct device *dev)
{
	struct lc758xx *lcd = dev_get_drvdata(dev);
	int ret;

	/* The board may have cut the power all the same. */
	fsleep(lcd->setup.chip->vdd_delay_us);

	guard(mutex)(&lcd->lock);
	ret = lc758xx_send_all(lcd, &lcd->state);
	run(lcd);

	return lc758xx_heal_on_error(lcd, ret);
}

const struct dev_pm_ops lc758xx_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(lc758xx_suspend, lc758xx_resume)
};
