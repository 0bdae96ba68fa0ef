// SPDX-License-Identifier: GPL-2.0-only
/* The layouts that come with the project: the driver's tables, and the files of layouts/ */

#include <string.h>

#include "layout/layout.h"

/* The Makefile turns each file into a string. */
static const char *const shipped[] = {
#include "shipped-layouts.h"
};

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

	return n < ARRAY_SIZE(shipped) ? read_shipped(layout, shipped[n]) : -1;
}

/* Finds one by the name that --chip takes. */
int layout_find(struct layout *layout, const char *name)
{
	const char *suffix = strcasestr(name, FULL_SUFFIX);
	const struct lc758xx_chip *chip;
	char plain[64], list[512], alike[LC758XX_NAME_SIZE] = "";

	compose(plain, sizeof(plain), "%.*s",
		(int)(suffix ? (size_t)(suffix - name) : strlen(name)), name);
	chip = chip_find(plain);
	if (chip && (!suffix || (chip->full_formats && !strcasecmp(suffix, FULL_SUFFIX))))
		return read_table(layout, chip, suffix);

	chip_list_names(list, sizeof(list));
	for (size_t i = 0; i < ARRAY_SIZE(shipped); i++) {
		int ret = read_shipped(layout, shipped[i]);

		if (ret || chip_has_name(layout->file.name, name))
			return ret;

		append(list, sizeof(list), " %s", layout->file.name);
		if (chip_number(layout->file.name) == chip_number(name))
			compose(alike, sizeof(alike), "%s", layout->file.name);
		memset(layout, 0, sizeof(*layout));
	}

	reject("--chip must be one of: %s", list);
	if (*alike)
		note(CHIP_PROPOSAL, name, alike);
	else if (!chip_propose(plain))
		note("any other chip of the family needs a layout file; see 'man lc758xxctl'");

	return STATUS_INPUT;
}
