// SPDX-License-Identifier: GPL-2.0-only
/* The checks of PWM, which need a lamp on a port. Their frames are the driver's own. */

#include "identify/checks.h"
#include "pure/state.h"

/* The values of W, and two more for a port with a steady level */
enum light { DIMMEST = 0, HALF = 32, BRIGHTEST = 63, OFF, ON };

/* A port, counted from 0, and one of the width registers that it can follow */
struct lamp {
	const struct wishes *wishes;
	unsigned int port, width;
};

static void encode(const struct suspect *suspect, const struct lamp *lamp, enum light light,
		   struct trial *trial, unsigned int set)
{
	const struct lc758xx_chip *chip = &suspect->layout->file.chip;
	const struct lc758xx_setup setup = { chip, chip->formats, lamp->wishes->ports };
	struct lc758xx_state state = { suspect->format };
	struct lc758xx_frame frames[LC758XX_MAX_FRAMES];

	state.contrast = chip->contrast ? chip->contrast->max : 0;
	state.levels = light == OFF ? 0 : BIT(lamp->port);
	if (light <= BRIGHTEST) {
		state.functions[lamp->port] = LC758XX_PWM_W1 + lamp->width;
		state.widths[lamp->width] = light;
	}

	lc758xx_encode(&setup, &state, frames);
	for (unsigned int i = 0; i < suspect->format->num_frames; i++)
		trial->sets[set][trial_add_frame(trial, &suspect->format->layouts[i])] = frames[i];
}

static void alternate(const struct checks *checks, struct trial *trial, const struct lamp *lamp,
		      enum light first, enum light second)
{
	trial->lamp = lamp->port + 1;
	encode(checks->suspect, lamp, first, trial, 0);
	encode(checks->suspect, lamp, second, trial, 1);
}

/* If W were a bit out of place, half would not differ from the least, or the most from full. */
static void add_width(struct checks *checks, const struct lamp *lamp)
{
	const u64 fields = BIT_ULL(LC758XX_W) | BIT_ULL(LC758XX_PAB) | BIT_ULL(LC758XX_PS);
	struct trial *trial;

	trial = checks_add(checks, FOR_SEARCH, REPLY_YES, 0, "P%u has PWM", lamp->port + 1);
	alternate(checks, trial, lamp, ON, DIMMEST);

	trial = checks_add(checks, FOR_BOTH, REPLY_YES, fields, "W%u5 brightens P%u",
			   lamp->width + 1, lamp->port + 1);
	alternate(checks, trial, lamp, DIMMEST, HALF);

	trial = checks_add(checks, FOR_PROOF, REPLY_NO, fields,
			   "the widest pulse of W%u is full light", lamp->width + 1);
	alternate(checks, trial, lamp, ON, BRIGHTEST);
}

void checks_add_lamps(struct checks *checks, const struct wishes *wishes)
{
	const struct lc758xx_chip *chip = &checks->suspect->layout->file.chip;
	struct lamp lamp = { wishes };
	unsigned int found = 0;

	if (!wishes->lamps || !(chip->port_counts & BIT(wishes->ports)))
		return;

	alternate(checks, checks_add(checks, FOR_SEARCH, REPLY_YES, 0, "P1 is a port"), &lamp, OFF,
		  ON);

	for (lamp.width = 0; lamp.width < LC758XX_PWM_WIDTHS; lamp.width++) {
		lamp.port = 0;
		while (lamp.port < wishes->lamps &&
		       !(chip->pwm_widths[lamp.port] & BIT(lamp.width)))
			lamp.port++;
		if (lamp.port == wishes->lamps)
			continue;

		add_width(checks, &lamp);
		found++;
	}

	if (found == LC758XX_PWM_WIDTHS)
		checks->provable |= BIT_ULL(LC758XX_W) | BIT_ULL(LC758XX_PAB) | BIT_ULL(LC758XX_PS);
}
