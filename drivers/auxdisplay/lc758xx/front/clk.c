// SPDX-License-Identifier: GPL-2.0-only
/*
 * P1 as a clock output: a half or an eighth of the chip's own clock.
 *
 * The operations run under the clock framework's lock, which many SPI and I2C
 * controllers take in each transfer. So they must neither use the bus nor take a
 * lock that is held during a transfer, as the display's is. A work item sends
 * the frames. They wait for it only on a bus that has no such controller.
 */

#include <linux/clk-provider.h>
#include <linux/completion.h>
#include <linux/property.h>

#include "front.h"

#define LC758XX_CLOCK_PORT	0

/**
 * struct lc758xx_clk - the clock output
 * @hw: the clock, whose framework's lock guards @function
 * @lcd: the display
 * @function: what P1 is to do while the clock is prepared
 * @wanted: what it is to do now: @function, or LC758XX_LEVEL
 * @work: puts @wanted into the display's state
 * @done: completed after that
 */
struct lc758xx_clk {
	struct clk_hw hw;
	struct lc758xx *lcd;
	enum lc758xx_function function;
	enum lc758xx_function wanted;
	struct work_struct work;
	struct completion done;
};

static struct lc758xx_clk *from_hw(struct clk_hw *hw)
{
	return container_of(hw, struct lc758xx_clk, hw);
}

static unsigned long rate_of(struct lc758xx_clk *out, enum lc758xx_function function)
{
	return out->lcd->oscillator_hz / (function == LC758XX_CLOCK_BY_2 ? 2 : 8);
}

/* The faster one only if that is not too fast. */
static enum lc758xx_function function_for(struct lc758xx_clk *out, unsigned long rate)
{
	return rate >= rate_of(out, LC758XX_CLOCK_BY_2) ? LC758XX_CLOCK_BY_2 : LC758XX_CLOCK_BY_8;
}

static void drive_work(struct work_struct *work)
{
	struct lc758xx_clk *out = container_of(work, struct lc758xx_clk, work);
	enum lc758xx_function wanted;
	struct lc758xx_state *next;

	guard(mutex)(&out->lcd->lock);
	wanted = READ_ONCE(out->wanted);
	next = lc758xx_draft(out->lcd);

	/* A clock that has stopped may have passed the port on, with its level or to PWM. */
	if (wanted != LC758XX_LEVEL)
		lc758xx_set_levels(next, BIT(LC758XX_CLOCK_PORT), false);
	if (!lc758xx_is_pwm(next->functions[LC758XX_CLOCK_PORT]))
		next->functions[LC758XX_CLOCK_PORT] = wanted;
	lc758xx_commit_anyway(out->lcd);
	complete(&out->done);
}

static void drive(struct lc758xx_clk *out, enum lc758xx_function function)
{
	WRITE_ONCE(out->wanted, function);
	reinit_completion(&out->done);
	queue_work(lc758xx_wq, &out->work);
	if (lc758xx_bus_is_direct(out->lcd))
		wait_for_completion_timeout(&out->done, msecs_to_jiffies(LC758XX_MAX_UPDATE_MS));
}

static int lc758xx_clk_prepare(struct clk_hw *hw)
{
	struct lc758xx_clk *out = from_hw(hw);
	int ret;

	ret = lc758xx_hold_ports(out->lcd, BIT(LC758XX_CLOCK_PORT));
	if (ret)
		return ret;

	drive(out, out->function);

	return 0;
}

static void lc758xx_clk_unprepare(struct clk_hw *hw)
{
	struct lc758xx_clk *out = from_hw(hw);

	drive(out, LC758XX_LEVEL);
	lc758xx_release_ports(out->lcd, BIT(LC758XX_CLOCK_PORT));
}

static unsigned long lc758xx_clk_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	struct lc758xx_clk *out = from_hw(hw);

	return rate_of(out, out->function);
}

static int lc758xx_clk_determine_rate(struct clk_hw *hw, struct clk_rate_request *request)
{
	struct lc758xx_clk *out = from_hw(hw);

	request->rate = rate_of(out, function_for(out, request->rate));

	return 0;
}

static int lc758xx_clk_set_rate(struct clk_hw *hw, unsigned long rate, unsigned long parent_rate)
{
	struct lc758xx_clk *out = from_hw(hw);

	out->function = function_for(out, rate);
	if (out->wanted != LC758XX_LEVEL)
		drive(out, out->function);

	return 0;
}

static const struct clk_ops lc758xx_clk_ops = {
	.prepare = lc758xx_clk_prepare,
	.unprepare = lc758xx_clk_unprepare,
	.recalc_rate = lc758xx_clk_recalc_rate,
	.determine_rate = lc758xx_clk_determine_rate,
	.set_rate = lc758xx_clk_set_rate,
};

static void stop_work(void *work)
{
	cancel_work_sync(work);
}

int lc758xx_clk_register(struct lc758xx *lcd)
{
	struct clk_init_data init = { .name = lcd->name, .ops = &lc758xx_clk_ops };
	struct lc758xx_clk *out;
	int ret;

	if (!device_property_present(lcd->dev, "#clock-cells"))
		return 0;

	out = devm_kzalloc(lcd->dev, sizeof(*out), GFP_KERNEL);
	if (!out)
		return -ENOMEM;

	device_property_read_string(lcd->dev, "clock-output-names", &init.name);
	out->hw.init = &init;
	out->lcd = lcd;
	out->function = LC758XX_CLOCK_BY_2;
	INIT_WORK(&out->work, drive_work);
	init_completion(&out->done);

	ret = devm_add_action(lcd->dev, stop_work, &out->work);
	if (ret)
		return ret;

	ret = devm_clk_hw_register(lcd->dev, &out->hw);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "clock-output-names: cannot add the clock %s\n",
				     init.name);

	return devm_of_clk_add_hw_provider(lcd->dev, of_clk_hw_simple_get, &out->hw);
}
