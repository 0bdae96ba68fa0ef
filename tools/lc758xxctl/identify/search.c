// SPDX-License-Identifier: GPL-2.0-only
/* Choosing the next question, and weighing the candidates by the answers */

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "identify/search.h"

/* What a candidate's weight is multiplied by for each answer that speaks against it */
#define IF_REFUTED	0.03
#define IF_DOUBTED	0.3

/* Below this, a question could only tell apart what earlier answers have made very unlikely. */
#define LEAST_GAIN	0.000000001

/**
 * struct round - the trials to choose from, and what each would show
 * @trials: the trials
 * @sights: for each trial, an &enum sight for each candidate
 * @weights: how likely each candidate is; 0 for one that is ruled out
 * @kinds: room to add the weights up by kind and sight
 * @num_kinds: the number of kinds
 */
struct round {
	struct trials trials;
	u8 *sights;
	double *weights;
	double (*kinds)[BLINKS + 1];
	unsigned int num_kinds;
};

static bool refutes(enum sight sight, bool blinked)
{
	return sight == (blinked ? STEADY : BLINKS);
}

/* Counts the answers from number @first on against each candidate. */
static void score(struct search *search, unsigned int first)
{
	struct bench *bench = &search->bench;

	for (struct candidate *c = bench->candidates; c < bench->candidates + bench->count; c++) {
		c->refuted = first ? c->refuted : 0;
		c->doubted = first ? c->doubted : 0;
		for (unsigned int i = first; i < search->num_answers; i++) {
			const struct answer *answer = &search->answers[i];
			enum sight sight = trial_predict(&answer->trial, c, bench->ports);

			c->refuted += refutes(sight, answer->blinked);
			c->doubted += sight == MAY_BLINK && !answer->blinked;
		}
	}
}

/* Among equals it is the first, which is the driver's own table. */
const struct candidate *search_best(const struct search *search)
{
	const struct candidate *all = search->bench.candidates, *best = all;

	for (const struct candidate *c = all; c < all + search->bench.count; c++)
		if (c->refuted < best->refuted ||
		    (c->refuted == best->refuted && c->doubted < best->doubted))
			best = c;

	return best;
}

static void weigh(const struct search *search, enum goal goal, double *weights)
{
	unsigned int least = search_best(search)->refuted;
	const struct layout *known = NULL;
	double total = 0, prior = 1;

	for (unsigned int i = 0; i < search->bench.count; i++) {
		const struct candidate *c = &search->bench.candidates[i];

		/* A chip is no likelier for having many layouts that are open. */
		if (goal == FIND_CHIP && c->known != known)
			prior = c->known ? 1.0 / variant_count(c->known) : 1;
		known = c->known;

		weights[i] = c->refuted >= least + MARGIN ? 0 : prior;
		if (c->refuted > least)
			weights[i] *= IF_REFUTED;
		for (unsigned int n = 0; n < c->doubted; n++)
			weights[i] *= IF_DOUBTED;
		total += weights[i];
	}

	for (unsigned int i = 0; i < search->bench.count; i++)
		weights[i] /= total;
}

/*
 * The weight of the pairs of candidates that a trial separates. A steady one against
 * one that surely blinks counts twice, and against one that only may blink, once.
 */
static double spread(const double *weights)
{
	return weights[STEADY] * (2 * weights[BLINKS] + weights[MAY_BLINK]);
}

/* The chance that the answer tells a candidate from one of another kind */
static double gain(const struct search *search, const struct round *round, const u8 *sights)
{
	double total[BLINKS + 1] = {}, within = 0;

	memset(round->kinds, 0, round->num_kinds * sizeof(*round->kinds));
	for (unsigned int i = 0; i < search->bench.count; i++) {
		total[sights[i]] += round->weights[i];
		round->kinds[search->bench.candidates[i].kind][sights[i]] += round->weights[i];
	}

	for (unsigned int kind = 0; kind < round->num_kinds; kind++)
		within += spread(round->kinds[kind]);

	return spread(total) - within;
}

