// SPDX-License-Identifier: GPL-2.0-only
/* Drawing text on an irregular row of cells. */

#include <kunit/test.h>
#include <linux/bitmap.h>
#include <linux/string.h>

#include "../pure/cells.h"

#define BITS	64

static const struct {
	u16 strokes[LC758XX_STROKES];
	bool narrow;
	u16 dot, colon;
} wiring[] = {
	/* Seven strokes, with both marks */
	{ { 1, 2, 3, 4, 5, 6, 7, 7 }, .narrow = true, .dot = 8, .colon = 9 },
	/* All fourteen */
	{ { 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24 } },
	/* One bit for the middle bar, one for both uprights, and no diagonals */
	{ { 31, 32, 33, 34, 35, 36, 37, 37, 0, 38, 0, 0, 38, 0 }, .dot = 39 },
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
	{ "a field has one style", "777", 0, "1-3,11-13,31-33", FITS },
	{ "whatever it shows", "-7", 0, "7,11-13", FITS },
	{ "half a shared bit is no shape", "  G", 0, "31,33-36", FITS },
	{ "but B has one with the whole bar", "  B", 0, "31-34,37-38", FITS },
	{ "a shared bit for both", "  T", 0, "31,38", FITS },
	{ "the capital", "  a", 0, "31-33,35-37", FITS },
	{ "the middle bar of a fallback", "  5", 0, "31,33-34,36-37", FITS },
	{ "dot", "1.", 0, "2-3,8", FITS },
	{ "both marks", "1:.", 0, "2-3,8-9", FITS },
	{ "a second dot takes a cell", "1..", 0, "2-3,8,24", FITS },
	{ "a dot moves to a mark", "--.", 0, "17-18,37,39", FITS },
	{ "a leading dot takes a blank cell's mark", ".", 0, "8", FITS },
	{ "a colon that is left out", "--:-", 0, "7,17-18,37", FITS },
	{ "the last cell's dot", "1.--.", 0, "2-3,8,17-18,37,39", FITS },
	{ "the degree sign", "\xc2\xb0", 0, "1-2,6-7", FITS },
	{ "two bytes of UTF-8", "\xc3\xa9-", 0, "17-18", FITS },
	{ "three and four", "\xe2\x82\xac\xf0\x9f\x8e\xb5-", 0, "37", FITS },
	{ "Latin-1", "\xe9-\xb0", 0, "17-18", FITS },
	{ "a stray continuation", "\xc3\xa9\xa9-", 0, "37", FITS },
	{ "too long", "1  -", 0, "2-3", 1 },
	{ "the window wraps", "1  -", 3, "7,12-13", 0 },
	{ "a dot that would lose its mark scrolls in a cell", "1.  -", 0, "2-3,24", 1 },
	{ "a step takes a whole sequence", "\xc3\xa9  -", 0, "", 2 },
};

static void describe(const struct cells_case *c, char *text)
{
	strscpy(text, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(messages, cases, describe);

static struct lc758xx_row *make_row(struct kunit *test)
{
	struct lc758xx_row *row = kunit_kzalloc(test, sizeof(*row), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, row);
	row->num_cells = ARRAY_SIZE(wiring);
	row->cells = kunit_kcalloc(test, row->num_cells, sizeof(*row->cells), GFP_KERNEL);
	row->font = kunit_kzalloc(test, sizeof(*row->font), GFP_KERNEL);
	KUNIT_ASSERT_TRUE(test, row->cells && row->font);

	*row->font = lc758xx_default_font;
	for (unsigned int n = 0; n < row->num_cells; n++) {
		row->cells[n].narrow = wiring[n].narrow;
		row->cells[n].dot = wiring[n].dot;
		row->cells[n].colon[0] = wiring[n].colon;
		for (unsigned int i = 0; i < LC758XX_STROKES; i++)
			if (wiring[n].strokes[i])
				lc758xx_cell_add(&row->cells[n], wiring[n].strokes[i], BIT(i));
	}

	return row;
}

static void draws(struct kunit *test)
{
	const struct cells_case *c = test->param_value;
	struct lc758xx_row *row = make_row(test);
	size_t len = strlen(c->message);
	struct lc758xx_step steps[20];
	DECLARE_BITMAP(picture, BITS);
	DECLARE_BITMAP(others, BITS);
	char lit[100];

	KUNIT_ASSERT_EQ(test, lc758xx_num_steps(row), ARRAY_SIZE(steps));
	bitmap_fill(picture, BITS);
	KUNIT_EXPECT_EQ(test, lc758xx_place(row, c->message, len, steps, picture),
			c->next == FITS ? 0 : LC758XX_SCROLLS);
	if (c->next != FITS)
		KUNIT_EXPECT_EQ(test, lc758xx_draw_window(row, c->message, len, c->start, picture),
				c->next);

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
