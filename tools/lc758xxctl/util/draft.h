/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_DRAFT_H
#define LC758XXCTL_DRAFT_H

#include <limits.h>

#include "util/util.h"

/* The new text of the file @path, which waits beside it as @temp */
struct draft {
	char path[PATH_MAX];
	char temp[PATH_MAX + 8];
};

/* Whose a file becomes that was not there before */
enum first_owner { OWNER_SELF, OWNER_SUDO_USER };

int draft_write(struct draft *draft, const char *path, const char *text, enum first_owner owner);
int draft_commit(const struct draft *draft);
void draft_drop(const struct draft *draft);

#endif
