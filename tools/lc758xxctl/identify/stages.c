// SPDX-License-Identifier: GPL-2.0-only
/* The course of a search: the address, then the chip, then what is open in its layout */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "identify/report.h"
#include "identify/stages.h"

#define QUESTIONS_FOR_CHIP	8
#define QUESTIONS_FOR_LAYOUT	20

/* Answers that contradict each other are worth this many more questions, this often. */
#define QUESTIONS_TO_RECOVER	8
#define RECOVERIES		3

/**
 * struct suspects - the known layouts that are in question
 * @all: the layouts, with those of one address next to each other
 * @count: their number
 */
struct suspects {
	const struct layout *all[MAX_KNOWN];
	unsigned int count;
};

static u8 address_of(const struct layout *layout)
{
	return layout->file.chip.address;
}

/* Replaces the candidates, which the caller frees. The last one stands for no chip at all. */
static void fill_bench(struct bench *bench, const struct layout *const *known, unsigned int count)
{
	unsigned int total = 1;

	for (unsigned int i = 0; i < count; i++)
		total += variant_count(known[i]);

	free(bench->candidates);
	bench->candidates = zalloc(total * sizeof(*bench->candidates));
	bench->count = 0;

	for (unsigned int i = 0; i < count; i++) {
		for (unsigned int n = 0, variants = variant_count(known[i]); n < variants; n++) {
			struct candidate *c = &bench->candidates[bench->count++];

			c->known = known[i];
			c->variant = n;
			variant_make(known[i], lc758xx_default_duty(known[i]->file.formats), n,
				     &c->own);
		}
	}
	bench->count++;
}

/* Asks whether any of these layouts makes the glass blink. */
static enum reply try_layouts(struct search *search, const struct layout *const *known,
			      unsigned int count)
{
	struct trial trials[MAX_KNOWN];
	enum reply reply;

	for (unsigned int i = 0; i < count; i++) {
		fill_bench(&search->bench, &known[i], 1);
		trial_of_display_bits(&search->bench, search->bench.candidates, &trials[i]);
	}

	search->questions++;
	while ((reply = search->ask(trials, count, search->questions)) == REPLY_UNSURE)
		note("the search cannot go on without this answer, so the trial comes again");

	return reply;
}

/* Returns the border between two addresses that is nearest to the middle, or 0. */
static unsigned int middle(const struct suspects *suspects)
{
	int best = 0, count = suspects->count;

	for (int i = 1; i < count; i++)
		if (address_of(suspects->all[i]) != address_of(suspects->all[i - 1]) &&
		    abs(2 * i - count) < abs(2 * best - count))
			best = i;

	return best;
}

/* Halves the suspects until they have one address. */
static bool find_address(struct search *search, struct suspects *suspects)
{
	unsigned int half;

	while ((half = middle(suspects))) {
		enum reply reply = try_layouts(search, suspects->all, half);

		if (reply == REPLY_QUIT)
			return false;

		suspects->count = reply == REPLY_YES ? half : suspects->count - half;
		if (reply == REPLY_NO)
			memmove(suspects->all, suspects->all + half,
				suspects->count * sizeof(*suspects->all));
	}

	return true;
}

/* Narrows the candidates, and does not leave a contradiction unasked. */
static bool settle(struct search *search, enum goal goal, unsigned int budget)
{
	if (!search_narrow(search, goal, budget))
		return false;

	for (unsigned int n = 0; n < RECOVERIES && search_best(search)->refuted; n++) {
		fputs("\nThe answers contradict each other, so some questions come again.\n",
		      stderr);
		budget = search->questions + QUESTIONS_TO_RECOVER;
		if (!search_ask_again(search) || !search_narrow(search, goal, budget))
			return false;
	}

	return true;
}

static void list_rivals(const struct search *search, char *text, size_t size)
{
	const struct candidate *best = search_best(search), *all = search->bench.candidates;

	for (const struct candidate *c = all; c < all + search->bench.count; c++)
		if (c->known && c->known->relative != best->known->relative &&
		    c->refuted == best->refuted && !strstr(text, c->known->file.name))
			append(text, size, " %s", c->known->file.name);
}

static bool has_found(const struct search *search)
{
	return search_best(search)->known && !search_best(search)->refuted;
}

/* What every display needs comes first, and has questions of its own. The rest gets those left. */
static bool find_variant(struct search *search, unsigned int start)
{
	unsigned int budget = search->questions + QUESTIONS_FOR_LAYOUT;

	if (!settle(search, FIND_PICTURE, budget))
		return false;

	for (enum goal goal = FIND_ON_LAMPS; goal <= FIND_ON_GLASS && has_found(search); goal++)
		if (!settle(search, goal, start + QUESTIONS_FOR_LAYOUT))
			return false;

	return true;
}

static int find_layout(struct search *search, struct suspects suspects, bool other_duty)
{
	unsigned int start = search->questions;
	const struct layout *known;
	char rivals[128] = "";
	struct trial last;

	search->num_answers = 0;
	if (!find_address(search, &suspects))
		return STATUS_UNFINISHED;

	/* The search among a lone chip's layouts shows by itself whether it is there. */
	known = suspects.all[0];
	if (suspects.count > 1 || variant_count(known) == 1) {
		fill_bench(&search->bench, suspects.all, suspects.count);
		search->bench.try_duty = suspects.count > 1;
		if (!settle(search, FIND_CHIP, start + QUESTIONS_FOR_CHIP))
			return STATUS_UNFINISHED;
		if (!has_found(search))
			return STATUS_MISMATCH;

		known = search_best(search)->known;
		list_rivals(search, rivals, sizeof(rivals));
	}

	if (variant_count(known) > 1) {
		fprintf(stderr, "\nSo far it looks like an %s, whose layout is in doubt.\n",
			known->file.name);
		fill_bench(&search->bench, &known, 1);
		search->bench.try_duty = other_duty;
		if (!find_variant(search, start))
			return STATUS_UNFINISHED;
		if (!has_found(search))
			return STATUS_MISMATCH;
	}

	if (!search->bench.candidates[search->bench.count - 1].refuted) {
		note("no answer has shown that a chip is there; run it again, and skip less");
		return STATUS_UNFINISHED;
	}

	/* Frames of other lengths may have left something lit, which only its own can clear. */
	trial_of_display_bits(&search->bench, search_best(search), &last);
	search->rest(&last);

	report_layout(search, rivals);
	return 0;
}

static int by_address(const void *a, const void *b)
{
	const struct layout *const *left = a, *const *right = b;

	if (address_of(*left) != address_of(*right))
		return address_of(*left) - address_of(*right);

	return *left - *right;
}

/*
 * Finds which of @count layouts answers, and prints it. @other_duty says that
 * the glass needs another duty than the chip's default.
 */
int identify_among(struct search *search, const struct layout *known, unsigned int count,
		   bool other_duty)
{
	struct suspects suspects = {};
	int ret;

	for (unsigned int i = 0; i < count; i++)
		suspects.all[suspects.count++] = &known[i];
	qsort(suspects.all, suspects.count, sizeof(*suspects.all), by_address);

	ret = find_layout(search, suspects, other_duty);

	/* A slip in the search for the address leads to one where nothing answers. */
	if (ret == STATUS_MISMATCH && middle(&suspects)) {
		fputs("\nNo layout fits those answers. The questions come once more.\n", stderr);
		ret = find_layout(search, suspects, other_duty);
	}

	free(search->bench.candidates);
	return ret;
}
