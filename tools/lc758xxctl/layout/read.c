// SPDX-License-Identifier: GPL-2.0-only
/* Reads a layout file, as text or compiled, and says where its faults are */

#include <stdlib.h>
#include <string.h>

#include "layout/layout.h"
#include "util/unicode.h"

/* Returns the status for what the driver's own checks have refused. */
int layout_reject(const struct layout *layout, const struct lc758xx_layout_fault *fault)
{
	char field[256] = "";
	unsigned int line;

	if (!fault->format)
		return reject("%s: %s", layout->path, fault->cause);

	if (fault->field) {
		layout_append_field(field, sizeof(field), fault->field);
		append(field, sizeof(field), " ");
	}

	line = layout->lines[fault->format - layout->file.formats][fault->frame];
	if (line)
		return reject_at(layout->path, line, "%s%s", field, fault->cause);

	return reject("%s: frame %u: %s%s", layout->path, fault->frame + 1, field, fault->cause);
}

static bool is_compiled(const struct buffer *raw)
{
	size_t len = strlen(LC758XX_LAYOUT_MAGIC);

	/* The version comes next, and is no character that a text could have there. */
	return !strncmp(raw->data, LC758XX_LAYOUT_MAGIC, len) && (u8)raw->data[len] < '\t';
}

static int read_text(struct layout *layout, const struct buffer *raw)
{
	struct lc758xx_layout_fault fault = {};
	char *text;
	int ret;

	ret = unicode_decode(layout->path, raw, &text);
	if (ret)
		return ret;

	ret = layout_parse(layout, text);
	free(text);
	if (ret)
		return ret;

	if (lc758xx_layout_check(&layout->file, &fault))
		return 0;

	ret = layout_reject(layout, &fault);
	if (fault.field && lc758xx_is_control(fault.field))
		note(FIXED_BITS_ADVICE);

	return ret;
}

int layout_read(struct layout *layout, const char *path, const struct buffer *raw)
{
	struct lc758xx_layout_fault fault = {};
	int ret = 0;

	layout->path = path;
	if (!is_compiled(raw))
		ret = read_text(layout, raw);
	else if (!lc758xx_layout_load(&layout->file, (const u8 *)raw->data, raw->size, &fault))
		ret = layout_reject(layout, &fault);

	if (!ret && !layout->relative)
		layout->relative = chip_find(layout->file.name);

	return ret;
}

int layout_load(struct layout *layout, const char *path)
{
	struct buffer raw;
	int ret;

	ret = read_input(path, MAX_LAYOUT_FILE, &raw);
	if (ret)
		return ret;

	ret = layout_read(layout, input_name(path), &raw);
	free(raw.data);

	return ret;
}
