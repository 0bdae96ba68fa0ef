// SPDX-License-Identifier: GPL-2.0-only
/* Which of the driver's chips can give a layout file's control fields their meanings */

#include <limits.h>

#include "layout/layout.h"

#define LIST_SIZE	512

/* Lists the fields to which @relative can give no meaning, and returns their number. */
static unsigned int list_misfits(const struct layout *layout, const struct lc758xx_chip *relative,
				 char list[LIST_SIZE])
{
	const struct lc758xx_field *field;
	unsigned int count = 0;
	u64 listed = 0;

	*list = '\0';
	for (const struct lc758xx_format *duty = layout->file.formats; duty->num_frames; duty++) {
		for (struct lc758xx_walk walk = { duty }; lc758xx_next_field(&walk, &field);) {
			if ((listed & BIT_ULL(field->id)) ||
			    !lc758xx_cannot_lend(relative, duty, field))
				continue;

			listed |= BIT_ULL(field->id);
			append(list, LIST_SIZE, "%s", count++ ? ", " : "");
			layout_append_field(list, LIST_SIZE, field);
		}
	}

	return count;
}

/* Where no chip fits, names those that come nearest, and what each would cost. */
static void propose_nearest(const struct layout *layout, unsigned int fewest)
{
	char misfits[LIST_SIZE];

	note("no compatible has all of its fields");
	for (const struct of_device_id *id = lc758xx_of_match; id->data; id++)
		if (list_misfits(layout, id->data, misfits) == fewest)
			note("%s would fit if these were written as 0 and 1: %s", id->compatible,
			     misfits);
}

void layout_propose_relatives(const struct layout *layout)
{
	char fitting[LIST_SIZE] = "", misfits[LIST_SIZE];
	unsigned int fewest = UINT_MAX;

	for (const struct of_device_id *id = lc758xx_of_match; id->data; id++) {
		unsigned int count = list_misfits(layout, id->data, misfits);

		if (!count)
			append(fitting, sizeof(fitting), " %s", id->compatible);
		if (count < fewest)
			fewest = count;
	}

	if (fewest)
		propose_nearest(layout, fewest);
	else
		note("these compatibles have its fields, though not all mean the same by them:%s",
		     fitting);
}

/* Makes a whole chip of the file, as the driver would for that compatible. */
int layout_adopt(struct layout *layout, const struct lc758xx_chip *relative)
{
	struct lc758xx_layout_fault fault = {};
	char misfits[LIST_SIZE];
	int ret;

	layout->relative = relative;
	if (lc758xx_layout_adopt(&layout->file, relative, &fault))
		return 0;

	ret = layout_reject(layout, &fault);
	list_misfits(layout, relative, misfits);
	note("to keep %s, write these as 0 and 1: %s", chip_compatible(relative), misfits);
	layout_propose_relatives(layout);

	return ret;
}
