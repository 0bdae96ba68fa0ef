// SPDX-License-Identifier: GPL-2.0-only
/* The encoder against literal frames. */

#include <linux/kernel.h>

#include "helpers.h"

struct frames_case {
	const char *chip;
	unsigned int commons;
	bool full;
	u16 address;
	const char *frames[LC758XX_MAX_FRAMES + 1];
};

/* Worked out from the layouts, with default settings and each Dn lit where n % 7 is 0, 1 or 3. */
static const struct frames_case cases[] = {
	{ "lc75808", 8, false, 0x42, {
		"c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 00",
		"62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 80",
		"b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 b1 40",
		"58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 b1 58 c0",
		"00 00 20",
	} },
	{ "lc75878", 8, false, 0x4b, {
		"c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 00",
		"62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 80",
		"b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 b1 40",
		"58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 b1 58 c0",
		"2c 16 8b c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 20",
		"00 a0",
	} },
	{ "lc75878", 9, false, 0x4b, {
		"c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 31 00",
		"b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 80",
		"2c 16 8b c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 0b 40",
		"8b c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 c0",
		"62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 31 00 20",
		"00 a8",
	} },
	{ "lc75878", 10, false, 0x4b, {
		"c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 00",
		"58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b 05 80",
		"8b c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 b1 18 40",
		"b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 0b c0",
		"16 8b c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b 01 00 00 20",
		"00 b0",
	} },
	{ "lc75847", 3, false, 0x85, {
		"c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 0b 00 04",
		"58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 01 00 80",
		"58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 01 00 40",
	} },
	{ "lc75847", 4, false, 0x85, {
		"c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 0b 00 00",
		"58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 00 00 80",
		"b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 00 00 40",
		"62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b 00 00 c0",
	} },
	{ "lc75827", 3, false, 0x41, {
		"c5 62 b1 58 2c 16 03 80 00",
		"b1 58 2c 16 8b c5 02 00 80",
		"2c 16 8b c5 62 b1 00 00 40",
	} },
	{ "lc75827", 4, false, 0x41, {
		"c5 62 b1 58 2c 16 0b 00 00",
		"58 2c 16 8b c5 62 01 00 80",
		"8b c5 62 b1 58 2c 00 00 40",
		"16 8b c5 62 b1 58 00 00 c0",
	} },
	{ "lc75879", 3, false, 0x45, {
		"c5 62 b1 58 2c 16 8b c5 22 08",
		"8b c5 62 b1 58 2c 16 8b c5 80",
		"62 b1 58 2c 16 8b c5 62 01 40",
	} },
	{ "lc75879", 4, false, 0x45, {
		"c5 62 b1 58 2c 16 8b c5 22 00",
		"16 8b c5 62 b1 58 2c 16 0b 80",
		"58 2c 16 8b c5 62 b1 58 00 40",
		"2c 16 8b c5 62 b1 58 2c 16 c0",
	} },
	{ "lc75879", 3, true, 0x45, {
		"c5 62 b1 58 2c 16 8b c5 02 20 08",
		"8b c5 62 b1 58 2c 16 8b c5 00 80",
		"62 b1 58 2c 16 8b c5 62 01 00 40",
	} },
	{ "lc75879", 4, true, 0x45, {
		"c5 62 b1 58 2c 16 8b c5 02 20 00",
		"16 8b c5 62 b1 58 2c 16 0b 00 80",
		"58 2c 16 8b c5 62 b1 58 00 00 40",
		"2c 16 8b c5 62 b1 58 2c 16 00 c0",
	} },
	{ "lc75890", 4, false, 0x50, {
		"c5 62 b1 58 2c 16 00",
		"8b c5 62 b1 58 2c 80",
		"16 8b c5 62 b1 58 4c",
		"00 00 00 00 00 00 c0",
		"00 00 00 00 00 00 20",
	} },
	{ "lc75890", 1, false, 0x50, {
		"c5 62 b1 58 0c 00 00",
		"00 00 00 00 00 00 c1",
		"00 00 00 00 00 00 20",
	} },
	{ "lc75823", 3, false, 0x41, {
		"c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 16 8b c5 62 b1 58 2c 06",
	} },
	{ "lc75824", 4, false, 0x41, {
		"c5 62 b1 58 2c 16 0b 00",
		"58 2c 16 8b c5 62 01 80",
		"8b c5 62 b1 58 2c 06 40",
		"b1 58 2c 16 8b c5 00 c0",
	} },
	{ "lc75826", 4, false, 0x41, {
		"c5 62 b1 58 2c 16 0b 80 00",
		"58 2c 16 8b c5 62 01 00 80",
		"8b c5 62 b1 58 2c 00 00 40",
		"16 8b c5 62 b1 58 2c 00 c0",
	} },
	{ "lc75874", 4, false, 0x45, {
		"c5 62 b1 58 2c 16 8b c5 02 00",
		"16 8b c5 62 b1 58 2c 16 0b 80",
		"58 2c 16 8b c5 62 b1 58 00 40",
		"2c 16 8b c5 62 b1 58 2c 00 c0",
	} },
	{ "lc75853", 3, false, 0x42, {
		"c5 62 b1 58 2c 02 00",
		"c5 62 b1 58 2c 02 80",
		"c5 62 b1 58 2c 02 40",
	} },
	{ "lc75854", 4, false, 0x42, {
		"c5 62 b1 58 2c 06 00",
		"b1 58 2c 16 8b 00 80",
		"c5 62 b1 58 2c 00 40",
		"16 8b c5 62 b1 00 c0",
	} },
	{ "lc75883", 3, false, 0x42, {
		"c5 62 b1 58 2c 16 8b 01 00",
		"62 b1 58 2c 16 8b c5 00 80",
		"b1 58 2c 16 8b c5 62 01 40",
	} },
	{ "lc7582", 1, false, LC758XX_NO_ADDRESS, {
		"c5 62 b1 58 2c 16 0b",
	} },
	{ "lc7582", 2, false, LC758XX_NO_ADDRESS, {
		"c5 62 b1 58 2c 16 2b",
		"58 2c 16 8b c5 62 81",
	} },
	{ "nju6432", 2, false, LC758XX_NO_ADDRESS, {
		"c5 62 b1 58 2c 16 2b",
		"2c 16 8b c5 62 b1 98",
	} },
};

