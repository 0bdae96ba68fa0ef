// SPDX-License-Identifier: GPL-2.0-only
/* Replaces a file in one step, so that a crash or a full disk leaves the old one whole */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/draft.h"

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

static int fail_to_save(const struct draft *draft)
{
	return fail("%s: cannot save: %s", draft->path, strerror(errno));
}

/* On success, draft_commit() or draft_drop() must follow. */
int draft_write(struct draft *draft, const char *path, const char *text, enum first_owner owner)
{
	int fd, ret = 0;

	if (!realpath(path, draft->path))
		compose(draft->path, sizeof(draft->path), "%s", path);
	compose(draft->temp, sizeof(draft->temp), "%s.XXXXXX", draft->path);

	/* A rename would go through even if the user has made the file read-only. */
	if (access(draft->path, W_OK) && errno != ENOENT)
		return fail_to_save(draft);

	fd = mkstemp(draft->temp);
	if (fd < 0)
		return fail_to_save(draft);

	inherit(fd, draft->path, owner);
	if (dprintf(fd, "%s", text) < 0 || fsync(fd)) {
		ret = fail_to_save(draft);
		draft_drop(draft);
	}
	close(fd);

	return ret;
}

int draft_commit(const struct draft *draft)
{
	char folder[PATH_MAX];
	int fd, ret;

	if (rename(draft->temp, draft->path)) {
		ret = fail_to_save(draft);
		draft_drop(draft);
		return ret;
	}

	memcpy(folder, draft->path, sizeof(folder));
	fd = open(dirname(folder), O_RDONLY | O_DIRECTORY);
	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}

	return 0;
}

void draft_drop(const struct draft *draft)
{
	unlink(draft->temp);
}
