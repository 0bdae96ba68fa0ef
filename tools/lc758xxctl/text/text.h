/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TEXT_H
#define LC758XXCTL_TEXT_H

#include "display/display.h"

#define MAX_TEXT	1024
#define UTF8_DEGREE	"\xc2\xb0"

/**
 * struct text - a text that the tool itself draws, one window at a time
 * @display: the display
 * @message: printable ASCII, and UTF8_DEGREE
 * @pos: where the next window starts; 0 at the start of a pass
 * @steps: how long the last window is to stay; 0 if the text stands still
 * @row: the digits, if it goes on digits
 * @attribute: where the driver has that field's message, if it has; "" for dots
 * @area: the segments of those digits or dots
 * @places: if it goes on dots that are in character cells, the first column of each letter
 * @num_places: how many of those there are; 0 for dots without gaps
 * @top: the row of dots where the letters start
 */
struct text {
	struct display *display;
	char message[2 * MAX_TEXT + 1];
	size_t pos;
	unsigned int steps;
	struct lc758xx_row row;
	char attribute[NAME_MAX];
	struct segments area;
	unsigned int places[MAX_COLUMNS], num_places, top;
};

char text_plain_form(unsigned int code);
const char *text_likeness(const char *character, unsigned int code);
int text_transliterate(const char *typed, char message[2 * MAX_TEXT + 1]);

bool text_has_own_digits(const struct text *text, const char *field);
void text_use_digits(struct text *text, const char *field, const char *dir);
bool text_fits_digits(struct text *text);
int text_draw_digits(struct text *text);

int text_use_dots(struct text *text, unsigned int cell_width);
int text_draw_dots(struct text *text);

#endif
