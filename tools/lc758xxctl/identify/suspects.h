/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SUSPECTS_H
#define LC758XXCTL_SUSPECTS_H

#include "identify/trial.h"
#include "layout/layout.h"

#define MAX_FAMILIES	32

/**
 * struct family - what a known layout has in common with those that are open around it
 * @known: the known layout
 * @dark: every frame that any of them has, at rest
 * @flash: the same frames, with the D bits that all of them have in the first set
 */
struct family {
	const struct layout *known;
	struct trial dark, flash;
};

/**
 * struct suspect - a layout that the chip may have
 * @family: its family
 * @layout: the layout
 * @format: its default duty, in which all trials are sent
 * @is_strict: it drops a frame that has a 1 among its zeros. Nobody knows whether real
 *	chips do, so each layout is a suspect twice.
 * @weight: how well it fits the answers so far
 * @misses: how many trials stayed steady that switch some of its pins
 */
struct suspect {
	const struct family *family;
	const struct layout *layout;
	const struct lc758xx_format *format;
	bool is_strict;
	double weight;
	unsigned int misses;
};

/**
 * struct suspects - all that may be on the wires
 * @families: the families
 * @num_families: their number
 * @all: their layouts, and one without a family after the last
 * @count: the number of those
 * @nobody: the weight of the case that no chip answers
 */
struct suspects {
	struct family families[MAX_FAMILIES];
	unsigned int num_families;
	struct suspect *all;
	unsigned int count;
	double nobody;
};

/* Declares "suspect". */
#define for_each_suspect_of(suspects) \
	for (struct suspect *suspect = (suspects)->all; suspect->family; suspect++)

int suspects_add(struct suspects *suspects, const struct layout *known);
double suspects_weigh(const struct suspects *suspects, const struct family *family);
const struct suspect *suspects_best(const struct suspects *suspects);

#endif
