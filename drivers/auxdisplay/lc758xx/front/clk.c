// SPDX-License-Identifier: GPL-2.0-only
/* P1 as a clock output: a half or an eighth of the chip's own clock. */

#include <linux/clk-provider.h>
#include <linux/property.h>

#include "front.h"

#define LC758XX_CLOCK_PORT	0

/* The clock framework's lock guards @function and @prepared. */
struct lc758xx_clk {
	struct clk_hw hw;
	struct lc758xx *lcd;
	enum lc758xx_function function;
	bool prepared;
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

static int drive(struct lc758xx *lcd, enum lc758xx_function function)
{
	struct lc758xx_state next;

	guard(mutex)(&lcd->lock);
	next = lcd->state;
	lc758xx_set_levels(&next, BIT(LC758XX_CLOCK_PORT), false);
	next.functions[LC758XX_CLOCK_PORT] = function;

	return lc758xx_commit(lcd, &next);
}

static int lc758xx_clk_prepare(struct clk_hw *hw)
{
	struct lc758xx_clk *out = from_hw(hw);
	int ret;

	ret = lc758xx_hold_ports(out->lcd, BIT(LC758XX_CLOCK_PORT));
	if (ret)
		return ret;

	ret = drive(out->lcd, out->function);
	if (ret)
		lc758xx_release_ports(out->lcd, BIT(LC758XX_CLOCK_PORT), false);
	out->prepared = !ret;

	return ret;
}

static void lc758xx_clk_unprepare(struct clk_hw *hw)
{
	struct lc758xx_clk *out = from_hw(hw);

	out->prepared = false;
	lc758xx_release_ports(out->lcd, BIT(LC758XX_CLOCK_PORT), true);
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
	enum lc758xx_function function = function_for(out, rate);
	int ret;

	if (out->prepared) {
		ret = drive(out->lcd, function);
		if (ret)
			return ret;
	}
	out->function = function;

	return 0;
}

static const struct clk_ops lc758xx_clk_ops = {
	.prepare = lc758xx_clk_prepare,
	.unprepare = lc758xx_clk_unprepare,
	.recalc_rate = lc758xx_clk_recalc_rate,
	.determine_rate = lc758xx_clk_determine_rate,
	.set_rate = lc758xx_clk_set_rate,
};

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

	ret = devm_clk_hw_register(lcd->dev, &out->hw);
	if (ret)
		return ret;

	return devm_of_clk_add_hw_provider(lcd->dev, of_clk_hw_simple_get, &out->hw);
}
