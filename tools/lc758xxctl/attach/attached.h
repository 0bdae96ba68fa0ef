/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_ATTACHED_H
#define LC758XXCTL_ATTACHED_H

#include <limits.h>

#include "attach/request.h"
#include "board/line.h"

/**
 * struct attached - a display that is attached now
 * @next: the next of all, or NULL
 * @dir: its folder in sysfs
 * @path: its device file
 * @description: what the kernel was given
 * @request: what that was made from, which is its note; empty if this tool has not made it
 */
struct attached {
	struct attached *next;
	char dir[PATH_MAX];
	char path[NAME_MAX];
	struct tree description;
	struct request request;
};

const struct attached *attached_displays(void);
const struct attached *attached_on(const struct line *ce);
const struct attached *attached_at(const char *dir);
bool attached_has(const struct attached *display, const struct line *line);

#endif
