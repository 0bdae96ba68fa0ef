// SPDX-License-Identifier: GPL-2.0-only
/*
 * A text that is shown for a while, after which the one before comes back
 *
 * Each field has a stage and a door, which are locks on the device file. A run
 * holds the stage while its text shows. The next one waits at the door, and when
 * the first sees that, it puts the old text back and leaves. So every run finds
 * the lasting text on the glass, and none needs to know another's.
 */

#include <string.h>

#include "text/interlude.h"

static unsigned int stage_of(const struct text *text)
{
	return LOCK_FIRST_STAGE + hash_of(text->attribute) % 0x100000 * 2;
}

static unsigned int door_of(const struct text *text)
{
	return stage_of(text) + 1;
}

void text_look(const struct text *text, struct sight *sight)
{
	struct segments picture;

	memset(sight, 0, sizeof(*sight));
	sysfs_get(text->display->dir, text->attribute, sight->message, sizeof(sight->message));
	if (*sight->message || display_read(text->display, &picture))
		return;

	for (size_t i = 0; i < sizeof(picture.bytes); i++)
		sight->lit.bytes[i] = picture.bytes[i] & text->area.bytes[i];
}

/* The caller then shows its text, and notes each change of it in @own. */
void interlude_begin(struct interlude *interlude, const struct text *text)
{
	display_lock(text->display, door_of(text));
	display_lock(text->display, stage_of(text));
	display_unlock(text->display, door_of(text));

	interlude->text = text;
	text_look(text, &interlude->before);
	interlude->own = interlude->before;
}

static bool is_still_shown(const struct interlude *interlude)
{
	struct sight now;

	text_look(interlude->text, &now);

	return !strcmp(now.message, interlude->own.message) &&
	       !memcmp(&now.lit, &interlude->own.lit, sizeof(now.lit));
}

/* False once another text has come, or waits to */
bool interlude_goes_on(const struct interlude *interlude)
{
	const struct text *text = interlude->text;

	return !display_is_locked(text->display, door_of(text)) && is_still_shown(interlude);
}

/* The stage is free when the tool exits. */
int interlude_end(const struct interlude *interlude)
{
	const struct text *text = interlude->text;
	int ret;

	if (!is_still_shown(interlude))
		return 0;
	if (*interlude->before.message)
		return display_set(text->display, text->attribute, interlude->before.message);

	ret = display_stop_message(text->display, text->attribute);
	if (ret)
		return ret;

	return display_change(text->display, &text->area, &interlude->before.lit);
}
