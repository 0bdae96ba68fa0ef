// SPDX-License-Identifier: GPL-2.0-only
/* identify: shows trials on the glass, asks what blinked, and prints the layout that answers */

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"
#include "commands/next.h"
#include "display/takeover.h"
#include "identify/steps.h"

#define DEFAULT_STEP_MS	250
#define MAX_STEP_MS	500

static const char intro[] =
	"Watch the glass during each trial, which takes a few seconds. Then say whether any\n"
	"part of it blinked, which means that it went on and off several times. A glass that\n"
	"lights up once and stays so has not blinked. Many trials are meant to show nothing,\n"
	"and some come twice. There are 40 at most. Answer y or n, r to see the trial again,\n"
	"s if you cannot tell, or q to stop. The trials can switch whatever is on the ports.\n";

static int find_trial_file(const struct display *display, char path[PATH_MAX])
{
	compose(path, PATH_MAX, "%s/kernel/debug/lc758xx%s/trial", sysfs_root(),
		strrchr(display->path, '/'));
	if (!access(path, W_OK))
		return 0;

	if (errno != ENOENT)
		return fail("%s: %s; identify needs root", path, strerror(errno));

	return fail_about(path,
			  "%s; run 'mount -t debugfs none /sys/kernel/debug', and see that the driver has CONFIG_LC758XX_DEBUGFS",
			  strerror(errno));
}

/* A chip's name stands for all of its layouts, unless it asks for the longer frames. */
static bool is_meant(const char *name, const struct layout *named, const struct layout *known)
{
	if (strcmp(known->file.name, named->file.name))
		return false;

	return !strcasestr(name, FULL_SUFFIX) ||
	       lc758xx_layout_bits(known->file.formats->layouts) ==
	       lc758xx_layout_bits(named->file.formats->layouts);
}

/* Takes all known layouts, or those of the chip @name. A neighbour on the same CE gets no trial. */
static int gather(const struct display *display, const char *name, struct suspects *suspects)
{
	static struct layout named, known[MAX_FAMILIES];
	int ret = name ? layout_find(&named, name) : 0;

	for (unsigned int n = 0; !ret && n < MAX_FAMILIES && !layout_known(&known[n], n); n++) {
		const struct lc758xx_chip *chip = &known[n].file.chip;

		if (name && !is_meant(name, &named, &known[n]))
			continue;

		if (display_neighbour_has(display, chip->address))
			note("leaving out the %s, as another display on this bus has its address",
			     chip->name);
		else
			ret = suspects_add(suspects, &known[n]);
	}

	return ret || !suspects->count ? STATUS_INPUT : 0;
}

int cmd_identify(struct display *display, const struct options *options)
{
	const struct pinout *pinout = &display->pinout;
	struct owner owner = { .step_ms = DEFAULT_STEP_MS };
	const struct layout *found = NULL;
	static struct suspects suspects;
	struct takeover takeover;
	struct wishes wishes;
	int ret;

	if (option_uint(options, OPT_STEP, 0, MAX_STEP_MS, &owner.step_ms) ||
	    gather(display, options->values[OPT_CHIP], &suspects))
		return STATUS_INPUT;

	ret = find_trial_file(display, owner.path);
	if (ret)
		return ret;

	wishes.ports = lc758xx_port_pins(&pinout->setup);
	wishes.lamps = options->values[OPT_SKIP_LAMPS] ? 0 : wishes.ports;
	wishes.other_duty = pinout->format->dt;

	ret = takeover_begin(&takeover, display);
	if (ret)
		return ret;

	fputs(intro, stderr);
	ret = display_light_alone(display, 0);
	if (!ret)
		ret = identify(&suspects, &wishes, &owner, &found);

	ret = takeover_end(&takeover, ret);
	if (found)
		print_next_for_printed(display->dir, &found->file.chip);

	return ret;
}
