// SPDX-License-Identifier: GPL-2.0-only
/* The place of a text, alike for the driver's digits, those of a glass file, and dots */

#include <string.h>

#include "display/turn.h"
#include "pixels/font.h"
#include "text/field.h"

static int reject_field(const struct display *display, const char *typed)
{
	const char *name = "";
	char list[256] = "";

	while ((name = glass_next_field(&display->glass, ROLE_STROKE, name)))
		append(list, sizeof(list), " %s", name);

	if (!*list)
		return reject("--field %s: this glass has no named field", typed);

	return reject("%s%s: --field must be one of:%s", *typed ? "no field " : "no main field",
		      typed, list);
}

/* @typed is the value of --field, or NULL. @cell_width is 0 unless that was given too. */
int field_choose(struct text_field *field, struct display *display, const char *typed,
		 unsigned int cell_width)
{
	/* A glass that has both takes its text on the dots, unless --field is given. */
	bool on_dots = cell_width || (display->glass.dots.height >= FONT_HEIGHT && !typed);
	char name[MAX_FIELD + 2];
	bool own_digits;

	if (!typed)
		typed = "";
	glass_field_name(typed, name);
	if (*typed)
		compose(field->folder, sizeof(field->folder), "digits-%s/", name);
	compose(field->attribute, sizeof(field->attribute), "%smessage", field->folder);
	field->display = display;

	own_digits = (*name || !*typed) && digits_are_own(field, name);
	if (!on_dots && (own_digits || sysfs_has(display->dir, field->attribute))) {
		field->driver_draws = !own_digits;
		digits_use(field, name);
		return 0;
	}

	if (*typed || (!display->glass.dots.width &&
		       glass_next_field(&display->glass, ROLE_STROKE, "")))
		return reject_field(display, typed);

	compose(field->attribute, sizeof(field->attribute), "%s", MATRIX_FIELD);

	return matrix_use(field, cell_width);
}

/* Draws nothing. Only the window at 0 can be refused. */
int field_window(struct text_field *field, const char *message, size_t pos, struct window *window)
{
	memset(window, 0, sizeof(*window));
	if (!field->dots)
		return digits_window(field, message, pos, window);

	matrix_window(field, message, pos, window);

	return 0;
}

int field_read(const struct text_field *field, struct content *content)
{
	struct segments picture;
	int ret;

	memset(content, 0, sizeof(*content));
	sysfs_get(field->display->dir, field->attribute, content->message,
		  sizeof(content->message));
	if (*content->message)
		return 0;

	ret = display_read(field->display, &picture);
	if (ret)
		return ret;

	for (size_t i = 0; i < sizeof(picture.bytes); i++)
		content->lit.bytes[i] = picture.bytes[i] & field->area.bytes[i];

	return 0;
}

int field_write(const struct text_field *field, const struct content *content)
{
	int ret;

	if (*content->message)
		return display_set(field->display, field->attribute, content->message);

	ret = display_stop_message(field->display, field->attribute);
	if (ret)
		return ret;

	return display_change(field->display, &field->area, &content->lit);
}

bool content_is_same(const struct content *a, const struct content *b)
{
	return !strcmp(a->message, b->message) && !memcmp(&a->lit, &b->lit, sizeof(a->lit));
}

/* The driver's own pace of scrolling */
void field_get_pace(const struct text_field *field, unsigned int *step_ms)
{
	char name[NAME_MAX];

	compose(name, sizeof(name), "%sscroll_step_ms", field->folder);
	sysfs_get_uint(field->display->dir, name, step_ms);
}

int field_set_pace(const struct text_field *field, unsigned int step_ms)
{
	char name[NAME_MAX], value[16];

	compose(name, sizeof(name), "%sscroll_step_ms", field->folder);
	compose(value, sizeof(value), "%u", step_ms);

	return display_set(field->display, name, value);
}
