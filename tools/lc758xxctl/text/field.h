/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_FIELD_H
#define LC758XXCTL_FIELD_H

#include "text/text.h"

/* What a field shows: the driver's message, or else these segments */
struct content {
	char message[ATTR_SIZE];
	struct segments lit;
};

int field_choose(struct text_field *field, struct display *display, const char *typed,
		 unsigned int cell_width);
int field_window(struct text_field *field, const char *message, size_t pos, struct window *window);

int field_read(const struct text_field *field, struct content *content);
int field_write(const struct text_field *field, const struct content *content);
bool content_is_same(const struct content *a, const struct content *b);

void field_get_pace(const struct text_field *field, unsigned int *step_ms);
int field_set_pace(const struct text_field *field, unsigned int step_ms);

#endif