static void predict_all(const struct search *search, const struct trial *trial,
			const double *weights, u8 *sights)
{
	const struct bench *bench = &search->bench;

	for (unsigned int i = 0; i < bench->count; i++)
		sights[i] = !weights[i] ? STEADY :
			    trial_predict(trial, &bench->candidates[i], bench->ports);
}

/* Adds the inverted bits of @other. Two trials go together if those are in different frames. */
static bool join(struct trial *trial, const struct trial *other)
{
	if (trial->lamp || memcmp(trial->sets[0], other->sets[0], sizeof(trial->sets[0])))
		return false;

	for (unsigned int i = 0; i < trial->count; i++) {
		const struct lc758xx_frame *first = &trial->sets[0][i];

		if (!memcmp(first, &other->sets[1][i], sizeof(*first)))
			continue;
		if (memcmp(first, &trial->sets[1][i], sizeof(*first)))
			return false;
		trial->sets[1][i] = other->sets[1][i];
	}

	return true;
}

/* Is asking again useless? A repeat can confirm, but a pin with no segment never blinks. */
static bool is_worn_out(const struct search *search, const struct trial *trial,
			const double *weights, const u8 *sights)
{
	unsigned int times = 0, dark = 0;
	bool certain = false;

	for (const struct answer *a = search->answers; a < search->answers + search->num_answers;
	     a++) {
		struct trial both = a->trial;
		bool same = a->trial.lamp == trial->lamp &&
			    !memcmp(a->trial.sets, trial->sets, sizeof(trial->sets));

		times += same;
		for (unsigned int i = 0; i < trial->count; i++)
			if (memcmp(&trial->sets[0][i], &trial->sets[1][i], sizeof(both.sets[1][i])))
				both.sets[1][i] = trial->sets[1][i];
		dark += !a->blinked && a->trial.lamp == trial->lamp &&
			!memcmp(both.sets[0], trial->sets[0], sizeof(both.sets[0])) &&
			!memcmp(both.sets[1], a->trial.sets[1], sizeof(both.sets[1]));
	}

	for (unsigned int i = 0; i < search->bench.count; i++)
		certain |= weights[i] && sights[i] == BLINKS;

	return times > MARGIN || dark >= (certain ? MARGIN + 1 : MARGIN);
}

/* Takes the best trial, and joins others to it while that helps. Returns false if none helps. */
static bool choose(const struct search *search, struct round *round, struct trial *chosen)
{
	unsigned int count = search->bench.count;
	u8 *sights = zalloc(2 * count), *tried = sights + count;
	double best = LEAST_GAIN;
	bool found = false;

	for (;;) {
		struct trial next;
		double before = best;

		for (unsigned int t = 0; t < round->trials.count; t++) {
			const struct trial *other = &round->trials.all[t];
			struct trial trial = found ? *chosen : *other;
			const u8 *alone = &round->sights[t * count];
			double value;

			if (other->skipped || (found && !join(&trial, other)))
				continue;

			for (unsigned int i = 0; i < count; i++)
				tried[i] = sights[i] > alone[i] ? sights[i] : alone[i];
			value = gain(search, round, tried);
			if (value <= best * 1.001 ||
			    is_worn_out(search, other, round->weights, alone))
				continue;

			/* Together they may show less than each does alone. */
			if (found) {
				predict_all(search, &trial, round->weights, tried);
				value = gain(search, round, tried);
			}
			if (value > best * 1.001) {
				best = value;
				next = trial;
			}
		}

		if (best == before)
			break;

		found = true;
		*chosen = next;
		predict_all(search, chosen, round->weights, sights);
	}

	free(sights);
	return found;
}

