/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_ATTACHED_H
#define LC758XXCTL_ATTACHED_H

#include <limits.h>

#include "attach/request.h"
#include "board/line.h"

/* The first line of a note, before the request */
#define ORIGIN_LINE	"# origin %x\n"

/**
 * struct attached - a display that is attached now
 * @next: the next of all, or NULL
 * @dir: its folder in sysfs
 * @path: its device file
 * @description: what the kernel was given
 * @request: what that was made from, which is its note; empty if this tool has not made it
 * @origin: the fingerprint of its kept file, as that was when it last had a say in the display
 */
struct attached {
	struct attached *next;
	char dir[PATH_MAX];
	char path[NAME_MAX];
	struct tree description;
	struct request request;
	u32 origin;
};

const struct attached *attached_displays(void);
const struct attached *attached_on(const struct line *ce);
const struct attached *attached_from(u32 origin);
const struct attached *attached_at(const char *dir);
bool attached_has(const struct attached *display, const struct line *line);

#endif
