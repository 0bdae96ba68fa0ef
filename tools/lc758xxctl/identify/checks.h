/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_CHECKS_H
#define LC758XXCTL_CHECKS_H

#include "identify/owner.h"
#include "identify/suspects.h"

#define MAX_CHECKS	48
#define MAX_IN_A_ROW	8

/* A check may serve to tell layouts apart, to prove the one that is left, or both. */
#define FOR_SEARCH	BIT(0)
#define FOR_PROOF	BIT(1)
#define FOR_BOTH	(FOR_SEARCH | FOR_PROOF)

/**
 * struct wishes - what the display's node and the command line add to the search
 * @ports: how many pins the board uses as ports
 * @lamps: how many of those may have a lamp to look at
 * @other_duty: the glass needs another duty than the default, so DT must be found
 */
struct wishes {
	unsigned int ports, lamps;
	bool other_duty;
};

/**
 * struct check - a question about one thing that a layout says
 * @trials: its trials, which are shown in a row; most checks have one
 * @count: their number
 * @use: %FOR_SEARCH, %FOR_PROOF or both
 * @expected: whether it blinks if the layout is right, and the glass uses every pin
 * @fields: bit n is set if the feature of the &enum lc758xx_field_id n rests on it
 * @claim: what it shows, if it comes out as expected
 * @reply: how it came out
 */
struct check {
	struct trial trials[MAX_IN_A_ROW];
	unsigned int count;
	unsigned int use;
	enum reply expected;
	u64 fields;
	char claim[80];
	enum reply reply;
};

/**
 * struct checks - those of one layout, the most telling first
 * @suspect: the layout
 * @all: the checks
 * @count: their number
 * @provable: the fields, as in &check.fields, whose features they prove if all hold
 */
struct checks {
	const struct suspect *suspect;
	struct check all[MAX_CHECKS];
	unsigned int count;
	u64 provable;
};

__printf(5, 6) struct trial *checks_add(struct checks *checks, unsigned int use,
					enum reply expected, u64 fields, const char *claim, ...);

/* In checks-picture.c, checks-fields.c and checks-lamps.c */
void checks_add_picture(struct checks *checks);
void checks_add_switches(struct checks *checks);
void checks_add_fields(struct checks *checks, const struct wishes *wishes);
void checks_add_lamps(struct checks *checks, const struct wishes *wishes);

#endif
