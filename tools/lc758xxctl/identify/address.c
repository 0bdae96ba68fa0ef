// SPDX-License-Identifier: GPL-2.0-only
/* The first step: to which address, and to frames of which length, does the glass answer? */

#include <stdio.h>

#include "display/display.h"
#include "identify/address.h"
#include "identify/search.h"

/* This leaves the rest of the questions to the other steps. */
#define LAST_QUESTION	18

/* An address counts as found if it has this share of the weight. */
#define SURE_SHARE	0.95

static u8 address_of(const struct suspect *suspect)
{
	return suspect->family->dark.address;
}

static unsigned int length_of(const struct suspect *suspect)
{
	return suspect->family->dark.rest[0].len;
}

/* A chip without an address answers to all, so that must be settled before any is searched for. */
static enum reply answers_without_address(const struct suspects *suspects, struct owner *owner)
{
	struct trial flashes[MAX_FAMILIES];
	enum reply reply = REPLY_UNSURE;
	unsigned int count = 0;

	for (unsigned int i = 0; i < suspects->num_families; i++)
		if (suspects->families[i].flash.address == UNUSED_ADDRESS)
			flashes[count++] = suspects->families[i].flash;

	/* Even if no suspect is such a chip, one might take their frames for its own. */
	if (!count) {
		for (; count < suspects->num_families; count++) {
			flashes[count] = suspects->families[count].flash;
			flashes[count].address = UNUSED_ADDRESS;
		}
	}

	while (reply == REPLY_UNSURE && owner_can_answer(owner))
		reply = owner_make_sure(owner, flashes, count, REPLY_UNSURE);

	return reply;
}

static void keep_one_kind(struct suspects *suspects, bool without_address)
{
	for_each_suspect_of(suspects) {
		bool has_none = address_of(suspect) == UNUSED_ADDRESS;

		if (has_none != without_address)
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

	search(suspects, &questions, owner, LAST_QUESTION);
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

/* Leaves weight only on the suspects that have both. Else it says why, and returns a status. */
int find_address_and_length(struct suspects *suspects, struct owner *owner)
{
	const struct suspect *best;
	enum reply reply;

	reply = answers_without_address(suspects, owner);
	if (reply != REPLY_UNSURE)
		keep_one_kind(suspects, reply == REPLY_YES);
	if (reply == REPLY_YES && !suspects_best(suspects)) {
		note("the chip answers without an address, so it is another; leave out --chip");
		return STATUS_MISMATCH;
	}

	suspects->nobody = 1;
	search_address_and_length(suspects, owner);
	best = suspects_best(suspects);
	if (share_of(suspects, best) < SURE_SHARE) {
		note("no answer has shown that a chip is there, or at which address");
		return owner->status ? owner->status : STATUS_UNFINISHED;
	}
	if (!best) {
		fprintf(stderr, "\nNo known layout answers. If you gave --chip, try without.\n%s%s",
			dark_glass_causes,
			"If all of that is sound, write a layout file from the chip's datasheet,\n"
			"or record the head unit with the sigrok decoder.\n");
		return STATUS_MISMATCH;
	}

	keep_those_like(suspects, best);

	return 0;
}
