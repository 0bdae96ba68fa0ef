/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PLAN_H
#define LC758XXCTL_PLAN_H

#include "pwm.h"

#define MAX_STEPS	96

/**
 * struct step - one thing for the user of check to look at
 * @title: what it tries
 * @expect: what the glass or a pin should do
 * @suspects: the lines of the driver's table to correct if it does not
 * @picture: the segments to light
 * @settings: attributes to set, up to the first without a name
 * @waveform: a PWM output to start
 */
struct step {
	char title[48];
	char expect[256];
	char suspects[128];
	struct picture picture;
	struct {
		const char *name;
		char value[16];
	} settings[2];
	struct waveform waveform;
};

/**
 * struct plan - the steps for one display
 * @display: the display
 * @table: the name of its array in the driver's chips.c
 * @steps: the steps
 * @count: how many there are
 */
struct plan {
	const struct display *display;
	char table[32];
	struct step steps[MAX_STEPS];
	unsigned int count;
};

void plan_make(struct plan *plan, const struct display *display, bool ports);

#endif
