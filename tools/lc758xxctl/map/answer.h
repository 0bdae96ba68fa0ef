/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_ANSWER_H
#define LC758XXCTL_ANSWER_H

#include "glass/glass.h"
#include "terminal/terminal.h"

/* What to say of such an answer where nobody can be asked */
#define LIKELY_SLIP_ADVICE	"'%s' looks like a slip; for an icon of that name, say 'icon %s'"

/* The columns of a row, with room for their text */
struct answer {
	char element[ANSWER_SIZE], segment[ANSWER_SIZE], field[ANSWER_SIZE], twin[ANSWER_SIZE];
	enum sureness slip;
};

static inline struct meaning answer_meaning(const struct answer *answer)
{
	return (struct meaning){ answer->element, answer->segment, answer->field, answer->twin };
}

void answer_parse(const char *typed, struct answer *answer);

#endif
