/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_LINES_H
#define LC758XXCTL_LINES_H

#include "attach/attached.h"

/* The end of a message that refuses one of those */
#define STAYS_WITH_THE_TREE \
	"SPI, supplies, clocks and consumers of the ports stay with the device tree; see 'lc758xxctl overlay'"

int lines_find_one(struct line *line, const struct tree *board, const struct options *options,
		   enum option_id id);
int lines_find(struct line lines[NUM_LINES], const struct tree *board,
	       const struct options *options, const struct attached *replaced);

#endif
