// SPDX-License-Identifier: GPL-2.0-only
/* What attach needs of udev, on a system where that runs */

#include <stdlib.h>
#include <unistd.h>

#include "attach/udev.h"
#include "util/program.h"
#include "util/sysfs.h"

#define RULE	"60-lc758xx.rules"

static bool is_running(void)
{
	return !access("/run/udev/control", F_OK);
}

/* Until a new display has its group and its links. A program that udev runs must not wait. */
void udev_wait(void)
{
	char *const argv[] = { "udevadm", "settle", "--timeout=30", NULL };

	if (is_running() && !getenv("DEVPATH") && !program_succeeds(argv))
		note("udev has not finished, so the display may lack its group and its links");
}

void udev_note_missing_rule(void)
{
	static const char *const folders[] = {
		"/etc", "/run", "/usr/local/lib", "/usr/lib", "/lib",
	};

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++)
		if (sysfs_has(folders[i], "udev/rules.d/" RULE))
			return;

	if (is_running())
		note("no boot will bring it back until " RULE " is in /etc/udev/rules.d");
}
