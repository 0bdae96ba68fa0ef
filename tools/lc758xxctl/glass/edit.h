/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_EDIT_H
#define LC758XXCTL_EDIT_H

#include "glass/read.h"

/**
 * struct glass_edit - a glass file that map is filling in
 * @text: the whole file, decoded; allocated
 * @header: how its rows are written
 * @glass: what the text says
 */
struct glass_edit {
	char *text;
	struct header header;
	struct glass glass;
};

int glass_edit_adopt(struct glass_edit *edit, const char *path, char *text);
int glass_edit_put(struct glass_edit *edit, unsigned int d, const struct meaning *meaning);
int glass_edit_forget(struct glass_edit *edit, unsigned int d);
int glass_edit_start(struct glass_edit *edit, const char *path, const struct pinout *pinout);
int glass_edit_load(struct glass_edit *edit, const char *path, const struct pinout *pinout);
int glass_edit_save(const struct glass_edit *edit);

#endif
