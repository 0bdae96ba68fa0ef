// SPDX-License-Identifier: GPL-2.0-only
/* Which D number lights which dot */

#include <string.h>

#include "matrix.h"

static void extend(unsigned int *first, unsigned int *count, unsigned int n)
{
	if (!*count)
		*first = n;

	if (n < *first) {
		*count += *first - n;
		*first = n;
	} else if (n >= *first + *count) {
		*count = n - *first + 1;
	}
}

void matrix_add(struct matrix *matrix, unsigned int column, unsigned int row, unsigned int d)
{
	matrix->d[row][column] = d;
	extend(&matrix->left, &matrix->width, column);
	extend(&matrix->top, &matrix->height, row);
}

/* One column for each pin that drives the glass, and one row for each common */
void matrix_from_pins(struct matrix *matrix, const struct wiring *wiring)
{
	for (unsigned int d = 1; d <= wiring_segments(wiring); d++)
		if (!wiring_other_use(wiring, d))
			matrix_add(matrix, (d - 1) / wiring->format->commons,
				   wiring_common(wiring, d) - 1, d);
}

unsigned int matrix_dot(const struct matrix *matrix, unsigned int x, unsigned int y)
{
	return matrix->d[matrix->top + y][matrix->left + x];
}

/* Fills @dots with every dot of the matrix, and @lit with those that @image lights. */
void matrix_draw(const struct matrix *matrix, const struct image *image, struct picture *dots,
		 struct picture *lit)
{
	memset(dots, 0, sizeof(*dots));
	memset(lit, 0, sizeof(*lit));

	for (unsigned int y = 0; y < matrix->height; y++) {
		for (unsigned int x = 0; x < matrix->width; x++) {
			picture_set(dots, matrix_dot(matrix, x, y), true);
			picture_set(lit, matrix_dot(matrix, x, y), image->lit[y][x]);
		}
	}
}
