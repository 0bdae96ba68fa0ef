// SPDX-License-Identifier: GPL-2.0-only
/* Borrows a display, and gives it back as it was */

#include <stdlib.h>
#include <string.h>

#include "display/takeover.h"
#include "display/turn.h"
#include "terminal/terminal.h"

/* @neutral is the value with which the glass shows just the bitmap. */
static const struct {
	const char *pattern, *neutral;
} kinds[] = {
	{ "message", "\n" },
	{ FIELD_MESSAGES, "\n" },
	{ "blank", "0\n" },
	{ "power_save", "0\n" },
	{ "blink", "\n" },
};

/* What else a display loses when it starts again. The duty changes the meaning of others. */
static const char *const lasting[] = {
	"duty", "bias", "contrast", "ports", "frame_rate_hz", "blink_period_ms", "refresh_ms",
	"full_updates", "map_seg7", "map_seg14", "align", "scroll_step_ms", "digits-*/align",
	"digits-*/scroll_step_ms",
};

/* What an attribute holds, byte for byte; the size is negative if it cannot be read */
struct contents {
	char bytes[ATTR_SIZE];
	ssize_t size;
};

/**
 * struct saved_attribute - an attribute as it was
 * @name: its name
 * @value: what it is to hold at the end
 * @neutral: what it holds meanwhile, or NULL
 * @is_newer: @value is a message that another program has written meanwhile
 */
struct saved_attribute {
	char name[NAME_MAX];
	struct contents value;
	const char *neutral;
	bool is_newer;
};

static void read_value(const struct takeover *takeover, const char *name, struct contents *value)
{
	value->size = sysfs_read(takeover->display->dir, name, value->bytes, sizeof(value->bytes));
}

static void save_attributes(struct takeover *takeover, const char *pattern, const char *neutral)
{
	const char *dir = takeover->display->dir;
	glob_t found;

	sysfs_find(dir, pattern, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct saved_attribute saved = { .neutral = neutral };

		compose(saved.name, sizeof(saved.name), "%s", sysfs_match(dir, &found, i));
		read_value(takeover, saved.name, &saved.value);
		if (saved.value.size < 0)
			continue;

		takeover->saved = grow(takeover->saved, takeover->count + 1, sizeof(saved));
		takeover->saved[takeover->count++] = saved;
	}
	globfree(&found);
}

/* Writes only what differs, and goes on after an error so as to restore all it can. */
static int apply(const struct takeover *takeover, bool neutral)
{
	struct contents now;
	int ret = 0;

	for (size_t i = 0; i < takeover->count; i++) {
		const struct saved_attribute *saved = &takeover->saved[i];
		const char *bytes = neutral ? saved->neutral : saved->value.bytes;
		ssize_t size = neutral ? (ssize_t)strlen(bytes) : saved->value.size;

		read_value(takeover, saved->name, &now);
		if (now.size < 0 || (now.size == size && !memcmp(now.bytes, bytes, size)))
			continue;
		if (display_store(takeover->display, saved->name, bytes, size))
			ret = STATUS_SYSTEM;
	}

	return ret;
}

/* Other processes of the tool are refused meanwhile, but nothing keeps an echo out. */
static void adopt_newer_messages(const struct takeover *takeover)
{
	struct contents now;

	for (size_t i = 0; i < takeover->count; i++) {
		struct saved_attribute *saved = &takeover->saved[i];

		read_value(takeover, saved->name, &now);
		saved->is_newer = strstr(saved->name, "message") && now.size > 1;
		if (saved->is_newer)
			saved->value = now;
	}
}

static int redraw_newer_messages(const struct takeover *takeover)
{
	int ret = 0;

	for (size_t i = 0; !ret && i < takeover->count; i++) {
		const struct saved_attribute *saved = &takeover->saved[i];

		if (saved->is_newer)
			ret = display_store(takeover->display, saved->name, saved->value.bytes,
					    saved->value.size);
	}

	return ret;
}

static int save(struct takeover *takeover, const struct display *display, bool everything)
{
	struct turn turn = turn_of_all(display);
	int ret;

	ret = display_claim(display);
	if (ret)
		return ret;

	ret = turn_borrow(&turn);
	if (!ret)
		ret = display_read(display, &takeover->picture);
	if (ret)
		return ret;

	takeover->display = display;
	takeover->saved = NULL;
	takeover->count = 0;
	for (size_t i = 0; everything && i < ARRAY_SIZE(lasting); i++)
		save_attributes(takeover, lasting[i], NULL);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		save_attributes(takeover, kinds[i].pattern, kinds[i].neutral);

	return 0;
}

/* Changes nothing. takeover_restore() or takeover_forget() follows. */
int takeover_remember(struct takeover *takeover, const struct display *display)
{
	return save(takeover, display, true);
}

void takeover_forget(const struct takeover *takeover)
{
	free(takeover->saved);
}

int takeover_restore(const struct takeover *takeover)
{
	int ret;

	/* The picture goes over the older messages, as it did, and under the newer ones. */
	adopt_newer_messages(takeover);
	ret = apply(takeover, false);
	if (display_write(takeover->display, &takeover->picture) || redraw_newer_messages(takeover))
		ret = STATUS_SYSTEM;
	takeover_forget(takeover);

	return ret;
}

/* On success, signals are held until takeover_end(). */
int takeover_begin(struct takeover *takeover, const struct display *display)
{
	int ret;

	ret = save(takeover, display, false);
	if (ret)
		return ret;

	terminal_hold_signals();
	ret = apply(takeover, true);

	return ret ? takeover_end(takeover, ret) : 0;
}

/* Returns @status, unless the display could not be restored. */
int takeover_end(const struct takeover *takeover, int status)
{
	if (takeover_restore(takeover))
		status = STATUS_SYSTEM;
	terminal_release_signals();

	return status;
}
