/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_STAGED_H
#define LC758XXCTL_STAGED_H

#include <limits.h>

#include "util/util.h"

/**
 * struct staged_file - the new text of a file, which waits for its turn
 * @path: the file
 * @temp: the name that the text has just before it becomes that file
 * @fd: the text
 * @has_name: it has that name already
 */
struct staged_file {
	char path[PATH_MAX];
	char temp[PATH_MAX + 16];
	int fd;
	bool has_name;
};

/* Whose a file becomes that was not there before */
enum first_owner { OWNER_SELF, OWNER_SUDO_USER };

int staged_write(struct staged_file *staged, const char *path, const char *text,
		 enum first_owner owner);
int staged_commit(const struct staged_file *staged);
void staged_drop(const struct staged_file *staged);

#endif
