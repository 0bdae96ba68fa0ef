/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_STAGES_H
#define LC758XXCTL_STAGES_H

#include "identify/search.h"

#define MAX_KNOWN	32

int identify_among(struct search *search, const struct layout *known, unsigned int count,
		   bool other_duty);

#endif
