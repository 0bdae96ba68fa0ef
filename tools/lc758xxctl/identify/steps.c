// SPDX-License-Identifier: GPL-2.0-only
/*
 * The course of identify. Start reading here.
 *
 * 1. Find the address and the length of the frames, by flashing the glass as each known chip.
 * 2. Among the layouts that have those, find the one that fits the answers best.
 * 3. Put that layout through all its checks, which alone decide what is said of it.
 *    If it fails early, go back to 2 without it.
 * 4. If none is confirmed, measure what can still be learned.
 */

#include <stdio.h>

#include "display/display.h"
#include "identify/report.h"
#include "identify/search.h"
#include "identify/sight.h"
#include "identify/steps.h"

/* The first two steps leave the rest of the questions to the others. */
#define LAST_QUESTION_FOR_ADDRESS	18
#define LAST_QUESTION_FOR_LAYOUT	25

/* An address counts as found if it has this share of the weight. */
#define SURE_SHARE	0.95

enum verdict { CONFIRMED, REFUTED, UNDECIDED };

static u8 address_of(const struct suspect *suspect)
{
	return suspect->family->dark.address;
}

static unsigned int length_of(const struct suspect *suspect)
{
	return suspect->family->dark.rest[0].len;
}

/* A chip without an address answers to all, so that must be settled before any is searched for. */
static void sort_out_chips_without_address(struct suspects *suspects, struct owner *owner)
{
	struct trial flashes[MAX_FAMILIES];
	enum reply reply = REPLY_UNSURE;
	unsigned int count = 0;

	for (unsigned int i = 0; i < suspects->num_families; i++)
		if (suspects->families[i].flash.address == UNUSED_ADDRESS)
			flashes[count++] = suspects->families[i].flash;

	while (count && reply == REPLY_UNSURE && owner_can_answer(owner))
		reply = owner_make_sure(owner, flashes, count, REPLY_UNSURE);
	if (reply == REPLY_UNSURE)
		return;

	for_each_suspect_of(suspects) {
		enum reply expected = address_of(suspect) == UNUSED_ADDRESS ? REPLY_YES : REPLY_NO;

		if (reply != expected)
			suspect->weight = 0;
	}
}

static void search_address_and_length(struct suspects *suspects, struct owner *owner)
{
	struct questions questions = {};

	for (unsigned int i = 0; i < suspects->num_families; i++) {
		const struct family *family = &suspects->families[i];
		struct trial trial;

		questions_add(&questions, &family->flash, 1);
		trial_of_first_byte(&trial, &family->flash);
		questions_add(&questions, &trial, 1);
		trial_of_excess(&trial, &family->dark, family->dark.rest[0].len);
		questions_add(&questions, &trial, 1);
	}

	/* For each bit of an address, one question flashes all families that have it set. */
	for (unsigned int bit = 0; bit < BITS_PER_BYTE; bit++) {
		struct trial flashes[MAX_FAMILIES];
		unsigned int count = 0;

		for (unsigned int i = 0; i < suspects->num_families; i++)
			if (suspects->families[i].flash.address & BIT(bit))
				flashes[count++] = suspects->families[i].flash;
		if (count)
			questions_add(&questions, flashes, count);
	}

	search(suspects, &questions, owner, LAST_QUESTION_FOR_ADDRESS);
	questions_clear(&questions);
}

/* The share of the weight that is on the address of @best; or on nobody, if that is NULL */
static double share_of(const struct suspects *suspects, const struct suspect *best)
{
	double total = suspects->nobody, share = best ? 0 : suspects->nobody;

	for_each_suspect_of(suspects) {
		total += suspect->weight;
		if (best && address_of(suspect) == address_of(best))
			share += suspect->weight;
	}

	return share / total;
}

static void keep_those_like(struct suspects *suspects, const struct suspect *best)
{
	suspects->nobody = 0;
	for_each_suspect_of(suspects)
		if (address_of(suspect) != address_of(best) ||
		    length_of(suspect) != length_of(best))
			suspect->weight = 0;
}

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
		list_checks(checks, suspects_best(suspects), wishes);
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

/* Prints what it finds, and returns the exit status. */
int identify(struct suspects *suspects, const struct wishes *wishes, struct owner *owner)
{
	static struct checks checks;
	const struct suspect *best;
	struct survey survey = {};
	enum verdict verdict;

	suspects->nobody = 1;
	sort_out_chips_without_address(suspects, owner);
	search_address_and_length(suspects, owner);
	best = suspects_best(suspects);
	if (share_of(suspects, best) < SURE_SHARE) {
		note("no answer has shown that a chip is there, or at which address");
		return owner->status ? owner->status : STATUS_UNFINISHED;
	}
	if (!best) {
		fprintf(stderr, "\nNo known layout answers. %s%s", dark_glass_causes,
			"If all of that is sound, write a layout file from the chip's datasheet, or\n"
			"record the head unit with the sigrok decoder.\n");
		return STATUS_MISMATCH;
	}

	keep_those_like(suspects, best);
	verdict = find_layout(suspects, wishes, owner, &checks);
	if (blinks_by_itself(&checks)) {
		note("the glass blinks even while its frames stay the same, so no answer counts");
		return STATUS_MISMATCH;
	}

	if (verdict != CONFIRMED)
		survey_take(&survey, checks.suspect, owner);
	owner_clear_glass(owner, &checks.suspect->family->dark);

	fputc('\n', stderr);
	if (verdict == CONFIRMED)
		report_layout(&checks, suspects, owner->questions);
	else
		report_survey(&survey, &checks, owner->questions);

	if (owner->status || verdict == CONFIRMED)
		return owner->status;

	return verdict == REFUTED ? STATUS_MISMATCH : STATUS_UNFINISHED;
}
