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

#include "util/draft.h"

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

static int fail_to_save(const struct draft *draft)
{
	return fail("%s: cannot save: %s", draft->path, strerror(errno));
}

static int open_folder(const struct draft *draft, int flags)
{
	char folder[PATH_MAX];

	memcpy(folder, draft->path, sizeof(folder));

	return open(dirname(folder), flags | O_CLOEXEC, 0600);
}

static bool create(struct draft *draft)
{
	unlink(draft->temp);
	draft->fd = access(OWN_FILES, F_OK) ? -1 : open_folder(draft, O_TMPFILE | O_WRONLY);
	draft->has_name = draft->fd < 0;
	if (draft->has_name)
		draft->fd = open(draft->temp, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0600);

	return draft->fd >= 0;
}

/* On success, draft_commit() or draft_drop() must follow. */
int draft_write(struct draft *draft, const char *path, const char *text, enum first_owner owner)
{
	int ret = 0;

	if (!realpath(path, draft->path))
		compose(draft->path, sizeof(draft->path), "%s", path);
	compose(draft->temp, sizeof(draft->temp), "%s.lc758xx-new", draft->path);

	/* A rename would go through even if the user has made the file read-only. */
	if ((access(draft->path, W_OK) && errno != ENOENT) || !create(draft))
		return fail_to_save(draft);

	inherit(draft->fd, draft->path, owner);
	if (dprintf(draft->fd, "%s", text) < 0 || fsync(draft->fd)) {
		ret = fail_to_save(draft);
		draft_drop(draft);
	}

	return ret;
}

static bool give_name(const struct draft *draft)
{
	char own[sizeof(OWN_FILES) + 16];

	compose(own, sizeof(own), OWN_FILES "/%d", draft->fd);

	return draft->has_name || !linkat(AT_FDCWD, own, AT_FDCWD, draft->temp, AT_SYMLINK_FOLLOW);
}

int draft_commit(const struct draft *draft)
{
	int folder, ret;

	if (!give_name(draft) || rename(draft->temp, draft->path)) {
		ret = fail_to_save(draft);
		draft_drop(draft);
		return ret;
	}
	close(draft->fd);

	folder = open_folder(draft, O_RDONLY | O_DIRECTORY);
	if (folder >= 0) {
		fsync(folder);
		close(folder);
	}

	return 0;
}

void draft_drop(const struct draft *draft)
{
	close(draft->fd);
	unlink(draft->temp);
}
