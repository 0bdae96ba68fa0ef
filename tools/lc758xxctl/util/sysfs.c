// SPDX-License-Identifier: GPL-2.0-only
/* Attributes and device tree properties. Nothing here prints a message. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util/sysfs.h"

/* The folder of sysfs_hold(), with a slash at the end of its path */
static struct {
	char path[PATH_MAX];
	int fd;
} held = { .fd = -1 };

const char *sysfs_root(void)
{
	const char *root = getenv("LC758XX_SYSFS");

	return root && *root ? root : "/sys";
}

/*
 * From now on, a path below @dir leads into the very folder that has this name now. Once its
 * device is gone, nothing is found there, even if another device has taken the name.
 */
void sysfs_hold(const char *dir)
{
	sysfs_release();
	compose(held.path, sizeof(held.path), "%s/", dir);
	held.fd = open(dir, O_PATH | O_CLOEXEC);
}

void sysfs_release(void)
{
	if (held.fd >= 0)
		close(held.fd);
	held.fd = -1;
}

static int open_in(const char *dir, const char *name, int flags)
{
	size_t len = strlen(held.path);
	char path[PATH_MAX];

	compose(path, sizeof(path), "%s/%s", dir, name);
	if (held.fd >= 0 && !strncmp(path, held.path, len))
		return openat(held.fd, path + len + strspn(path + len, "/"), flags);

	return open(path, flags);
}

bool sysfs_has(const char *dir, const char *name)
{
	int fd = open_in(dir, name, O_PATH);

	if (fd < 0)
		return false;

	close(fd);
	return true;
}

/* Returns the number of bytes, or -1. */
ssize_t sysfs_read(const char *dir, const char *name, void *buf, size_t size)
{
	int fd = open_in(dir, name, O_RDONLY);
	ssize_t len, done = 0;

	if (fd < 0)
		return -1;

	/* A property comes one page at a time. */
	do {
		len = read(fd, (char *)buf + done, size - done);
		done += len;
	} while (len > 0 && (size_t)done < size);
	close(fd);

	return len < 0 ? -1 : done;
}

/* Reads a string, less its newline. Returns false if there is no such attribute. */
bool sysfs_get(const char *dir, const char *name, char *value, size_t size)
{
	ssize_t len = sysfs_read(dir, name, value, size - 1);

	if (len > 0 && value[len - 1] == '\n')
		len--;
	value[len < 0 ? 0 : len] = '\0';

	return len >= 0;
}

bool sysfs_get_uint(const char *dir, const char *name, unsigned int *value)
{
	char text[16];

	return sysfs_get(dir, name, text, sizeof(text)) && parse_uint(text, value);
}

/* Returns 0 or a negative errno. */
int sysfs_write(const char *dir, const char *name, const void *buf, size_t size)
{
	int fd = open_in(dir, name, O_WRONLY | O_TRUNC);
	ssize_t len;
	int err = 0;

	if (fd < 0)
		return -errno;

	len = write(fd, buf, size);
	if (len < 0)
		err = -errno;
	else if ((size_t)len < size)
		err = -E2BIG;
	close(fd);

	return err;
}

/* The same for a string. The newline lets an empty value reach the driver. */
int sysfs_set(const char *dir, const char *name, const char *value)
{
	char line[ATTR_SIZE + 1];

	compose(line, sizeof(line), "%s\n", value);

	return sysfs_write(dir, name, line, strlen(line));
}

/* Lists the matches of @pattern below @dir. The caller calls globfree(). */
void sysfs_find(const char *dir, const char *pattern, glob_t *found)
{
	char path[2 * PATH_MAX] = "";

	for (const char *c = dir; *c; c++)
		append(path, sizeof(path), "%s%c", strchr("*?[\\", *c) ? "\\" : "", *c);
	append(path, sizeof(path), "/%s", pattern);

	memset(found, 0, sizeof(*found));
	glob(path, 0, NULL, found);

	/* glob() goes by the name, and so may have looked into the successor of a held folder. */
	if (held.fd >= 0 && found->gl_pathc && !sysfs_has(dir, sysfs_match(dir, found, 0))) {
		globfree(found);
		memset(found, 0, sizeof(*found));
	}
}

/* One of those matches, less @dir */
const char *sysfs_match(const char *dir, const glob_t *found, size_t index)
{
	return found->gl_pathv[index] + strlen(dir) + 1;
}
