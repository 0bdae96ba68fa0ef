/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TEXT_H
#define LC758XXCTL_TEXT_H

#include "display/display.h"
#include "util/spelling.h"

/**
 * struct window - as much of a message as a field shows at one time
 * @lit: its segments
 * @next: where the next window starts; 0 after the last of a pass
 * @steps: how long it stays; 0 if the whole message fits
 * @cuts_a_number: of the first window, that it must not stay for good
 */
struct window {
	struct segments lit;
	size_t next;
	unsigned int steps;
	bool cuts_a_number;
};

/**
 * struct text_field - a row of digits, or the matrix
 * @display: the display
 * @folder: of its attributes, with the slash; "" for the main field
 * @attribute: where the driver has its message, if it has; %MATRIX_FIELD for dots
 * @driver_draws: the driver has these very digits
 * @area: its segments
 * @row: the digits
 * @dots: the dots, or NULL
 * @places: if the dots are in character cells, the first column of each letter
 * @num_places: how many of those there are; 0 for dots without gaps
 * @top: the row of dots where the letters start
 */
struct text_field {
	struct display *display;
	char folder[MAX_FIELD + 16];
	char attribute[NAME_MAX];
	bool driver_draws;
	struct segments area;
	struct lc758xx_row row;
	const struct dots *dots;
	unsigned int places[MAX_COLUMNS], num_places, top;
};

bool digits_are_own(const struct text_field *field, const char *name);
void digits_use(struct text_field *field, const char *name);
int digits_window(struct text_field *field, const char *message, size_t pos, struct window *window);

int matrix_use(struct text_field *field, unsigned int cell_width);
void matrix_window(const struct text_field *field, const char *message, size_t pos,
		   struct window *window);

#endif
