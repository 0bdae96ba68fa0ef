// SPDX-License-Identifier: GPL-2.0-only
/* What must hold for every chip and format. The pictures are random, from a fixed seed. */

#include <linux/minmax.h>
#include <linux/prandom.h>
#include <linux/time64.h>

#include "helpers.h"

#define SEED	75800
#define ROUNDS	20

typedef void (*property)(struct kunit *test, struct display *lcd,
			 const struct lc758xx_format *formats, struct rnd_state *random);

static void try_formats(struct kunit *test, property holds, const struct lc758xx_chip *chip,
			const struct lc758xx_format *formats, struct rnd_state *random)
{
	const struct lc758xx_format *format;
	struct display lcd;

	for (format = formats; format->num_frames; format++) {
		for (unsigned int round = 0; round < ROUNDS; round++) {
			init_display(test, &lcd, chip->name, format->commons,
				     formats == chip->full_formats);
			prandom_bytes_state(random, lcd.state.picture, sizeof(lcd.state.picture));
			lc758xx_trim_picture(&lcd.setup, &lcd.state);
			holds(test, &lcd, formats, random);
		}
	}
}

static void try_everywhere(struct kunit *test, property holds)
{
	struct rnd_state random;

	prandom_seed_state(&random, SEED);
	for (const struct of_device_id *id = lc758xx_of_match; id->data; id++) {
		const struct lc758xx_chip *chip = id->data;

		try_formats(test, holds, chip, chip->formats, &random);
		if (chip->full_formats)
			try_formats(test, holds, chip, chip->full_formats, &random);
	}
}

static unsigned int bits_changed(const struct display *a, const struct display *b)
{
	struct lc758xx_frame first[LC758XX_MAX_FRAMES], second[LC758XX_MAX_FRAMES];
	unsigned int count = 0;

	lc758xx_encode(&a->setup, &a->state, first);
	lc758xx_encode(&b->setup, &b->state, second);
	for (unsigned int i = 0; i < a->state.format->num_frames; i++)
		for (unsigned int byte = 0; byte < LC758XX_MAX_FRAME_BYTES; byte++)
			count += hweight8(first[i].data[byte] ^ second[i].data[byte]);

	return count;
}

static void flip_segment(struct kunit *test, struct display *lcd,
			 const struct lc758xx_format *formats, struct rnd_state *random)
{
	struct display flipped = *lcd;

	__change_bit(prandom_u32_state(random) % lc758xx_segments(lcd->state.format),
		     flipped.state.picture);
	KUNIT_EXPECT_EQ(test, bits_changed(lcd, &flipped), 1);
}

static void flip_port(struct kunit *test, struct display *lcd,
		      const struct lc758xx_format *formats, struct rnd_state *random)
{
	struct display flipped;

	lcd->setup.num_ports = __fls(lcd->setup.chip->port_counts);
	if (!lcd->setup.num_ports)
		return;

	lc758xx_trim_picture(&lcd->setup, &lcd->state);
	flipped = *lcd;
	__change_bit(prandom_u32_state(random) % lcd->setup.num_ports, &flipped.state.levels);
	KUNIT_EXPECT_EQ(test, bits_changed(lcd, &flipped), 1);
}

/* The first trip may drop crossings; it must invent none, and a second must drop no more. */
static void change_duty_and_back(struct kunit *test, struct display *lcd,
				 const struct lc758xx_format *formats, struct rnd_state *random)
{
	const struct lc758xx_format *other;

	for (other = formats; other->num_frames; other++) {
		struct display once = *lcd, twice;

		lc758xx_change_duty(&once.state, other);
		KUNIT_EXPECT_LT(test, find_last_bit(once.state.picture, LC758XX_MAX_SEGMENTS),
				lc758xx_segments(other));
		lc758xx_change_duty(&once.state, lcd->state.format);
		KUNIT_EXPECT_TRUE(test, bitmap_subset(once.state.picture, lcd->state.picture,
						      LC758XX_MAX_SEGMENTS));

		twice = once;
		lc758xx_change_duty(&twice.state, other);
		lc758xx_change_duty(&twice.state, lcd->state.format);
		KUNIT_EXPECT_EQ(test, bits_changed(&once, &twice), 0);
	}
}

static void one_segment_is_one_bit(struct kunit *test)
{
	try_everywhere(test, flip_segment);
}

static void one_port_is_one_bit(struct kunit *test)
{
	try_everywhere(test, flip_port);
}

static void duty_change_invents_nothing(struct kunit *test)
{
	try_everywhere(test, change_duty_and_back);
}

static void blink_periods_fit_16_bits(struct kunit *test)
{
	for (const struct of_device_id *id = lc758xx_of_match; id->data; id++) {
		const struct lc758xx_chip *chip = id->data;
		u32 slowest_hz = min_not_zero(chip->clock.min, chip->oscillator.min);

		for (unsigned int i = 0; chip->blink_dividers && i < LC758XX_MAX_RATES; i++)
			KUNIT_EXPECT_LE(test, (u64)chip->blink_dividers[i] * MSEC_PER_SEC,
					(u64)U16_MAX * slowest_hz);
	}
}

static struct kunit_case property_cases[] = {
	KUNIT_CASE(one_segment_is_one_bit),
	KUNIT_CASE(one_port_is_one_bit),
	KUNIT_CASE(duty_change_invents_nothing),
	KUNIT_CASE(blink_periods_fit_16_bits),
	{ }
};

static struct kunit_suite property_suite = {
	.name = "lc758xx-properties",
	.test_cases = property_cases,
};

kunit_test_suite(property_suite);
