/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_NAMES_H
#define LC758XXCTL_NAMES_H

#include "board/line.h"

int line_parse(struct line *line, const struct tree *tree, const char *option, const char *text,
	       const char *controller);

#endif
