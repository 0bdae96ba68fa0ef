// SPDX-License-Identifier: GPL-2.0-only
/*
 * The course of identify. Start reading here.
 *
 * 1. Find the address and the length of the frames, by flashing the glass as each known chip.
 * 2. Among the layouts that have those, find the one that fits the answers best.
 * 3. Put that layout through all its checks, which alone decide what is said of it.
 *    If it fails early, go back to 2 without it.
 * 4. If none is confirmed, measure what can still be learned.
 *
 * The nouns, each of which has a file:
 *
 * doubt	a point of a known layout that its datasheet's text leaves open
 * family	a known layout, and the others that its doubts allow (suspects.c)
 * suspect	a layout that the chip may have, with a weight for how well it fits
 * trial	two sets of frames that are sent in turn, so that their difference blinks
 * sight	what the owner would see of a trial, if the chip were a given suspect
 * owner	the person who watches the glass and replies
 * question	trials that are shown in a row, for one reply (search.c)
 * check	a question about one thing that a layout says, with the reply that it expects
 * survey	what can be measured of a chip that is no suspect
 */

#include <stdio.h>

#include "identify/address.h"
#include "identify/report.h"
#include "identify/search.h"
#include "identify/sight.h"
#include "identify/steps.h"

/* The search leaves the rest of the questions to the checks. */
#define LAST_QUESTION_FOR_LAYOUT	25

enum verdict { CONFIRMED, REFUTED, UNDECIDED };

static void list_checks(struct checks *checks, const struct suspect *suspect,
			const struct wishes *wishes)
{
	checks->suspect = suspect;
	checks->count = 0;
	checks->provable = 0;
	checks_add_switches(checks);
	checks_add_picture(checks);
	checks_add_fields(checks, wishes);
	checks_add_lamps(checks, wishes);
}

/* What tells the layouts apart is their own checks. */
static void list_questions(struct questions *questions, const struct suspects *suspects,
			   const struct wishes *wishes)
{
	static struct checks checks;

	for_each_suspect_of(suspects) {
		if (!suspect->weight || suspect->is_strict)
			continue;

		list_checks(&checks, suspect, wishes);
		for (unsigned int i = 0; i < checks.count; i++)
			if (checks.all[i].use & FOR_SEARCH)
				questions_add(questions, checks.all[i].trials, checks.all[i].count);
	}
}

/* A few pins that stay dark refute nothing, since the glass may not use them. */
static bool refutes(const struct check *check, const struct suspect *suspect)
{
	if (check->reply == check->expected || check->reply == REPLY_UNSURE)
		return false;

	return check->expected == REPLY_NO || chance_to_blink(check->trials, suspect) >= SURE;
}

/* A check that has blinked in the search is not asked again, but does not confirm the layout. */
static enum verdict try_layout(struct checks *checks, const struct questions *asked,
			       struct owner *owner)
{
	bool blinked = false, stayed = false;

	for (struct check *check = checks->all; check < checks->all + checks->count; check++) {
		if (!(check->use & FOR_PROOF))
			continue;

		if (check->expected == REPLY_YES &&
		    questions_have_seen(asked, check->trials, check->count)) {
			check->reply = REPLY_YES;
			continue;
		}

		check->reply = owner_make_sure(owner, check->trials, check->count, check->expected);
		if (refutes(check, checks->suspect))
			return REFUTED;

		if (check->reply == check->expected) {
			blinked |= check->reply == REPLY_YES;
			stayed |= check->reply == REPLY_NO;
		}
	}

	return blinked && stayed && !owner->status ? CONFIRMED : UNDECIDED;
}

/* Returns whether any other layout is left. */
static bool rule_out(struct suspects *suspects, const struct layout *layout)
{
	for_each_suspect_of(suspects)
		if (suspect->layout == layout)
			suspect->weight = 0;

	return suspects_best(suspects);
}

/* Leaves the last layout that it has tried in @checks. */
static enum verdict find_layout(struct suspects *suspects, const struct wishes *wishes,
				struct owner *owner, struct checks *checks)
{
	struct questions questions = {};
	enum verdict verdict;

	list_questions(&questions, suspects, wishes);
	do {
		search(suspects, &questions, owner, LAST_QUESTION_FOR_LAYOUT);
		list_checks(checks, search_result(suspects, &questions), wishes);
		verdict = try_layout(checks, &questions, owner);
	} while (verdict == REFUTED && owner->questions < LAST_QUESTION_FOR_LAYOUT &&
		 rule_out(suspects, checks->suspect->layout));
	questions_clear(&questions);

	return verdict;
}

static bool blinks_by_itself(const struct checks *checks)
{
	for (unsigned int i = 0; i < checks->count; i++)
		if (checks->all[i].reply == REPLY_YES && trial_is_still(checks->all[i].trials))
			return true;

	return false;
}

/* Prints what it finds, and returns the exit status. Sets *@found if it confirms a layout. */
int identify(struct suspects *suspects, const struct wishes *wishes, struct owner *owner,
	     const struct layout **found)
{
	static struct checks checks;
	struct survey survey = {};
	enum verdict verdict;
	int ret;

	ret = find_address_and_length(suspects, owner);
	if (ret)
		return ret;

	verdict = find_layout(suspects, wishes, owner, &checks);
	if (blinks_by_itself(&checks)) {
		note("the glass blinks even while its frames stay the same, so no answer counts");
		return STATUS_MISMATCH;
	}

	if (verdict != CONFIRMED)
		survey_take(&survey, checks.suspect, owner);
	owner_clear_glass(owner, &checks.suspect->family->dark);

	fputc('\n', stderr);
	if (verdict == CONFIRMED) {
		report_layout(&checks, suspects, owner->questions);
		*found = checks.suspect->layout;
		return owner->status;
	}

	report_survey(&survey, &checks, owner->questions);
	if (owner->status)
		return owner->status;

	return verdict == REFUTED ? STATUS_MISMATCH : STATUS_UNFINISHED;
}
