/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TRIAL_H
#define LC758XXCTL_TRIAL_H

#include "layout/bits.h"
#include "util/util.h"

/* One for each DD of up to three bits, and a shorter one with control bits */
#define MAX_TRIAL_FRAMES	9

/* The chips without an address get their trials at this one, which no other chip has. */
#define UNUSED_ADDRESS		0x00

/* Which of a trial's two sets of frames */
#define IN_FIRST		BIT(0)
#define IN_SECOND		BIT(1)
#define IN_BOTH			(IN_FIRST | IN_SECOND)

/**
 * struct trial - two sets of frames, which are sent in turn
 * @address: their address
 * @count: how many frames each set has
 * @lamp: the port to look at, from 1; 0 for the glass
 * @faint: only a few segments may blink
 * @rest: the same frames with nothing lit and every control bit 0, which end the trial
 * @sets: the two sets
 */
struct trial {
	u8 address;
	u8 count;
	u8 lamp;
	bool faint;
	struct lc758xx_frame rest[MAX_TRIAL_FRAMES], sets[2][MAX_TRIAL_FRAMES];
};

static inline u8 trial_address_of(const struct lc758xx_chip *chip)
{
	return chip->address == LC758XX_NO_ADDRESS ? UNUSED_ADDRESS : chip->address;
}

int trial_find_frame(const struct trial *trial, const struct lc758xx_layout *layout);
unsigned int trial_add_frame(struct trial *trial, const struct lc758xx_layout *layout);
unsigned int trial_add_code(struct trial *trial, unsigned int bits, unsigned int code_bits,
			    unsigned int code);
void trial_set_bits(struct trial *trial, unsigned int sets, unsigned int frame, unsigned int pos,
		    unsigned int count);
void trial_light(struct trial *trial, unsigned int sets, const struct lc758xx_format *format,
		 unsigned int first, unsigned int last);
void trial_keep_only(struct trial *trial, const struct trial *allowed);
void trial_of_excess(struct trial *trial, const struct trial *dark, unsigned int len);
void trial_of_first_byte(struct trial *trial, const struct trial *flash);
bool trial_is_still(const struct trial *trial);

#endif
