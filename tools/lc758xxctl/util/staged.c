// SPDX-License-Identifier: GPL-2.0-only
/*
 * Replaces a file in one step, so that a crash or a full disk leaves the old one whole
 *
 * Where the file system allows it, the new text has no name while it waits, so a process
 * that is killed leaves nothing. Elsewhere, the next save removes what it has left.
 */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/staged.h"

#define OWN_FILES	"/proc/self/fd"

/*
 * The new file takes the old one's owner and mode. The FAT of a boot partition
 * has neither, which is no reason to fail.
 */
static void inherit(int fd, const char *path, enum first_owner owner)
{
	const char *uid = getenv("SUDO_UID"), *gid = getenv("SUDO_GID");
	mode_t mask = umask(0);
	struct stat st;

	umask(mask);
	if (stat(path, &st)) {
		st.st_mode = 0666 & ~mask;
		if (owner == OWNER_SELF || geteuid() || !uid || !gid ||
		    !parse_uint(uid, &st.st_uid) || !parse_uint(gid, &st.st_gid)) {
			st.st_uid = -1;
			st.st_gid = -1;
		}
	}

	if (fchown(fd, st.st_uid, st.st_gid) && fchown(fd, -1, st.st_gid))
		errno = 0;
	fchmod(fd, st.st_mode & 0777);
}

static int fail_to_save(const struct staged_file *staged)
{
	return fail("%s: cannot save: %s", staged->path, strerror(errno));
}

static int open_folder(const struct staged_file *staged, int flags)
{
	char folder[PATH_MAX];

	memcpy(folder, staged->path, sizeof(folder));

	return open(dirname(folder), flags | O_CLOEXEC, 0600);
}

static bool create(struct staged_file *staged)
{
	unlink(staged->temp);
	staged->fd = access(OWN_FILES, F_OK) ? -1 : open_folder(staged, O_TMPFILE | O_WRONLY);
	staged->has_name = staged->fd < 0;
	if (staged->has_name)
		staged->fd = open(staged->temp, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0600);

	return staged->fd >= 0;
}

/* On success, staged_commit() or staged_drop() must follow. */
int staged_write(struct staged_file *staged, const char *path, const char *text,
		 enum first_owner owner)
{
	int ret = 0;

	if (!realpath(path, staged->path))
		compose(staged->path, sizeof(staged->path), "%s", path);
	compose(staged->temp, sizeof(staged->temp), "%s.lc758xx-new", staged->path);

	/* A rename would go through even if the user has made the file read-only. */
	if ((access(staged->path, W_OK) && errno != ENOENT) || !create(staged))
		return fail_to_save(staged);

	inherit(staged->fd, staged->path, owner);
	if (dprintf(staged->fd, "%s", text) < 0 || fsync(staged->fd)) {
		ret = fail_to_save(staged);
		staged_drop(staged);
	}

	return ret;
}

static bool give_name(const struct staged_file *staged)
{
	char own[sizeof(OWN_FILES) + 16];

	compose(own, sizeof(own), OWN_FILES "/%d", staged->fd);

	return staged->has_name ||
	       !linkat(AT_FDCWD, own, AT_FDCWD, staged->temp, AT_SYMLINK_FOLLOW);
}

int staged_commit(const struct staged_file *staged)
{
	int folder, ret;

	if (!give_name(staged) || rename(staged->temp, staged->path)) {
		ret = fail_to_save(staged);
		staged_drop(staged);
		return ret;
	}
	close(staged->fd);

	folder = open_folder(staged, O_RDONLY | O_DIRECTORY);
	if (folder >= 0) {
		fsync(folder);
		close(folder);
	}

	return 0;
}

void staged_drop(const struct staged_file *staged)
{
	close(staged->fd);
	unlink(staged->temp);
}
