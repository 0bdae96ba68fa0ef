// SPDX-License-Identifier: GPL-2.0-only
/* udev: what the udev rule runs. The event is in the environment, where its path stays text. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands/commands.h"

/* A write to uevent would run udev's rules, so that stays with root. */
static bool is_for_the_group(const char *path, const struct stat *st)
{
	return S_ISREG(st->st_mode) && (st->st_mode & 0200) &&
	       strcmp(strrchr(path, '/'), "/uevent");
}

/* An attribute may go at any time, with its trigger or its display. */
static int share_file(const char *path, gid_t group)
{
	struct stat st;

	if (lstat(path, &st) || !is_for_the_group(path, &st))
		return 0;
	if ((chown(path, -1, group) || chmod(path, st.st_mode | 0020)) && errno != ENOENT)
		return fail_about(path, "%s", strerror(errno));

	return 0;
}

static int share_matches(const char *dir, const char *pattern, gid_t group)
{
	glob_t files;
	int ret = 0;

	sysfs_find(dir, pattern, &files);
	for (size_t i = 0; i < files.gl_pathc; i++)
		if (share_file(files.gl_pathv[i], group))
			ret = STATUS_SYSTEM;
	globfree(&files);

	return ret;
}

/* The group of the display's device file. It is root's until udev has set that file up. */
static gid_t find_group(const char *dir)
{
	struct stat st = {};
	char path[PATH_MAX];
	glob_t displays;

	sysfs_find(dir, "device/misc/lc758xx*", &displays);
	if (displays.gl_pathc) {
		compose(path, sizeof(path), "/dev%s", strrchr(displays.gl_pathv[0], '/'));
		stat(path, &st);
	}
	globfree(&displays);

	return st.st_gid;
}

/* Opens the attributes of an icon, or of a display and all its icons, to the display's group. */
static int share(const char *devpath, bool is_display)
{
	static const char *const patterns[] = { "*", "digits-*/*", "device/leds/*/*" };
	size_t count = is_display ? ARRAY_SIZE(patterns) : 1;
	char dir[PATH_MAX];
	gid_t group;
	int ret = 0;

	compose(dir, sizeof(dir), "%s%s", sysfs_root(), devpath);
	group = find_group(dir);
	for (size_t i = 0; group && i < count; i++)
		if (share_matches(dir, patterns[i], group))
			ret = STATUS_SYSTEM;

	return ret;
}

/* udev shows a program's messages only while it is being debugged. */
static void tell_the_kernels_log(void)
{
	int log = open("/dev/kmsg", O_WRONLY | O_CLOEXEC);

	if (log >= 0)
		dup2(log, STDERR_FILENO);
}

int cmd_udev(struct display *display, const struct options *options)
{
	const char *subsystem = getenv("SUBSYSTEM"), *devpath = getenv("DEVPATH");

	if (!subsystem || !devpath)
		return reject("only udev runs this command, with SUBSYSTEM and DEVPATH set");

	tell_the_kernels_log();
	if (strcmp(subsystem, "gpio"))
		return share(devpath, !strcmp(subsystem, "misc"));

	/* A kept display whose controller has not come yet is no fault of this device. */
	cmd_restore(display, options);

	return 0;
}
