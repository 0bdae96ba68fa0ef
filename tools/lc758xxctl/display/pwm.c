// SPDX-License-Identifier: GPL-2.0-only
/* A display's PWM outputs, through the kernel's PWM class */

#include <errno.h>

#include "display/pwm.h"

bool pwm_find(const struct display *display, char chip[PATH_MAX])
{
	glob_t found;
	bool exists;

	sysfs_find(display->dir, "device/pwm/pwmchip*", &found);
	exists = found.gl_pathc;
	compose(chip, PATH_MAX, "%s", exists ? found.gl_pathv[0] : "");
	globfree(&found);

	return exists;
}

static int set_number(const char *dir, const char *name, unsigned int number)
{
	char value[16];

	compose(value, sizeof(value), "%u", number);
	return sysfs_set(dir, name, value);
}

/* Returns 0 or a negative errno, which is -EBUSY if the channel has another user. */
int pwm_start(const struct display *display, const struct waveform *waveform)
{
	char dir[PATH_MAX];
	int err;

	if (!pwm_find(display, dir))
		return -ENODEV;

	err = set_number(dir, "export", waveform->channel);
	if (err)
		return err;

	/* The old width may exceed the new period. If no period is set, this fails harmlessly. */
	append(dir, sizeof(dir), "/pwm%u", waveform->channel);
	set_number(dir, "duty_cycle", 0);

	err = set_number(dir, "period", waveform->period);
	if (!err)
		err = set_number(dir, "duty_cycle", waveform->high);
	if (!err)
		err = set_number(dir, "enable", 1);
	if (err)
		pwm_stop(display, waveform);

	return err;
}

void pwm_stop(const struct display *display, const struct waveform *waveform)
{
	char chip[PATH_MAX], enable[32];

	if (!pwm_find(display, chip))
		return;

	compose(enable, sizeof(enable), "pwm%u/enable", waveform->channel);
	set_number(chip, enable, 0);
	set_number(chip, "unexport", waveform->channel);
}
