/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_CHECKLIST_H
#define LC758XXCTL_CHECKLIST_H

#include "display/pwm.h"

#define MAX_STEPS	96
#define MAX_SETTINGS	2

/**
 * struct step - one thing for the user of check to look at
 * @title: what it tries
 * @expect: what the glass or a pin should do
 * @suspects: the frames to correct if it does not; bit 0 is the first
 * @picture: the segments to light
 * @lights: it expects a lit glass
 * @darkens: it expects a dark one
 * @settings: attributes to set, up to the first without a name
 * @ports: the ports to invert, or those that @waveform is on; bit 0 is P1
 * @waveform: a PWM output to start
 */
struct step {
	char title[48];
	char expect[256];
	unsigned int suspects;
	struct segments picture;
	bool lights, darkens;
	struct {
		const char *name;
		char value[16];
	} settings[MAX_SETTINGS];
	unsigned long ports;
	struct waveform waveform;
};

/**
 * struct checklist - the steps for one display
 * @display: the display
 * @steps: the steps
 * @count: how many there are
 */
struct checklist {
	const struct display *display;
	struct step steps[MAX_STEPS];
	unsigned int count;
};

void checklist_make(struct checklist *list, const struct display *display, bool ports);

#endif
