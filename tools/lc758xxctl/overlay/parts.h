/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PARTS_H
#define LC758XXCTL_PARTS_H

#include "glass/glass.h"

/* A name, and what may be added to tell it from another */
#define LABEL_SIZE	(MAX_NAME + sizeof("-d730"))

void print_string(const char *s);
void print_cells(const unsigned int *cells, unsigned int count);
void print_address_cells(const char *indent);
int make_labels(char labels[][LABEL_SIZE], const struct glass *glass);
void print_dots(const struct glass *glass);
void print_parts(const struct glass *glass, char labels[][LABEL_SIZE]);

#endif
