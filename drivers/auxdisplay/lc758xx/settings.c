// SPDX-License-Identifier: GPL-2.0-only
/* What a display's settings can be, given its chip, its clock and its supply. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/regulator/consumer.h>
#include <linux/time64.h>

#include "core.h"

/* With EXF set, every divider is an eighth of the one in the table. */
#define LC758XX_EXF_FACTOR	8

/**
 * lc758xx_derive_rates() - list the frame rates and the blink periods
 * @lcd: a display whose oscillator's rate is known
 */
void lc758xx_derive_rates(struct lc758xx *lcd)
{
	u32 hz = lcd->oscillator_hz * (lcd->setup.slow_clock ? LC758XX_EXF_FACTOR : 1);
	const u32 *frame = lcd->setup.chip->frame_dividers;
	const u32 *blink = lcd->setup.chip->blink_dividers;

	for (unsigned int i = 0; i < LC758XX_MAX_RATES; i++) {
		if (frame && frame[i])
			lcd->frame_rates_hz.values[i] = DIV_ROUND_CLOSEST(hz, frame[i]);
		if (blink && blink[i])
			lcd->blink_periods_ms.values[i] =
				DIV_ROUND_CLOSEST(blink[i] * (u32)MSEC_PER_SEC, hz);
	}
}

/**
 * lc758xx_nearest_rate() - pick from a list
 * @rates: the list
 * @wanted: the value to come near to
 *
 * Return: the index of the nearest.
 */
u8 lc758xx_nearest_rate(const struct lc758xx_rates *rates, u32 wanted)
{
	const u16 *values = rates->values;
	u8 best = 0;

	for (u8 i = 1; i < LC758XX_MAX_RATES; i++)
		if (values[i] && abs((s64)values[i] - wanted) < abs((s64)values[best] - wanted))
			best = i;

	return best;
}

/**
 * lc758xx_next_rate() - step through a list in rising order
 * @rates: the list
 * @above: the last value, or 0 to start
 *
 * Return: the least value above that, or 0.
 */
u32 lc758xx_next_rate(const struct lc758xx_rates *rates, u32 above)
{
	u32 next = 0;

	for (unsigned int i = 0; i < LC758XX_MAX_RATES; i++)
		if (rates->values[i] > above)
			next = min_not_zero(next, (u32)rates->values[i]);

	return next;
}

/**
 * lc758xx_min_contrast() - find the lowest contrast that keeps the chip in its operating range
 * @lcd: a display with a contrast circuit; not locked, as its ports may switch a supply
 *
 * Return: that step at the supply's present voltage, or 0 if the voltage is unknown.
 */
unsigned int lc758xx_min_contrast(const struct lc758xx *lcd)
{
	const struct lc758xx_contrast *contrast = lcd->setup.chip->contrast;
	struct regulator *supply = lcd->setup.chip->flags & LC758XX_HAS_VLCD ? lcd->vlcd : lcd->vdd;
	int uv = supply ? regulator_get_voltage(supply) : 0;
	unsigned int step = 0;

	if (uv <= 0)
		return 0;
	if (uv < contrast->min_supply_uv)
		return contrast->max;

	while (step < contrast->max &&
	       uv / 100 * contrast->steps[step].percent < contrast->min_drive_uv)
		step++;

	return step;
}
