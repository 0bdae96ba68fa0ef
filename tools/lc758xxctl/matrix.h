/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_MATRIX_H
#define LC758XXCTL_MATRIX_H

#include "chips.h"
#include "picture.h"

#define MAX_COLUMNS	256
#define MAX_ROWS	64

/* A field of dots. @left and @top are the lowest column and row that have one. */
struct matrix {
	unsigned short d[MAX_ROWS][MAX_COLUMNS];
	unsigned int left, top, width, height;
};

/* Dots to be drawn, with the origin at the top left */
struct image {
	bool lit[MAX_ROWS][MAX_COLUMNS];
	unsigned int width, height;
};

void matrix_add(struct matrix *matrix, unsigned int column, unsigned int row, unsigned int d);
void matrix_from_pins(struct matrix *matrix, const struct wiring *wiring);
unsigned int matrix_dot(const struct matrix *matrix, unsigned int x, unsigned int y);
void matrix_draw(const struct matrix *matrix, const struct image *image, struct picture *dots,
		 struct picture *lit);

#endif
