/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_DESCRIBED_H
#define LC758XXCTL_DESCRIBED_H

#include "board/tree.h"
#include "glass/glass.h"

/* @dir is a display's folder in sysfs. */
bool described_is_attached(const char *dir);
void described_load(struct tree *description, const char *dir);

const struct lc758xx_chip *described_chip(const struct tree *description);
bool described_shares_ce(const struct tree *description);
void described_pinout(const struct tree *description, struct pinout *pinout);
void described_glass(const struct tree *description, struct glass *glass);
void described_dots(const struct tree *description, const struct pinout *pinout,
		    struct glass *glass);

#endif
