// SPDX-License-Identifier: GPL-2.0-only
/*
 * Weighing the suspects
 *
 * Each suspect gives each reply a chance, and when the reply has come, its weight
 * is multiplied by that chance. No chance is 0, so one slip rules nothing out. The
 * next question is the one on which the suspects, by their weight, disagree most.
 */

#include <stdlib.h>
#include <string.h>

#include "identify/search.h"
#include "identify/sight.h"

/* The chance that a reply is wrong */
#define SLIP	0.04

/* A question on which the suspects disagree less than this is not worth asking. */
#define LEAST_DISAGREEMENT	0.002

static const struct question *find(const struct questions *questions, const struct trial *trials,
				   unsigned int count)
{
	for (unsigned int i = 0; i < questions->count; i++)
		if (questions->all[i].count == count &&
		    !memcmp(questions->all[i].trials, trials, count * sizeof(*trials)))
			return &questions->all[i];

	return NULL;
}

/* Adds a question, unless it is there already. */
void questions_add(struct questions *questions, const struct trial *trials, unsigned int count)
{
	size_t size = count * sizeof(*trials);

	if (find(questions, trials, count))
		return;

	questions->all = grow(questions->all, questions->count + 1, sizeof(*questions->all));
	questions->all[questions->count++] =
		(struct question){ memcpy(zalloc(size), trials, size), count };
}

/* Whether these trials have been shown, and have blinked each time */
bool questions_have_seen(const struct questions *questions, const struct trial *trials,
			 unsigned int count)
{
	const struct question *question = find(questions, trials, count);

	return question && question->replies[REPLY_YES] && !question->replies[REPLY_NO];
}

void questions_clear(struct questions *questions)
{
	for (unsigned int i = 0; i < questions->count; i++) {
		free(questions->all[i].trials);
		free(questions->all[i].chances);
	}
	free(questions->all);
	*questions = (struct questions){};
}

static void predict(struct question *question, const struct suspects *suspects)
{
	question->chances = zalloc(suspects->count * sizeof(*question->chances));

	for (unsigned int n = 0; n < suspects->count; n++) {
		for (unsigned int i = 0; i < question->count && suspects->all[n].weight; i++) {
			double chance = chance_to_blink(&question->trials[i], &suspects->all[n]);

			if (chance > question->chances[n])
				question->chances[n] = chance;
		}
	}
}

static bool needs_some_pins(double chance)
{
	return chance > UNKNOWN && chance < SURE;
}

/* A glass that has lacked some pins probably lacks more, so each further miss counts less. */
static double chance_for(const struct question *question, const struct suspects *suspects,
			 unsigned int n)
{
	double chance = question->chances[n];

	if (needs_some_pins(chance))
		return chance / (1 + suspects->all[n].misses / 2.0);

	return chance;
}

/* A trial that blinks does so every time, so the earlier replies to it count. */
static double chance_of_yes(const struct question *question, double blinks)
{
	double steady = 1 - blinks;

	for (unsigned int n = 0; n < question->replies[REPLY_YES]; n++)
		steady *= SLIP / (1 - SLIP);
	for (unsigned int n = 0; n < question->replies[REPLY_NO]; n++)
		blinks *= SLIP / (1 - SLIP);

	return (blinks * (1 - SLIP) + steady * SLIP) / (blinks + steady);
}

/* The variance of the chance of a yes */
static double disagreement(const struct question *question, const struct suspects *suspects)
{
	double total = suspects->nobody, sum = total * SLIP, squares = total * SLIP * SLIP;

	for (unsigned int n = 0; n < suspects->count; n++) {
		double chance = chance_of_yes(question, chance_for(question, suspects, n));
		double weight = suspects->all[n].weight;

		total += weight;
		sum += weight * chance;
		squares += weight * chance * chance;
	}

	return squares / total - (sum / total) * (sum / total);
}

static struct question *most_telling(const struct questions *questions,
				     const struct suspects *suspects)
{
	double most = LEAST_DISAGREEMENT;
	struct question *best = NULL;

	for (unsigned int i = 0; i < questions->count; i++) {
		struct question *question = &questions->all[i];
		double value = disagreement(question, suspects);

		if (value > most && !question->replies[REPLY_UNSURE]) {
			most = value;
			best = question;
		}
	}

	return best;
}

static double chance_of(enum reply reply, const struct question *question, double blinks)
{
	if (reply == REPLY_YES)
		return chance_of_yes(question, blinks);
	if (reply == REPLY_NO)
		return 1 - chance_of_yes(question, blinks);

	return 1;
}

static void weigh(struct suspects *suspects, struct question *question, enum reply reply)
{
	for (unsigned int n = 0; n < suspects->count; n++) {
		struct suspect *suspect = &suspects->all[n];

		suspect->weight *= chance_of(reply, question, chance_for(question, suspects, n));
		if (reply == REPLY_NO && needs_some_pins(question->chances[n]))
			suspect->misses++;
	}

	suspects->nobody *= chance_of(reply, question, STEADY);
	question->replies[reply]++;
}

/* A few pins that stay dark speak against nothing, since the glass may not use them. */
static bool speaks_against(const struct question *question, unsigned int n)
{
	if (question->replies[REPLY_YES] > question->replies[REPLY_NO])
		return question->chances[n] <= UNKNOWN;

	return question->replies[REPLY_NO] > question->replies[REPLY_YES] &&
	       question->chances[n] >= SURE;
}

/* The likeliest suspect; but its family's known layout, if no difference has been seen */
const struct suspect *search_result(const struct suspects *suspects,
				    const struct questions *questions)
{
	const struct suspect *best = suspects_best(suspects);

	for_each_suspect_of(suspects) {
		bool fits = suspect->layout == best->family->known && suspect->weight;

		for (unsigned int i = 0; fits && i < questions->count; i++)
			fits = !speaks_against(&questions->all[i], suspect - suspects->all) ||
			       speaks_against(&questions->all[i], best - suspects->all);
		if (fits && suspect->layout != best->layout)
			return suspect;
	}

	return best;
}

/* Asks until no question is worth it, or number @last_question has been asked. */
void search(struct suspects *suspects, struct questions *questions, struct owner *owner,
	    unsigned int last_question)
{
	for (unsigned int i = 0; i < questions->count; i++)
		if (!questions->all[i].chances)
			predict(&questions->all[i], suspects);

	while (owner_can_answer(owner) && owner->questions < last_question) {
		struct question *question = most_telling(questions, suspects);

		if (!question)
			break;

		weigh(suspects, question, owner_ask(owner, question->trials, question->count));
	}
}
