/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_OWNER_H
#define LC758XXCTL_OWNER_H

#include <limits.h>

#include "identify/trial.h"

#define MAX_QUESTIONS	40

enum reply { REPLY_NO, REPLY_YES, REPLY_UNSURE };

/**
 * struct owner - the person who watches the glass
 * @path: the driver's file for trials
 * @step_ms: how long each set of a trial stands
 * @questions: how many have been asked
 * @status: 0, or why no more can be asked
 */
struct owner {
	char path[PATH_MAX];
	unsigned int step_ms, questions;
	int status;
};

static inline bool owner_can_answer(const struct owner *owner)
{
	return !owner->status && owner->questions < MAX_QUESTIONS;
}

enum reply owner_ask(struct owner *owner, const struct trial *trials, unsigned int count);
enum reply owner_make_sure(struct owner *owner, const struct trial *trials, unsigned int count,
			   enum reply expected);
void owner_clear_glass(struct owner *owner, const struct trial *trial);

#endif
