// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ports as a PWM controller.
 *
 * Limitations:
 * - All outputs share one period and three pulse widths, and on some chips a
 *   port is tied to one of those. A request that would disturb another output
 *   gets -EBUSY. Ports that are to be dimmed together can be one channel.
 * - The width is 1/64 to 63/64 of the period. No pulse and a full one are steady
 *   levels, which need neither the period nor a width.
 * - The polarity is normal only, and a disabled output is low.
 * - The datasheets do not say whether a period is completed after a change.
 * - A port with pulses is low while the display saves power.
 */

#include <linux/math64.h>
#include <linux/module.h>
#include <linux/pwm.h>
#include <linux/time64.h>

#include "front.h"

#define LC758XX_PWM_STEPS	64

/**
 * struct lc758xx_pwm - the channels
 * @lcd: the display, whose lock guards @rates and @enabled
 * @ports: the ports of each channel, with P1 in bit 0
 * @rates: the period that each was asked for, which a steady level cannot tell
 * @enabled: the same for whether each is enabled
 */
struct lc758xx_pwm {
	struct lc758xx *lcd;
	u16 ports[LC758XX_MAX_PORTS];
	u8 rates[LC758XX_MAX_PORTS];
	unsigned long enabled;
};

/* Rounded up, so that applying it gives the same setting again. */
static u64 steps_to_ns(const struct lc758xx *lcd, u8 rate, unsigned int steps)
{
	return DIV_ROUND_UP_ULL((u64)lcd->setup.chip->pwm_dividers[rate] * steps * NSEC_PER_SEC,
				lcd->oscillator_hz * LC758XX_PWM_STEPS);
}

/* The longest period that is not too long; the table runs from long to short. */
static int find_rate(const struct lc758xx *lcd, u64 period_ns)
{
	for (u8 rate = 0; rate < LC758XX_MAX_RATES && lcd->setup.chip->pwm_dividers[rate]; rate++)
		if (steps_to_ns(lcd, rate, LC758XX_PWM_STEPS) <= period_ns)
			return rate;

	return -EINVAL;
}

static unsigned int find_steps(const struct lc758xx *lcd, u8 rate, u64 duty_ns)
{
	duty_ns = min(duty_ns, steps_to_ns(lcd, rate, LC758XX_PWM_STEPS));

	return div64_u64(duty_ns * lcd->oscillator_hz * LC758XX_PWM_STEPS,
			 (u64)lcd->setup.chip->pwm_dividers[rate] * NSEC_PER_SEC);
}

/* Gives pulses to a port that has a steady level in @state. */
static int start_pulses(const struct lc758xx *lcd, struct lc758xx_state *state, unsigned int port,
			u8 rate, u8 width)
{
	unsigned long usable = lcd->setup.chip->pwm_widths[port];
	unsigned long busy = 0, equal = 0, choices;
	unsigned int reg;

	for (unsigned int other = 0; other < lcd->num_pwms; other++) {
		if (!lc758xx_is_pwm(state->functions[other]))
			continue;
		reg = state->functions[other] - LC758XX_PWM_W1;
		busy |= BIT(reg);
		if (state->widths[reg] == width)
			equal |= BIT(reg);
	}

	/* Share a width that is right already, or else take a free one. */
	choices = usable & equal;
	if (!choices)
		choices = usable & ~busy;
	if (!choices || (busy && rate != state->pwm_rate))
		return -EBUSY;

	reg = __ffs(choices);
	state->functions[port] = LC758XX_PWM_W1 + reg;
	state->widths[reg] = width;
	state->pwm_rate = rate;

	return 0;
}

