// SPDX-License-Identifier: GPL-2.0-only
/* The displays that are attached now. The kernel alone holds what is known of them. */

#include <string.h>

#include "attach/attached.h"
#include "describe/items.h"
#include "display/described.h"
#include "util/sysfs.h"

static struct attached *load(const char *dir)
{
	struct attached *display = zalloc(sizeof(*display));
	const struct buffer *text;

	compose(display->dir, sizeof(display->dir), "%s", dir);
	compose(display->path, sizeof(display->path), "/dev%s", strrchr(dir, '/'));
	described_load(&display->description, dir);

	text = node_get(display->description.root, LC758XX_NOTE_PROPERTY);
	if (!text)
		return display;

	/* Version 1.3.0 of the tool wrote no origin. */
	if (sscanf(text->data, ORIGIN_LINE, &display->origin) != 1) {
		tell_nothing(true);
		display->origin = request_fingerprint(text->data);
		tell_nothing(false);
	}
	request_parse(&display->request, display->path, text->data);

	return display;
}

/* The first of them, as they were at the first call; or NULL */
const struct attached *attached_displays(void)
{
	static struct attached *first;
	glob_t dirs;

	if (first)
		return first;

	sysfs_find(sysfs_root(), "class/misc/lc758xx*", &dirs);
	for (size_t i = dirs.gl_pathc; i--;) {
		struct attached *display;

		if (!described_is_attached(dirs.gl_pathv[i]))
			continue;

		display = load(dirs.gl_pathv[i]);
		display->next = first;
		first = display;
	}
	globfree(&dirs);

	return first;
}

static bool is_line_to(const struct attached *display, enum option_id id, const struct line *line)
{
	const char *pin = option_name(id);
	const struct lc758xx_item_line *own = items_get_line(&display->description, pin);

	return own && line->chip && own->offset == line->offset &&
	       !strcmp(own->controller, line->chip->info.label);
}

/* The one that has this line as its CE, or NULL */
const struct attached *attached_on(const struct line *ce)
{
	const struct attached *display = attached_displays();

	while (display && !is_line_to(display, OPT_CE, ce))
		display = display->next;

	return display;
}

/* The one that has come from a kept file with that fingerprint, or NULL */
const struct attached *attached_from(u32 origin)
{
	const struct attached *display = attached_displays();

	while (display && display->origin != origin)
		display = display->next;

	return display;
}

/* The one that has this folder in sysfs, or NULL */
const struct attached *attached_at(const char *dir)
{
	const struct attached *display = attached_displays();

	while (display && strcmp(display->dir, dir))
		display = display->next;

	return display;
}

bool attached_has(const struct attached *display, const struct line *line)
{
	for (unsigned int n = 0; display && n < NUM_LINES; n++)
		if (is_line_to(display, OPT_CE + n, line))
			return true;

	return false;
}