static void describe(const struct frames_case *c, char *text)
{
	snprintf(text, KUNIT_PARAM_DESC_SIZE, "%s%s, %u commons", c->chip, c->full ? " full" : "",
		 c->commons);
}

KUNIT_ARRAY_PARAM(formats, cases, describe);

static void expect_frames(struct kunit *test, const struct display *lcd,
			  const char * const *expected)
{
	struct lc758xx_frame frames[LC758XX_MAX_FRAMES];
	char text[3 * LC758XX_MAX_FRAME_BYTES];
	unsigned int i;

	lc758xx_encode(&lcd->setup, &lcd->state, frames);
	for (i = 0; expected[i]; i++) {
		snprintf(text, sizeof(text), "%*ph", frames[i].len, frames[i].data);
		KUNIT_EXPECT_STREQ(test, text, expected[i]);
	}
	KUNIT_EXPECT_EQ(test, lcd->state.format->num_frames, i);
}

static void every_format(struct kunit *test)
{
	const struct frames_case *c = test->param_value;
	struct display lcd;

	init_display(test, &lcd, c->chip, c->commons, c->full);
	KUNIT_EXPECT_EQ(test, lcd.setup.chip->address, c->address);

	for (unsigned int d = 1; d <= LC758XX_MAX_SEGMENTS; d++)
		__assign_bit(d - 1, lcd.state.picture, d % 7 <= 1 || d % 7 == 3);
	expect_frames(test, &lcd, c->frames);
}

/* From Roger-random's capture of a Toyota head unit (github.com/Roger-random/Sanyo_LC75853N). */
static void head_unit_asleep(struct kunit *test)
{
	static const char * const frames[] = {
		"00 00 00 00 00 c0 10", "00 00 00 00 00 00 80", "00 00 00 00 00 00 40", NULL
	};
	struct display lcd;

	init_display(test, &lcd, "lc75853", 3, false);
	lcd.state.blank = true;
	lcd.state.power_save = true;
	expect_frames(test, &lcd, frames);
}

static struct kunit_case frames_cases[] = {
	KUNIT_CASE_PARAM(every_format, formats_gen_params),
	KUNIT_CASE(head_unit_asleep),
	{ }
};

static struct kunit_suite frames_suite = {
	.name = "lc758xx-frames",
	.test_cases = frames_cases,
};

kunit_test_suite(frames_suite);