static int lc758xx_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			     const struct pwm_state *wanted)
{
	struct lc758xx_pwm *priv = lc758xx_pwmchip_priv(chip);
	struct lc758xx *lcd = priv->lcd;
	unsigned long ports = priv->ports[pwm->hwpwm];
	unsigned int port, steps = 0;
	struct lc758xx_state *next;
	int rate = 0;
	int ret;

	if (wanted->polarity != PWM_POLARITY_NORMAL)
		return -EINVAL;

	if (wanted->enabled) {
		rate = find_rate(lcd, wanted->period);
		if (rate < 0)
			return rate;
		steps = find_steps(lcd, rate, wanted->duty_cycle);
	}

	guard(mutex)(&lcd->lock);
	next = lc758xx_draft(lcd);
	lc758xx_set_levels(next, ports, steps == LC758XX_PWM_STEPS);
	for_each_set_bit(port, &ports, LC758XX_MAX_PORTS) {
		if (!(steps % LC758XX_PWM_STEPS))
			break;

		ret = start_pulses(lcd, next, port, rate, steps - 1);
		if (ret) {
			dev_info_ratelimited(lcd->dev,
					     "P%u would change another port's pulses; onnn,pwm-channels dims ports together\n",
					     port + 1);
			return ret;
		}
	}

	lc758xx_commit_anyway(lcd);
	priv->rates[pwm->hwpwm] = rate;
	__assign_bit(pwm->hwpwm, &priv->enabled, wanted->enabled);

	return 0;
}

static int lc758xx_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
				 struct pwm_state *got)
{
	struct lc758xx_pwm *priv = lc758xx_pwmchip_priv(chip);
	const struct lc758xx_state *state = &priv->lcd->state;
	unsigned int channel = pwm->hwpwm;
	unsigned int port, steps;

	if (!priv->ports[channel])
		return -ENODEV;

	port = __ffs(priv->ports[channel]);
	guard(mutex)(&priv->lcd->lock);
	if (lc758xx_is_pwm(state->functions[port]))
		steps = state->widths[state->functions[port] - LC758XX_PWM_W1] + 1;
	else
		steps = test_bit(port, &state->levels) ? LC758XX_PWM_STEPS : 0;

	got->enabled = steps || test_bit(channel, &priv->enabled);
	got->polarity = PWM_POLARITY_NORMAL;
	got->period = steps_to_ns(priv->lcd, priv->rates[channel], LC758XX_PWM_STEPS);
	got->duty_cycle = steps_to_ns(priv->lcd, priv->rates[channel], steps);

	return 0;
}

static int lc758xx_pwm_request(struct pwm_chip *chip, struct pwm_device *pwm)
{
	struct lc758xx_pwm *priv = lc758xx_pwmchip_priv(chip);
	unsigned long ports = priv->ports[pwm->hwpwm];

	if (!ports)
		return -ENODEV;

	return lc758xx_hold_ports(priv->lcd, ports);
}

static void lc758xx_pwm_free(struct pwm_chip *chip, struct pwm_device *pwm)
{
	struct lc758xx_pwm *priv = lc758xx_pwmchip_priv(chip);
	unsigned long ports = priv->ports[pwm->hwpwm];

	guard(mutex)(&priv->lcd->lock);
	if (__test_and_clear_bit(pwm->hwpwm, &priv->enabled)) {
		lc758xx_set_levels(lc758xx_draft(priv->lcd), ports, false);
		lc758xx_commit_anyway(priv->lcd);
	}
	lc758xx_release_ports(priv->lcd, ports);
}

static const struct pwm_ops lc758xx_pwm_ops = {
	.request = lc758xx_pwm_request,
	.free = lc758xx_pwm_free,
	.apply = lc758xx_pwm_apply,
	.get_state = lc758xx_pwm_get_state,
	LC758XX_PWM_OWNER
};

int lc758xx_pwm_register(struct lc758xx *lcd)
{
	struct lc758xx_pwm *priv;
	struct pwm_chip *chip;

	if (!lcd->num_pwms)
		return 0;

	chip = lc758xx_pwmchip_alloc(lcd->dev, lcd->num_pwms, sizeof(*priv));
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	priv = lc758xx_pwmchip_priv(chip);
	priv->lcd = lcd;
	for (unsigned int port = 0; port < lcd->num_pwms; port++)
		priv->ports[lcd->pwm_channels[port]] |= BIT(port);
	chip->ops = &lc758xx_pwm_ops;

	return devm_pwmchip_add(lcd->dev, chip);
}
