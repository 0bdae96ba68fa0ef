/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PARTS_H
#define LC758XXCTL_PARTS_H

#include "board/tree.h"
#include "glass/glass.h"

/* A name, and what may be added to tell it from another */
#define LABEL_SIZE	(MAX_NAME + sizeof("-d730"))

int make_labels(char labels[][LABEL_SIZE], const struct glass *glass);
void add_parts(struct tree *tree, const struct glass *glass, char labels[][LABEL_SIZE]);

#endif
