// SPDX-License-Identifier: GPL-2.0-only
/* Drawing text on an irregular row of cells. */

#include <kunit/test.h>
#include <linux/bitmap.h>
#include <linux/string.h>

#include "../cells.h"

#define BITS	64

static struct lc758xx_cell cells[] = {
	/* Seven strokes, with both marks */
	{ .strokes = { 1, 2, 3, 4, 5, 6, 7 }, .num_strokes = 7, .dot = 8, .colon = 9 },
	/* All fourteen */
	{ .strokes = { 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24 },
	  .num_strokes = 14 },
	/* One bit for the middle bar, one for both uprights, and no diagonals */
	{ .strokes = { 31, 32, 33, 34, 35, 36, 37, 37, 0, 38, 0, 0, 38, 0 }, .num_strokes = 14,
	  .dot = 39 },
};

#define FITS	-1

struct cells_case {
	const char *name;
	const char *message;
	size_t start;
	const char *lit;
	int next;
};

static const struct cells_case cases[] = {
	{ "empty", "", 0, "", FITS },
	{ "padded", "1", 0, "2-3", FITS },
	{ "a 7 in each kind of cell", "777", 0, "1-3,11,21,23,31-33", FITS },
	{ "a shared bit for one of its strokes", "  E", 0, "31,34-37", FITS },
	{ "a shared bit for both", "  T", 0, "31,38", FITS },
	{ "the middle bar of a fallback", "  5", 0, "31,33-34,36-37", FITS },
	{ "dot", "1.", 0, "2-3,8", FITS },
	{ "both marks", "1:.", 0, "2-3,8-9", FITS },
	{ "a second dot takes a cell", "1..", 0, "2-3,8,24", FITS },
	{ "a dot with no mark takes a cell", " -.", 0, "17-18,35", FITS },
	{ "a leading dot takes a cell", ".", 0, "5", FITS },
	{ "the last cell's dot", "1.--.", 0, "2-3,8,17-18,37,39", FITS },
	{ "two bytes of UTF-8", "\xc3\xa9-", 0, "17-18", FITS },
	{ "three and four", "\xe2\x82\xac\xf0\x9f\x8e\xb5-", 0, "37", FITS },
	{ "Latin-1", "\xe9-\xb0", 0, "17-18", FITS },
	{ "a stray continuation", "\xc3\xa9\xa9-", 0, "37", FITS },
	{ "too long", "1  -", 0, "2-3", 1 },
	{ "the window wraps", "1  -", 3, "7,12-13,21", 0 },
	{ "a step takes the mark along", "1.  -", 0, "2-3,8", 2 },
	{ "a step takes a whole sequence", "\xc3\xa9  -", 0, "", 2 },
};

static void describe(const struct cells_case *c, char *text)
{
	strscpy(text, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(messages, cases, describe);

static void draws(struct kunit *test)
{
	static struct lc758xx_row row = {
		.cells = cells,
		.num_cells = ARRAY_SIZE(cells),
		.map7.table = { MAP_ASCII7SEG_ALPHANUM },
		.map14.table = { MAP_ASCII14SEG_ALPHANUM },
	};
	const struct cells_case *c = test->param_value;
	size_t len = strlen(c->message);
	DECLARE_BITMAP(picture, BITS);
	DECLARE_BITMAP(others, BITS);
	char lit[100];

	bitmap_fill(picture, BITS);
	KUNIT_EXPECT_EQ(test, lc758xx_draw(&row, c->message, len, c->start, picture),
			c->next == FITS ? len : c->next);

	/* From here on, bit n is Dn. */
	bitmap_shift_left(picture, picture, 1, BITS);
	KUNIT_ASSERT_EQ(test, bitmap_parselist("10,25-30,40-63", others, BITS), 0);
	KUNIT_EXPECT_TRUE(test, bitmap_subset(others, picture, BITS));

	bitmap_andnot(picture, picture, others, BITS);
	snprintf(lit, sizeof(lit), "%*pbl", BITS, picture);
	KUNIT_EXPECT_STREQ(test, lit, c->lit);
}

static struct kunit_case cells_cases[] = {
	KUNIT_CASE_PARAM(draws, messages_gen_params),
	{ }
};

static struct kunit_suite cells_suite = {
	.name = "lc758xx-cells",
	.test_cases = cells_cases,
};

kunit_test_suite(cells_suite);
