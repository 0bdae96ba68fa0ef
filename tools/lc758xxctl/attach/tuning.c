// SPDX-License-Identifier: GPL-2.0-only
/*
 * The settings of an attached display as its owner has tuned them in sysfs
 *
 * A setting that was never given and has its default is not tuned. So it
 * follows the default of a new layout, a new oscillator or a later release.
 */

#include <stdlib.h>

#include "attach/tuning.h"
#include "describe/spec.h"
#include "display/described.h"
#include "display/display.h"

/* A layout file does not say whether a frame can go alone, so only the driver's tables allow it. */
static bool sends_all_by_default(const struct display *display)
{
	const struct lc758xx_chip *chip = described_chip(&display->description);
	const struct tree_node *root = display->description.root;
	const struct lc758xx_format *formats = chip->formats;

	if (node_get(root, "firmware-name"))
		return true;
	if (node_get(root, option_setting(OPT_PWM)->property))
		formats = lc758xx_fullest(chip);

	return lc758xx_find_duty(formats, display->pinout.format->commons)->together;
}

static bool is_tuned(const struct display *display, enum option_id id, unsigned int number)
{
	const struct tree_node *root = display->description.root;
	unsigned int oscillator_hz = node_cell(root, option_setting(OPT_OSCILLATOR)->property, 0);

	if (node_get(root, option_setting(id)->property))
		return true;
	if (id == OPT_FULL_UPDATES)
		return number != sends_all_by_default(display);

	return number != setting_default(display->pinout.setup.chip, oscillator_hz, id);
}

/* Gives each setting's value as its option takes it, or "". */
int tuning_read(const struct attached *attached, char tuned[LC758XX_MAX_SETTINGS][TUNED_SIZE])
{
	struct display *display = zalloc(sizeof(*display));
	int ret = display_open(display, attached->path, false, NULL);

	for (unsigned int n = 0; !ret && n < lc758xx_num_settings; n++) {
		const char *attribute = lc758xx_settings[n].attribute;

		if (!attribute || !sysfs_get(attached->dir, attribute, tuned[n], TUNED_SIZE) ||
		    !is_tuned(display, OPT_SETTINGS + n, duty_parse(tuned[n])))
			*tuned[n] = '\0';
	}

	if (!ret)
		display_close(display);
	free(display);

	return ret;
}
