/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_KEPT_H
#define LC758XXCTL_KEPT_H

#include <glob.h>

#include "attach/plan.h"
#include "util/staged.h"

/**
 * struct kept - a kept file
 * @path: its path
 * @text: its text, decoded
 * @parsed: a copy of that, into which @request points
 * @request: what it asks for
 * @fingerprint: that of @text
 */
struct kept {
	char path[PATH_MAX];
	char *text, *parsed;
	struct request request;
	u32 fingerprint;
};

void kept_list(glob_t *files);
int kept_load(struct kept *kept, const char *path, const struct tree *board);
void kept_free(struct kept *kept);
bool kept_find(struct kept *kept, const struct tree *board, const struct line *ce, u32 origin);
bool kept_find_for(struct kept *kept, const struct plan *plan);
int kept_stage(struct staged_file *staged, const struct plan *plan);
void kept_drop(const struct staged_file *staged);

#endif
