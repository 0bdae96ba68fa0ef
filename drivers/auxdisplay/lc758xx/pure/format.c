// SPDX-License-Identifier: GPL-2.0-only
/* Looking into the tables: the names of the fields, and what a format has. */

#include <linux/bitmap.h>

#include "chips.h"
#include "export.h"

const struct lc758xx_field_kind lc758xx_field_kinds[LC758XX_NUM_FIELD_IDS] = {
	[LC758XX_PAD] = { "zeros" },
	[LC758XX_D] = { "D", 1 },
	[LC758XX_DD] = { "DD" },
	[LC758XX_BD] = { "BD", 1 },
	[LC758XX_BF] = { "BF" },
	[LC758XX_BU] = { "BU" },
	[LC758XX_CT] = { "CT" },
	[LC758XX_CTC] = { "CTC" },
	[LC758XX_CU] = { "CU" },
	[LC758XX_DN] = { "DN" },
	[LC758XX_DR] = { "DR" },
	[LC758XX_DT] = { "DT", 1 },
	[LC758XX_EXF] = { "EXF" },
	[LC758XX_FC] = { "FC" },
	[LC758XX_K] = { "K" },
	[LC758XX_OC] = { "OC" },
	[LC758XX_P] = { "P" },
	[LC758XX_PAB] = { "P1A-P12B", 1 },
	[LC758XX_PC] = { "PC", 1 },
	[LC758XX_PF] = { "PF" },
	[LC758XX_PS] = { "PS", 2 },
	[LC758XX_PS1] = { "PS", 10 },
	[LC758XX_S] = { "S" },
	[LC758XX_SC] = { "SC" },
	[LC758XX_W] = { "W", 10 },
	[LC758XX_ONE] = { "ones" },
	[LC758XX_KC] = { "KC", 1 },
	[LC758XX_SP] = { "SP" },
};

const char * const lc758xx_evidence_names[LC758XX_NUM_GRADES] = {
	[LC758XX_FIGURE] = "figure",
	[LC758XX_FIELD] = "field",
	[LC758XX_INFERRED] = "inferred",
	[LC758XX_GUESSED] = "guessed",
	[LC758XX_USER] = "user",
};

/**
 * lc758xx_find_duty() - look a duty up
 * @formats: a chip's formats
 * @commons: the number of commons
 *
 * Return: the format, or NULL.
 */
const struct lc758xx_format *lc758xx_find_duty(const struct lc758xx_format *formats,
					       unsigned int commons)
{
	for (const struct lc758xx_format *format = formats; format->num_frames; format++)
		if (format->commons == commons)
			return format;

	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(lc758xx_find_duty);

/**
 * lc758xx_default_duty() - find the duty that a display has unless it is told otherwise
 * @formats: a chip's formats
 *
 * Return: the first whose DT is 0, or else the first.
 */
const struct lc758xx_format *lc758xx_default_duty(const struct lc758xx_format *formats)
{
	for (const struct lc758xx_format *format = formats; format->num_frames; format++)
		if (!format->dt)
			return format;

	return formats;
}

/**
 * lc758xx_next_field() - take a step of a walk
 * @walk: the walk
 * @field: set to the next field
 *
 * Return: false after the last.
 */
bool lc758xx_next_field(struct lc758xx_walk *walk, const struct lc758xx_field **field)
{
	for (; walk->frame < walk->format->num_frames; walk->frame++, walk->next = 0) {
		*field = &walk->format->layouts[walk->frame].fields[walk->next++];
		if ((*field)->id)
			return true;
	}

	return false;
}

/**
 * lc758xx_find_field() - tell whether a format has a feature
 * @format: the format
 * @id: the field that controls the feature
 *
 * Return: the first such field of its frames, or NULL.
 */
const struct lc758xx_field *lc758xx_find_field(const struct lc758xx_format *format,
					       enum lc758xx_field_id id)
{
	const struct lc758xx_field *field;

	for (struct lc758xx_walk walk = { format }; lc758xx_next_field(&walk, &field);)
		if (field->id == id)
			return field;

	return NULL;
}

/**
 * lc758xx_field_width() - measure a field
 * @format: the format
 * @id: the field
 *
 * Return: its number of bits, or 0 if the format lacks it.
 */
unsigned int lc758xx_field_width(const struct lc758xx_format *format, enum lc758xx_field_id id)
{
	const struct lc758xx_field *field = lc758xx_find_field(format, id);

	return field ? lc758xx_field_len(field) : 0;
}

/**
 * lc758xx_layout_bits() - measure a frame
 * @layout: its layout
 *
 * Return: the number of clocks while CE is high.
 */
unsigned int lc758xx_layout_bits(const struct lc758xx_layout *layout)
{
	unsigned int bits = 0;

	for (const struct lc758xx_field *field = layout->fields; field->id; field++)
		bits += lc758xx_field_len(field);

	return bits;
}
