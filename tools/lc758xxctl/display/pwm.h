/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PWM_H
#define LC758XXCTL_PWM_H

#include "display/display.h"

/* A waveform on a port, in nanoseconds; there is none if @period is 0 */
struct waveform {
	unsigned int channel, period, high;
};

bool pwm_find(const struct display *display, char chip[PATH_MAX]);
int pwm_start(const struct display *display, const struct waveform *waveform);
void pwm_stop(const struct display *display, const struct waveform *waveform);

#endif
