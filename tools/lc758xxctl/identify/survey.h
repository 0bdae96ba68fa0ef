/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SURVEY_H
#define LC758XXCTL_SURVEY_H

#include "identify/owner.h"
#include "identify/suspects.h"

/**
 * struct survey - what is known of a chip that answers, but has none of the layouts
 * @nearest: the layout that came nearest
 * @bits: the length of the frames
 * @length_is_sure: their first byte lights, and nothing before it does
 * @code_bits: a guess at the length of DD
 * @lights: for each value of DD, whether the first half of that frame lights
 * @was_asked: whether there was a question left for that
 */
struct survey {
	const struct suspect *nearest;
	unsigned int bits;
	bool length_is_sure;
	unsigned int code_bits;
	enum reply lights[MAX_TRIAL_FRAMES];
	bool was_asked[MAX_TRIAL_FRAMES];
};

void survey_take(struct survey *survey, const struct suspect *nearest, struct owner *owner);

#endif
