/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SEARCH_H
#define LC758XXCTL_SEARCH_H

#include "identify/trial.h"

#define MAX_ANSWERS	64

/* It takes two answers to rule a candidate out, so that one slip cannot. */
#define MARGIN		2

enum reply { REPLY_NO, REPLY_YES, REPLY_UNSURE, REPLY_QUIT };

/**
 * struct search - the questions so far, and who is asked
 * @bench: the candidates that are left
 * @ask: shows trials one after another, and asks whether anything blinked
 * @rest: sends the frames with which a trial rests
 * @questions: how many have been asked
 * @answers: those that were about one trial
 * @num_answers: their number
 */
struct search {
	struct bench bench;
	enum reply (*ask)(const struct trial *trials, unsigned int count, unsigned int number);
	void (*rest)(const struct trial *trial);
	unsigned int questions;
	struct answer {
		struct trial trial;
		bool blinked;
	} answers[MAX_ANSWERS];
	unsigned int num_answers;
};

enum goal {
	FIND_CHIP,	/* which known layout */
	FIND_PICTURE,	/* where it has what every display needs */
	FIND_ON_LAMPS,	/* what else the ports can show */
	FIND_ON_GLASS,	/* and the glass */
};

/* These return false if the user has stopped. */
bool search_narrow(struct search *search, enum goal goal, unsigned int budget);
bool search_ask_again(struct search *search);

const struct candidate *search_best(const struct search *search);

#endif
