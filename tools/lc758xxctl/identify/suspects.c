// SPDX-License-Identifier: GPL-2.0-only
/* The layouts that are in question, and which of them is in the lead */

#include <string.h>

#include "identify/doubts.h"
#include "identify/suspects.h"

static void add_suspect(struct suspects *suspects, struct family *family,
			const struct layout *layout)
{
	const struct lc758xx_format *format = lc758xx_default_duty(layout->file.formats);

	suspects->all = grow(suspects->all, suspects->count + 3, sizeof(*suspects->all));
	suspects->all[suspects->count++] = (struct suspect){ family, layout, format, false };
	suspects->all[suspects->count++] = (struct suspect){ family, layout, format, true };
	suspects->all[suspects->count] = (struct suspect){};

	for (unsigned int i = 0; i < format->num_frames; i++)
		trial_add_frame(&family->dark, &format->layouts[i]);
}

static int add_open_layouts(struct suspects *suspects, struct family *family)
{
	char text[DOUBT_SIZE];

	for (unsigned int n = 0; doubt_write(family->known, n, text); n++) {
		struct layout *layout = zalloc(sizeof(*layout));

		if (layout_read(layout, "an open layout", &(struct buffer){ text, strlen(text) }) ||
		    layout_adopt(layout, family->known->relative))
			return STATUS_INPUT;

		add_suspect(suspects, family, layout);
	}

	return 0;
}

/* Adds a known layout and those that are open around it. Together they weigh 1. */
int suspects_add(struct suspects *suspects, const struct layout *known)
{
	struct family *family = &suspects->families[suspects->num_families++];
	unsigned int first = suspects->count;
	int ret;

	family->known = known;
	family->dark.address = trial_address_of(&known->file.chip);
	add_suspect(suspects, family, known);
	ret = add_open_layouts(suspects, family);

	for (unsigned int i = first; i < suspects->count; i++) {
		struct trial lit = family->dark;

		trial_light(&lit, IN_FIRST, suspects->all[i].format, 1, LC758XX_MAX_SEGMENTS);
		if (i == first)
			family->flash = lit;
		trial_keep_only(&family->flash, &lit);
		suspects->all[i].weight = 1.0 / (suspects->count - first);
	}

	return ret;
}

double suspects_weigh(const struct suspects *suspects, const struct family *family)
{
	double weight = 0;

	for_each_suspect_of(suspects)
		if (suspect->family == family)
			weight += suspect->weight;

	return weight;
}

/* The heaviest layout of the heaviest family, or NULL if it is likelier that nobody answers */
const struct suspect *suspects_best(const struct suspects *suspects)
{
	const struct family *family = NULL;
	const struct suspect *best = NULL;
	double most = suspects->nobody;

	for (unsigned int i = 0; i < suspects->num_families; i++) {
		double weight = suspects_weigh(suspects, &suspects->families[i]);

		if (weight > most) {
			most = weight;
			family = &suspects->families[i];
		}
	}

	for_each_suspect_of(suspects)
		if (suspect->family == family && (!best || suspect->weight > best->weight))
			best = suspect;

	return best;
}
