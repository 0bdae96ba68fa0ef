// SPDX-License-Identifier: GPL-2.0-only
/* Power save and the ports, in a state. */

#include "state.h"

/**
 * lc758xx_can_save_power() - tell whether the frames have a bit for that
 * @setup: the chip
 *
 * Return: true if they have BU, S or SP.
 */
bool lc758xx_can_save_power(const struct lc758xx_setup *setup)
{
	return lc758xx_setup_has(setup, LC758XX_BU) || lc758xx_setup_has(setup, LC758XX_S) ||
	       lc758xx_setup_has(setup, LC758XX_SP);
}

/**
 * lc758xx_has_pulses() - tell whether any port does PWM or is a clock
 * @state: the state
 *
 * Return: false if all have steady levels.
 */
bool lc758xx_has_pulses(const struct lc758xx_state *state)
{
	for (unsigned int port = 0; port < LC758XX_MAX_PORTS; port++)
		if (state->functions[port] != LC758XX_LEVEL)
			return true;

	return false;
}

/**
 * lc758xx_set_levels() - give ports a steady level
 * @state: the state
 * @ports: bit 0 is P1
 * @high: the level
 */
void lc758xx_set_levels(struct lc758xx_state *state, unsigned long ports, bool high)
{
	for (unsigned int port = 0; port < LC758XX_MAX_PORTS; port++)
		if (ports & BIT(port))
			state->functions[port] = LC758XX_LEVEL;

	if (high)
		state->levels |= ports;
	else
		state->levels &= ~ports;
}
