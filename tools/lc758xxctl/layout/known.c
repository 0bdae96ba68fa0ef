// SPDX-License-Identifier: GPL-2.0-only
/* The layouts that come with the project: the driver's tables, and the files of layouts/ */

#include <string.h>

#include "layout/layout.h"

static int read_table(struct layout *layout, const struct lc758xx_chip *chip, bool full)
{
	const struct lc758xx_format *formats = full ? chip->full_formats : chip->formats;
	char bytes[LC758XX_MAX_LAYOUT_BYTES];
	struct buffer raw = { .data = bytes };

	raw.size = lc758xx_layout_save(chip, formats, (u8 *)bytes);
	if (layout_read(layout, chip->name, &raw))
		return STATUS_INPUT;

	return layout_adopt(layout, chip);
}

static int read_shipped(struct layout *layout, const char *text)
{
	const struct buffer raw = { .data = (char *)text, .size = strlen(text) };

	if (layout_read(layout, "a shipped layout", &raw))
		return STATUS_INPUT;

	return layout_adopt(layout, layout->relative);
}

/* Fills @layout with number @n of them. Returns -1 past the last. */
int layout_known(struct layout *layout, unsigned int n)
{
	memset(layout, 0, sizeof(*layout));

	for (const struct of_device_id *id = lc758xx_of_match; id->data; id++) {
		const struct lc758xx_chip *chip = id->data;

		if (!n--)
			return read_table(layout, chip, false);
		if (chip->full_formats && !n--)
			return read_table(layout, chip, true);
	}

	for (const struct shipped_layout *file = shipped_layouts; file->name; file++)
		if (!n--)
			return read_shipped(layout, file->text);

	return -1;
}

static int reject_unknown(const char *name)
{
	const char *meant = chip_meant_in(name);
	char list[512];

	chip_list_names(list, sizeof(list));
	for (const struct shipped_layout *file = shipped_layouts; file->name; file++)
		append(list, sizeof(list), " %s", file->name);

	reject("--chip must be one of: %s", list);
	if (*meant)
		note(CHIP_PROPOSAL, name, meant);
	else
		note("any other chip of the family needs a layout file; see 'man lc758xxctl'");

	return STATUS_INPUT;
}

/* Finds one by the name that --chip takes. */
int layout_find(struct layout *layout, const char *name)
{
	const char *suffix = strcasestr(name, FULL_SUFFIX);
	const struct lc758xx_chip *chip;
	char plain[64];

	compose(plain, sizeof(plain), "%.*s",
		(int)(suffix ? (size_t)(suffix - name) : strlen(name)), name);
	chip = chip_find(plain);
	if (chip && (!suffix || (chip->full_formats && !strcasecmp(suffix, FULL_SUFFIX))))
		return read_table(layout, chip, suffix);

	for (const struct shipped_layout *file = shipped_layouts; file->name; file++)
		if (chip_has_name(file->name, name))
			return read_shipped(layout, file->text);

	return reject_unknown(name);
}
