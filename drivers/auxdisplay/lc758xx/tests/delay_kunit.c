// SPDX-License-Identifier: GPL-2.0-only
/* The arithmetic of the waits, for the timers of real boards. */

#include <kunit/test.h>

#include "../lib/delay.h"

/* A count of n ticks may take just over n - 1 of them, so each is one more than the time. */
static const struct delay_case {
	u32 hz, ns, ticks;
} cases[] = {
	{ 1000000, 160, 2 }, { 1000000, 500, 2 }, { 1000000, 3000, 4 }, { 1000000, 10000, 11 },
	{ 4000000, 160, 2 }, { 4000000, 500, 3 }, { 4000000, 3000, 13 },
	{ 8000000, 160, 3 }, { 8000000, 500, 5 }, { 8000000, 3000, 25 },
	{ 19200000, 160, 5 }, { 19200000, 500, 11 }, { 19200000, 3000, 59 },
	{ 24000000, 160, 5 }, { 24000000, 500, 13 }, { 24000000, 3000, 73 },
	{ 54000000, 160, 10 }, { 54000000, 500, 28 }, { 54000000, 3000, 163 },
	{ 1000000000, 19999, 20000 },
};

static void describe(const struct delay_case *c, char *text)
{
	snprintf(text, KUNIT_PARAM_DESC_SIZE, "%u ns at %u Hz", c->ns, c->hz);
}

KUNIT_ARRAY_PARAM(timers, cases, describe);

static void our_waits(struct kunit *test)
{
	const struct delay_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, lc758xx_ticks(c->ns, c->hz), c->ticks);
}

/* Its ndelay() rounds down, even where the time is a whole number of ticks. */
static void the_spi_cores_waits(struct kunit *test)
{
	const struct delay_case *c = test->param_value;
	u64 asked = lc758xx_padded_ns(c->ns, c->hz);

	KUNIT_EXPECT_EQ(test, div_u64(asked * c->hz - 1, NSEC_PER_SEC), c->ticks);
}

static struct kunit_case delay_cases[] = {
	KUNIT_CASE_PARAM(our_waits, timers_gen_params),
	KUNIT_CASE_PARAM(the_spi_cores_waits, timers_gen_params),
	{ }
};

static struct kunit_suite delay_suite = {
	.name = "lc758xx-delays",
	.test_cases = delay_cases,
};

kunit_test_suite(delay_suite);
