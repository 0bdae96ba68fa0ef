/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_KEPT_H
#define LC758XXCTL_KEPT_H

#include <glob.h>

#include "attach/plan.h"
#include "util/draft.h"

#define KEPT_FOLDER	"/etc/lc758xx"

void kept_list(glob_t *files);
int kept_load(struct request *request, const char *path, char **text);
bool kept_find(const struct tree *board, const struct line *ce, char path[PATH_MAX]);
int kept_draft(struct draft *draft, const struct plan *plan);
void kept_drop(const struct draft *draft);

#endif
