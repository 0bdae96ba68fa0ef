/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_ANSWER_H
#define LC758XXCTL_ANSWER_H

#include "glass/glass.h"
#include "terminal/terminal.h"

/* How sure it is that an answer means what it says */
enum doubt {
	DOUBT_NONE,
	DOUBT_SOME,	/* a legend such as 3D, or a stroke typed in capitals */
	DOUBT_SLIP,	/* an icon only if the user insists */
};

/* The columns of a row, with room for their text */
struct answer {
	char element[ANSWER_SIZE], segment[ANSWER_SIZE], field[ANSWER_SIZE];
	enum doubt doubt;
};

static inline struct meaning answer_meaning(const struct answer *answer)
{
	return (struct meaning){ answer->element, answer->segment, answer->field };
}

void answer_parse(const char *typed, struct answer *answer);
enum doubt answer_doubt(const char *typed);

#endif
