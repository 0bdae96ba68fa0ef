// SPDX-License-Identifier: GPL-2.0-only
/* Measures a chip that has none of the layouts: how long its frames are, and which of them light */

#include "identify/survey.h"

/* In bytes */
#define SHORTEST_FRAME	4U

#define USUAL_CODE_BITS	2

/* The frames at rest, with every value of DD */
static struct trial dark_frames(const struct survey *survey)
{
	const struct trial *known = &survey->nearest->family->dark;
	struct trial dark = { .address = known->address };

	if (survey->bits == known->rest[0].len * BITS_PER_BYTE)
		dark = *known;
	for (unsigned int code = 0; code < BIT(survey->code_bits); code++)
		trial_add_code(&dark, survey->bits, survey->code_bits, code);

	return dark;
}

static enum reply excess_lights(const struct survey *survey, struct owner *owner, unsigned int len)
{
	struct trial dark = dark_frames(survey), trial;

	trial_of_excess(&trial, &dark, len);

	return owner_ask(owner, &trial, 1);
}

static enum reply start_lights(const struct survey *survey, struct owner *owner,
			       unsigned int first_code, unsigned int last_code, unsigned int bits)
{
	struct trial trial = dark_frames(survey);

	for (unsigned int code = first_code; code <= last_code; code++) {
		unsigned int frame = trial_add_code(&trial, survey->bits, survey->code_bits, code);

		trial_set_bits(&trial, IN_FIRST, frame, 0, bits);
	}

	return owner_ask(owner, &trial, 1);
}

static bool is_its_length(const struct survey *survey, struct owner *owner)
{
	return start_lights(survey, owner, 0, BIT(survey->code_bits) - 1, BITS_PER_BYTE) ==
	       REPLY_YES && excess_lights(survey, owner, survey->bits / BITS_PER_BYTE) == REPLY_NO;
}

/*
 * A chip that has answered to another length than its own keeps the end of any frame.
 * So its length is the least before which nothing lights. Returns 0 if that finds none.
 */
static unsigned int measure_length(const struct survey *survey, struct owner *owner)
{
	unsigned int too_short = SHORTEST_FRAME - 1, enough = LC758XX_MAX_FRAME_BYTES;

	while (too_short + 1 < enough) {
		unsigned int len = (too_short + enough) / 2;

		if (excess_lights(survey, owner, len) == REPLY_YES)
			too_short = len;
		else
			enough = len;
	}

	return too_short >= SHORTEST_FRAME ? enough * BITS_PER_BYTE : 0;
}

void survey_take(struct survey *survey, const struct suspect *nearest, struct owner *owner)
{
	unsigned int measured = 0;

	survey->nearest = nearest;
	survey->bits = lc758xx_layout_bits(nearest->format->layouts);
	survey->code_bits = lc758xx_field_width(nearest->format, LC758XX_DD);

	survey->length_is_sure = is_its_length(survey, owner);
	if (!survey->length_is_sure)
		measured = measure_length(survey, owner);
	if (measured && measured != survey->bits && owner_can_answer(owner)) {
		survey->bits = measured;
		survey->code_bits = USUAL_CODE_BITS;
		survey->length_is_sure = is_its_length(survey, owner);
	}

	for (unsigned int code = 0; code < BIT(survey->code_bits); code++) {
		survey->was_asked[code] = owner_can_answer(owner);
		survey->lights[code] = start_lights(survey, owner, code, code, survey->bits / 2);
	}
}
