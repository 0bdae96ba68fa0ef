/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TRIAL_H
#define LC758XXCTL_TRIAL_H

#include "identify/candidates.h"

/* Frames of one address and one length, with a DD of up to three bits */
#define MAX_TRIAL_FRAMES	8

/**
 * struct trial - two sets of frames, which are sent in turn
 * @address: their address
 * @count: how many frames each set has
 * @rest: the same frames with no bit set that need not be
 * @sets: the two sets
 * @lamp: the port to look at, from 1; 0 for the glass
 * @skipped: the user cannot tell what it shows
 */
struct trial {
	u8 address;
	unsigned int count;
	struct lc758xx_frame rest[MAX_TRIAL_FRAMES], sets[2][MAX_TRIAL_FRAMES];
	unsigned int lamp;
	bool skipped;
};

/* A glass need not use every pin, and nobody knows what a chip makes of a malformed frame. */
enum sight { STEADY, MAY_BLINK, BLINKS };

/**
 * struct bench - what the trials are made for
 * @candidates: all that the chip may be; they have one address
 * @count: their number
 * @ports: how many ports the board has
 * @lamps: bit n is set if a lamp may be looked at on port n + 1
 * @try_duty: DT must be found, though it may leave some commons idle for a moment
 */
struct bench {
	struct candidate *candidates;
	unsigned int count, ports, lamps;
	bool try_duty;
};

struct trials {
	struct trial *all;
	unsigned int count;
};

static inline bool frame_bit(const struct lc758xx_frame *frame, unsigned int n)
{
	return frame->data[n / BITS_PER_BYTE] >> n % BITS_PER_BYTE & 1;
}

/* sight.c */
int trial_find_frame(const struct trial *trial, const struct lc758xx_layout *layout);
enum sight trial_predict(const struct trial *trial, const struct candidate *candidate,
			 unsigned int ports);

/* trials.c */
void trial_of_display_bits(const struct bench *bench, const struct candidate *like,
			   struct trial *trial);
void trials_add_for_glass(const struct bench *bench, struct trials *trials);
void trials_add_for_lamps(const struct bench *bench, const struct candidate *candidate,
			  struct trials *trials);

#endif