static void sort_into_kinds(const struct bench *bench, enum goal goal, struct round *round)
{
	static const u64 needed = BIT_ULL(LC758XX_D) | BIT_ULL(LC758XX_DN) | BIT_ULL(LC758XX_SC) |
				  BIT_ULL(LC758XX_P);
	u64 fields = goal == FIND_PICTURE ? needed | (u64)bench->try_duty << LC758XX_DT : ~0ULL;
	u64 *keys = zalloc(bench->count * sizeof(*keys));

	for (struct candidate *c = bench->candidates; c < bench->candidates + bench->count; c++) {
		u64 key = goal == FIND_CHIP ? (uintptr_t)c->known :
					      variant_places(&c->own.format, fields);

		keys[round->num_kinds] = key;
		for (c->kind = 0; keys[c->kind] != key; c->kind++)
			;
		round->num_kinds += c->kind == round->num_kinds;
	}

	round->kinds = zalloc(round->num_kinds * sizeof(*round->kinds));
	free(keys);
}

static void begin_round(const struct search *search, enum goal goal, struct round *round)
{
	const struct bench *bench = &search->bench;

	round->weights = zalloc(bench->count * sizeof(*round->weights));
	weigh(search, goal, round->weights);
	sort_into_kinds(bench, goal, round);

	if (goal != FIND_ON_LAMPS)
		trials_add_for_glass(bench, &round->trials);
	for (unsigned int i = 0; goal == FIND_ON_LAMPS && i < bench->count; i++)
		if (bench->candidates[i].known && !bench->candidates[i].refuted)
			trials_add_for_lamps(bench, &bench->candidates[i], &round->trials);

	round->sights = zalloc(round->trials.count * bench->count + 1);
	for (unsigned int t = 0; t < round->trials.count; t++)
		predict_all(search, &round->trials.all[t], round->weights,
			    &round->sights[t * bench->count]);
}

/* Leaves out what the user cannot tell: that lamp, or the trials that make up this one. */
static void skip(struct round *round, const struct trial *trial)
{
	for (struct trial *t = round->trials.all; t < round->trials.all + round->trials.count;
	     t++) {
		struct trial both = *trial;

		if (trial->lamp)
			t->skipped |= t->lamp == trial->lamp;
		else if (!memcmp(t->sets[0], trial->sets[0], sizeof(t->sets[0])))
			t->skipped |= !join(&both, t);
	}
}

/* Asks until no question helps any more, or until @budget have been asked in all. */
bool search_narrow(struct search *search, enum goal goal, unsigned int budget)
{
	enum reply reply = REPLY_NO;
	struct round round = {};
	struct trial trial;

	if (search->questions >= budget && goal > FIND_PICTURE)
		return true;

	score(search, 0);
	begin_round(search, goal, &round);

	while (reply != REPLY_QUIT && search->questions < budget &&
	       search->num_answers < MAX_ANSWERS && choose(search, &round, &trial)) {
		unsigned int before = search->num_answers;

		reply = search->ask(&trial, 1, ++search->questions);
		if (reply == REPLY_UNSURE)
			skip(&round, &trial);
		else if (reply != REPLY_QUIT)
			search->answers[search->num_answers++] = (struct answer){ trial, reply };

		score(search, before);
		weigh(search, goal, round.weights);
	}

	free(round.trials.all);
	free(round.sights);
	free(round.weights);
	free(round.kinds);

	return reply != REPLY_QUIT;
}

/* Repeats the questions whose answers speak against the best candidate. */
bool search_ask_again(struct search *search)
{
	const struct candidate *best = search_best(search);

	for (struct answer *a = search->answers; a < search->answers + search->num_answers; a++) {
		enum reply reply;

		if (!refutes(trial_predict(&a->trial, best, search->bench.ports), a->blinked))
			continue;

		reply = search->ask(&a->trial, 1, ++search->questions);
		if (reply == REPLY_QUIT)
			return false;
		if (reply != REPLY_UNSURE)
			a->blinked = reply == REPLY_YES;
	}

	score(search, 0);
	return true;
}
