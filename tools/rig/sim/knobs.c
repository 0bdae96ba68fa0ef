// SPDX-License-Identifier: GPL-2.0-only
/* The folder of the knobs, and the one knob that all parts share. */

#include "sim.h"

struct dentry *sim_debugfs;

static atomic_t fail_nth;
static bool keeps_failing;

/*
 * Every part asks this before it grants or does a thing. "fail_nth" picks the one
 * to fail, and with "keeps_failing" all do.
 */
int sim_maybe_fail(void)
{
	if (keeps_failing || !atomic_dec_if_positive(&fail_nth))
		return -EIO;

	return 0;
}

void sim_knobs_init(void)
{
	sim_debugfs = debugfs_create_dir("sim", NULL);
	debugfs_create_atomic_t("fail_nth", 0600, sim_debugfs, &fail_nth);
	debugfs_create_bool("keeps_failing", 0600, sim_debugfs, &keeps_failing);
}
