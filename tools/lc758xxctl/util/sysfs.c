// SPDX-License-Identifier: GPL-2.0-only
/* Attributes and device tree properties. Nothing here prints a message. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util/sysfs.h"

const char *sysfs_root(void)
{
	const char *root = getenv("LC758XX_SYSFS");

	return root && *root ? root : "/sys";
}

static int open_in(const char *dir, const char *name, int flags)
{
	char path[PATH_MAX];

	compose(path, sizeof(path), "%s/%s", dir, name);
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

/* Returns 0 or a negative errno. The newline lets an empty value reach the driver. */
int sysfs_set(const char *dir, const char *name, const char *value)
{
	int fd = open_in(dir, name, O_WRONLY | O_TRUNC);
	char line[ATTR_SIZE + 1];
	ssize_t len;
	int err = 0;

	if (fd < 0)
		return -errno;

	compose(line, sizeof(line), "%s\n", value);
	len = write(fd, line, strlen(line));
	if (len < 0)
		err = -errno;
	else if ((size_t)len < strlen(line))
		err = -E2BIG;
	close(fd);

	return err;
}

/* Lists the matches of @pattern below @dir. The caller calls globfree(). */
void sysfs_find(const char *dir, const char *pattern, glob_t *found)
{
	char path[2 * PATH_MAX] = "";

	for (; *dir; dir++)
		append(path, sizeof(path), "%s%c", strchr("*?[\\", *dir) ? "\\" : "", *dir);
	append(path, sizeof(path), "/%s", pattern);

	memset(found, 0, sizeof(*found));
	glob(path, 0, NULL, found);
}

/* One of those matches, less @dir */
const char *sysfs_match(const char *dir, const glob_t *found, size_t index)
{
	return found->gl_pathv[index] + strlen(dir) + 1;
}
