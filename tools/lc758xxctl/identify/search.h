/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SEARCH_H
#define LC758XXCTL_SEARCH_H

#include "identify/owner.h"
#include "identify/suspects.h"

/**
 * struct question - trials that are shown in a row, and what has been said of them
 * @trials: the trials
 * @count: their number
 * @chances: for each suspect, the chance that one of them blinks
 * @replies: how often each &enum reply has come
 */
struct question {
	struct trial *trials;
	unsigned int count;
	double *chances;
	unsigned int replies[REPLY_UNSURE + 1];
};

/* The questions that a search can choose from. It starts zeroed. */
struct questions {
	struct question *all;
	unsigned int count;
};

void questions_add(struct questions *questions, const struct trial *trials, unsigned int count);
bool questions_have_seen(const struct questions *questions, const struct trial *trials,
			 unsigned int count);
void questions_clear(struct questions *questions);
void search(struct suspects *suspects, struct questions *questions, struct owner *owner,
	    unsigned int last_question);
const struct suspect *search_result(const struct suspects *suspects,
				    const struct questions *questions);

#endif
