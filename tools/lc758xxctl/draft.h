/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_DRAFT_H
#define LC758XXCTL_DRAFT_H

#include "glassfile.h"

/**
 * struct draft - a glass file that map is filling in
 * @text: the whole file, decoded; allocated
 * @header: how its rows are written
 * @glass: what the text says
 */
struct draft {
	char *text;
	struct header header;
	struct glass glass;
};

int draft_adopt(struct draft *draft, const char *path, char *text);
int draft_answer(struct draft *draft, unsigned int d, const char *answer);
int draft_load(struct draft *draft, const char *path, const struct wiring *wiring);
int draft_save(const struct draft *draft);

#endif
