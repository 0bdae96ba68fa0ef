// SPDX-License-Identifier: GPL-2.0-only
/* What will surprise the owner of a display, though nothing about it is wrong */

#include <linux/input-event-codes.h>

#include "describe/spec.h"
#include "glass/lame.h"

/* systemd-logind, acpid and the kernel's rfkill act on these, from any input device. */
static const struct {
	unsigned int code;
	const char *name, *action;
} system_keys[] = {
	{ KEY_POWER, "KEY_POWER", "shut down" },
	{ KEY_POWER2, "KEY_POWER2", "shut down" },
	{ KEY_RESTART, "KEY_RESTART", "reboot" },
	{ KEY_SLEEP, "KEY_SLEEP", "suspend" },
	{ KEY_SUSPEND, "KEY_SUSPEND", "hibernate" },
	{ KEY_RFKILL, "KEY_RFKILL", "switch their radios" },
	{ KEY_WLAN, "KEY_WLAN", "switch their Wi-Fi" },
	{ KEY_BLUETOOTH, "KEY_BLUETOOTH", "switch their Bluetooth" },
	{ KEY_UWB, "KEY_UWB", "switch their UWB radio" },
	{ KEY_WIMAX, "KEY_WIMAX", "switch their WiMAX radio" },
};

static void note_key(const struct spec *spec, const struct options *options, unsigned int kd)
{
	const char *path = spec->glass.path;
	unsigned int line = spec->glass.parts[KEY_PART(kd)].line;

	if (options->values[OPT_KEYCODES]) {
		path = dashed(option_name(OPT_KEYCODES));
		line = 0;
	}

	for (size_t i = 0; i < ARRAY_SIZE(system_keys); i++)
		if (spec->settings[LC758XX_SET_KEYCODES].numbers[kd - 1] == system_keys[i].code)
			tell(STATUS_OK, path, line,
			     "KD%u is %s, on which most systems %s; to prevent that, give it another code, such as KEY_PROG1",
			     kd, system_keys[i].name, system_keys[i].action);
}

void spec_note_surprises(const struct spec *spec, const struct options *options)
{
	glass_note_lame(&spec->glass);
	for (unsigned int kd = 1; kd <= spec->settings[LC758XX_SET_KEYCODES].count; kd++)
		note_key(spec, options, kd);
}
