// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every value of the control tables. A case gives a field's place, counted in
 * clocks from the rise of CE, and the table's rows: a meaning, and the bits in
 * wire order. The LC75808's percentages are unknown, so its contrast is left out.
 */

#include <linux/kernel.h>

#include "helpers.h"

enum setting {
	PORTS, PERCENT, BIAS, COMMONS, FRAME_DIVIDER, BLINK_DIVIDER, PWM_DIVIDER, BLANK, SAVE,
	EXTERNAL, SLOW, SCAN_LINES, LEVELS, BLINK_PIN, FUNCTION, WIDTH,
};

struct row {
	u32 meaning;
	const char *bits;
};

struct control_case {
	const char *name;
	const char *chip;
	enum { SHORT, FULL } length;
	unsigned int frame, offset;
	enum setting setting;
	const struct row *rows;
	unsigned int index;
};

#define ROWS(...)	((const struct row[]) { __VA_ARGS__, { } })

static const struct row flag[] = { { 0, "0" }, { 1, "1" }, { } };
static const struct row bias[] = { { 3, "0" }, { 2, "1" }, { } };
static const struct row duty[] = { { 4, "0" }, { 3, "1" }, { } };
static const struct row asleep[] = { { 0, "00" }, { 1, "11" }, { } };
static const struct row scan_lines[] = { { 6, "00" }, { 5, "01" }, { 4, "10" }, { } };
static const struct row ports_4[] = { { 0, "00" }, { 2, "01" }, { 3, "10" }, { 4, "11" }, { } };

static const struct row ports_8[] = {
	{ 0, "0000" }, { 1, "0001" }, { 2, "0010" }, { 3, "0011" }, { 4, "0100" }, { 5, "0101" },
	{ 6, "0110" }, { 7, "0111" }, { 8, "1000" }, { }
};

static const struct row ports_12[] = {
	{ 0, "0000" }, { 1, "0001" }, { 2, "0010" }, { 3, "0011" }, { 4, "0100" }, { 5, "0101" },
	{ 6, "0110" }, { 7, "0111" }, { 8, "1000" }, { 9, "1001" }, { 10, "1010" }, { 11, "1011" },
	{ 12, "1100" }, { }
};

static const struct row contrast_7[] = {
	{ 100, "000" }, { 95, "100" }, { 90, "010" }, { 85, "110" }, { 80, "001" }, { 75, "101" },
	{ 70, "011" }, { }
};

static const struct row contrast_lc75878[] = {
	{ 100, "00000" }, { 94, "00001" }, { 91, "10001" }, { 88, "01001" }, { 85, "11001" },
	{ 82, "00101" }, { 79, "10101" }, { 76, "01101" }, { 73, "11101" }, { 70, "00011" },
	{ 67, "10011" }, { 64, "01011" }, { }
};

static const struct row fc_lc75827[] = {
	{ 768, "000" }, { 576, "001" }, { 384, "010" }, { 288, "011" }, { 192, "100" }, { }
};

static const struct row fc_lc75879[] = {
	{ 6144, "110" }, { 4608, "111" }, { 3072, "000" }, { 2304, "001" }, { 1536, "010" },
	{ 1152, "011" }, { 768, "100" }, { }
};

static const struct row fc_lc75890[] = {
	{ 4608, "000" }, { 3456, "001" }, { 3072, "010" }, { 2304, "011" }, { 1536, "100" },
	{ 1152, "101" }, { 768, "110" }, { }
};

static const struct row bf[] = {
	{ 600000, "000" }, { 360000, "100" }, { 300000, "010" }, { 240000, "110" },
	{ 180000, "001" }, { 150000, "101" }, { 120000, "011" }, { 100000, "111" }, { }
};

static const struct row pf[] = {
	{ 1536, "0000" }, { 1408, "1000" }, { 1280, "0100" }, { 1152, "1100" }, { 1024, "0010" },
	{ 896, "1010" }, { 768, "0110" }, { 640, "1110" }, { 512, "0001" }, { 384, "1001" },
	{ 256, "0101" }, { }
};

static const struct row ps1[] = {
	{ LC758XX_LEVEL, "00" }, { LC758XX_CLOCK_BY_2, "10" }, { LC758XX_CLOCK_BY_8, "01" },
	{ LC758XX_PWM_W1, "11" }, { }
};

static const struct row pab[] = {
	{ LC758XX_LEVEL, "00" }, { LC758XX_PWM_W1, "10" }, { LC758XX_PWM_W2, "01" },
	{ LC758XX_PWM_W3, "11" }, { }
};

static const struct row widths[] = {
	{ 1, "000000" }, { 2, "100000" }, { 3, "010000" }, { 4, "110000" }, { 5, "001000" },
	{ 6, "101000" }, { 7, "011000" }, { 8, "111000" }, { 9, "000100" }, { 10, "100100" },
	{ 11, "010100" }, { 12, "110100" }, { 13, "001100" }, { 14, "101100" }, { 15, "011100" },
	{ 16, "111100" }, { 17, "000010" }, { 18, "100010" }, { 19, "010010" }, { 20, "110010" },
	{ 21, "001010" }, { 22, "101010" }, { 23, "011010" }, { 24, "111010" }, { 25, "000110" },
	{ 26, "100110" }, { 27, "010110" }, { 28, "110110" }, { 29, "001110" }, { 30, "101110" },
	{ 31, "011110" }, { 32, "111110" }, { 33, "000001" }, { 34, "100001" }, { 35, "010001" },
	{ 36, "110001" }, { 37, "001001" }, { 38, "101001" }, { 39, "011001" }, { 40, "111001" },
	{ 41, "000101" }, { 42, "100101" }, { 43, "010101" }, { 44, "110101" }, { 45, "001101" },
	{ 46, "101101" }, { 47, "011101" }, { 48, "111101" }, { 49, "000011" }, { 50, "100011" },
	{ 51, "010011" }, { 52, "110011" }, { 53, "001011" }, { 54, "101011" }, { 55, "011011" },
	{ 56, "111011" }, { 57, "000111" }, { 58, "100111" }, { 59, "010111" }, { 60, "110111" },
	{ 61, "001111" }, { 62, "101111" }, { 63, "011111" }, { 64, "111111" }, { }
};

/* Frames count from 1, as in the chip's default duty. */
static const struct control_case cases[] = {
	{ "PC", "lc75808", SHORT, 5, 6, LEVELS, ROWS({ 1, "1000" }, { 10, "0101" }) },
	{ "SC", "lc75808", SHORT, 5, 15, BLANK, flag },
	{ "SP", "lc75808", SHORT, 5, 16, SAVE, flag },

	{ "DR", "lc75823", SHORT, 1, 156, BIAS, ROWS({ 2, "0" }, { 3, "1" }) },
	{ "SC", "lc75823", SHORT, 1, 157, BLANK, flag },
	{ "BU", "lc75823", SHORT, 1, 158, SAVE, flag },

	{ "P", "lc75824", SHORT, 1, 55, PORTS, ports_12 },
	{ "DR", "lc75824", SHORT, 1, 59, BIAS, bias },
	{ "SC", "lc75824", SHORT, 1, 60, BLANK, flag },
	{ "BU", "lc75824", SHORT, 1, 61, SAVE, flag },

	{ "P", "lc75826", SHORT, 1, 58, PORTS, ports_8 },
	{ "DR", "lc75826", SHORT, 1, 62, BIAS, bias },
	{ "OC", "lc75826", SHORT, 1, 67, EXTERNAL, flag },
	{ "SC", "lc75826", SHORT, 1, 68, BLANK, flag },
	{ "BU", "lc75826", SHORT, 1, 69, SAVE, flag },

	{ "P", "lc75827", SHORT, 1, 58, PORTS, ports_12 },
	{ "DR", "lc75827", SHORT, 1, 62, BIAS, bias },
	{ "DT", "lc75827", SHORT, 1, 63, COMMONS, duty },
	{ "FC", "lc75827", SHORT, 1, 64, FRAME_DIVIDER, fc_lc75827 },
	{ "OC", "lc75827", SHORT, 1, 67, EXTERNAL, flag },
	{ "SC", "lc75827", SHORT, 1, 68, BLANK, flag },
	{ "BU", "lc75827", SHORT, 1, 69, SAVE, flag },

	{ "P", "lc75847", SHORT, 1, 114, PORTS, ports_8 },
	{ "CT", "lc75847", SHORT, 1, 118, PERCENT, contrast_7 },
	{ "DR", "lc75847", SHORT, 1, 121, BIAS, bias },
	{ "DT", "lc75847", SHORT, 1, 122, COMMONS, duty },
	{ "FC", "lc75847", SHORT, 1, 123, FRAME_DIVIDER, ROWS({ 384, "0" }, { 192, "1" }) },
	{ "SC", "lc75847", SHORT, 1, 124, BLANK, flag },
	{ "BU", "lc75847", SHORT, 1, 125, SAVE, flag },

	{ "S", "lc75853", SHORT, 1, 46, SAVE, asleep },
	{ "K", "lc75853", SHORT, 1, 48, SCAN_LINES, scan_lines },
	{ "P", "lc75853", SHORT, 1, 50, PORTS, ports_4 },
	{ "SC", "lc75853", SHORT, 1, 52, BLANK, flag },
	{ "DR", "lc75853", SHORT, 1, 53, BIAS, bias },

	{ "S", "lc75854", SHORT, 1, 46, SAVE, asleep },
	{ "K", "lc75854", SHORT, 1, 48, SCAN_LINES, scan_lines },
	{ "P", "lc75854", SHORT, 1, 50, PORTS, ports_4 },
	{ "SC", "lc75854", SHORT, 1, 52, BLANK, flag },
	{ "DR", "lc75854", SHORT, 1, 53, BIAS, bias },

	{ "P", "lc75874", SHORT, 1, 71, PORTS, ports_8 },
	{ "DR", "lc75874", SHORT, 1, 75, BIAS, bias },
	{ "SC", "lc75874", SHORT, 1, 76, BLANK, flag },
	{ "BU", "lc75874", SHORT, 1, 77, SAVE, flag },

	{ "PC", "lc75878", SHORT, 6, 0, LEVELS,
	  ROWS({ 1, "1000" }, { 2, "0100" }, { 4, "0010" }, { 8, "0001" }, { 3, "1100" }) },
	{ "CT", "lc75878", SHORT, 6, 4, PERCENT, contrast_lc75878 },
	{ "SC", "lc75878", SHORT, 6, 9, BLANK, flag },
	{ "BU", "lc75878", SHORT, 6, 10, SAVE, flag },
	{ "DT", "lc75878", SHORT, 6, 11, COMMONS, ROWS({ 8, "00" }, { 9, "10" }, { 10, "01" }) },

	{ "OC", "lc75879", SHORT, 1, 70, EXTERNAL, flag },
	{ "P", "lc75879", SHORT, 1, 71, PORTS, ports_8 },
	{ "DT", "lc75879", SHORT, 1, 75, COMMONS, duty },
	{ "SC", "lc75879", SHORT, 1, 76, BLANK, flag },
	{ "BU", "lc75879", SHORT, 1, 77, SAVE, flag },
	{ "FC", "lc75879", SHORT, 2, 72, FRAME_DIVIDER, fc_lc75879 },
	{ "CT", "lc75879", SHORT, 2, 75, PERCENT, contrast_7 },

	{ "PS1", "lc75879", FULL, 1, 71, FUNCTION, ps1, 0 },
	{ "PS2", "lc75879", FULL, 1, 73, FUNCTION, ROWS({ 0, "0" }, { LC758XX_PWM_W2, "1" }), 1 },
	{ "PS3", "lc75879", FULL, 1, 74, FUNCTION, ROWS({ 0, "0" }, { LC758XX_PWM_W3, "1" }), 2 },
	{ "PS4", "lc75879", FULL, 1, 75, FUNCTION, ROWS({ 0, "0" }, { LC758XX_PWM_W1, "1" }), 3 },
	{ "EXF", "lc75879", FULL, 1, 76, SLOW, flag },
	{ "OC", "lc75879", FULL, 1, 78, EXTERNAL, flag },
	{ "P", "lc75879", FULL, 1, 79, PORTS, ports_8 },
	{ "DT", "lc75879", FULL, 1, 83, COMMONS, duty },
	{ "SC", "lc75879", FULL, 1, 84, BLANK, flag },
	{ "BU", "lc75879", FULL, 1, 85, SAVE, flag },
	{ "PF", "lc75879", FULL, 2, 76, PWM_DIVIDER, pf },
	{ "FC", "lc75879", FULL, 2, 80, FRAME_DIVIDER, fc_lc75879 },
	{ "CT", "lc75879", FULL, 2, 83, PERCENT, contrast_7 },
	{ "W1", "lc75879", FULL, 3, 68, WIDTH, widths, 0 },
	{ "W2", "lc75879", FULL, 3, 74, WIDTH, widths, 1 },
	{ "W3", "lc75879", FULL, 3, 80, WIDTH, widths, 2 },

	{ "S", "lc75883", SHORT, 1, 62, SAVE, asleep },
	{ "K", "lc75883", SHORT, 1, 64, SCAN_LINES, scan_lines },
	{ "P", "lc75883", SHORT, 1, 66, PORTS, ports_4 },
	{ "SC", "lc75883", SHORT, 1, 68, BLANK, flag },
	{ "DR", "lc75883", SHORT, 1, 69, BIAS, bias },

	{ "BD1", "lc75890", SHORT, 4, 0, BLINK_PIN, flag, 1 },
	{ "BD21", "lc75890", SHORT, 4, 20, BLINK_PIN, flag, 21 },
	{ "BD37", "lc75890", SHORT, 4, 36, BLINK_PIN, flag, 37 },
	{ "BF", "lc75890", SHORT, 4, 42, BLINK_DIVIDER, bf },
	{ "FC", "lc75890", SHORT, 4, 45, FRAME_DIVIDER, fc_lc75890 },
	{ "DT", "lc75890", SHORT, 4, 48, COMMONS, ROWS({ 4, "0" }) },
	{ "DT static", "lc75890", SHORT, 2, 48, COMMONS, ROWS({ 1, "1" }) },
	{ "EXF", "lc75890", SHORT, 4, 49, SLOW, flag },
	{ "OC", "lc75890", SHORT, 4, 50, EXTERNAL, flag },
	{ "SC", "lc75890", SHORT, 4, 51, BLANK, flag },
	{ "BU", "lc75890", SHORT, 4, 52, SAVE, flag },
	{ "W1", "lc75890", SHORT, 5, 0, WIDTH, widths, 0 },
	{ "W2", "lc75890", SHORT, 5, 6, WIDTH, widths, 1 },
	{ "W3", "lc75890", SHORT, 5, 12, WIDTH, widths, 2 },
	{ "PF", "lc75890", SHORT, 5, 18, PWM_DIVIDER, pf },
	{ "P1A P1B", "lc75890", SHORT, 5, 22, FUNCTION, pab, 0 },
	{ "P10A P10B", "lc75890", SHORT, 5, 40, FUNCTION, pab, 9 },
	{ "P12A P12B", "lc75890", SHORT, 5, 44, FUNCTION, pab, 11 },
	{ "P", "lc75890", SHORT, 5, 46, PORTS, ports_12 },
};

static void describe(const struct control_case *c, char *text)
{
	snprintf(text, KUNIT_PARAM_DESC_SIZE, "%s%s %s", c->chip, c->length ? " full" : "",
		 c->name);
}

KUNIT_ARRAY_PARAM(tables, cases, describe);

static u8 find_divider(struct kunit *test, const u32 *dividers, u32 divider)
{
	u8 i = 0;

	while (dividers[i] != divider)
		KUNIT_ASSERT_LT_MSG(test, ++i, LC758XX_MAX_RATES, "no divider %u", divider);

	return i;
}

static u8 find_percent(struct kunit *test, const struct lc758xx_contrast *contrast, u32 percent)
{
	u8 i = 0;

	while (contrast->steps[i].percent != percent)
		KUNIT_ASSERT_LE_MSG(test, ++i, contrast->max, "no step of %u%%", percent);

	return i;
}

static void apply(struct kunit *test, struct display *lcd, const struct control_case *c,
		  u32 meaning)
{
	const struct lc758xx_chip *chip = lcd->setup.chip;

	switch (c->setting) {
	case PORTS:
		KUNIT_EXPECT_TRUE(test, chip->port_counts & BIT(meaning));
		lcd->setup.num_ports = meaning;
		break;
	case PERCENT:
		lcd->state.contrast = find_percent(test, chip->contrast, meaning);
		break;
	case BIAS:
		lcd->state.bias = chip->bias[1] == meaning;
		KUNIT_EXPECT_EQ(test, chip->bias[lcd->state.bias], meaning);
		break;
	case COMMONS:
		init_display(test, lcd, c->chip, meaning, c->length);
		break;
	case FRAME_DIVIDER:
		lcd->state.frame_rate = find_divider(test, chip->frame_dividers, meaning);
		break;
	case BLINK_DIVIDER:
		lcd->state.blink_rate = find_divider(test, chip->blink_dividers, meaning);
		break;
	case PWM_DIVIDER:
		lcd->state.pwm_rate = find_divider(test, chip->pwm_dividers, meaning);
		break;
	case BLANK:
		lcd->state.blank = meaning;
		break;
	case SAVE:
		lcd->state.power_save = meaning;
		break;
	case EXTERNAL:
		lcd->setup.external_clock = meaning;
		break;
	case SLOW:
		lcd->setup.slow_clock = meaning;
		break;
	case SCAN_LINES:
		lcd->setup.scan_lines = meaning;
		break;
	case LEVELS:
		lcd->state.levels = meaning;
		break;
	case BLINK_PIN:
		lcd->state.blink = (u64)meaning << (c->index - 1);
		break;
	case FUNCTION:
		lcd->state.functions[c->index] = meaning;
		break;
	case WIDTH:
		lcd->state.widths[c->index] = meaning - 1;
		break;
	}
}

static unsigned int default_commons(const char *chip)
{
	if (strstr("lc75808 lc75878", chip))
		return 8;

	return strstr("lc75823 lc75853 lc75883", chip) ? 3 : 4;
}

static void every_row(struct kunit *test)
{
	struct lc758xx_frame before[LC758XX_MAX_FRAMES], after[LC758XX_MAX_FRAMES];
	const struct control_case *c = test->param_value;
	struct lc758xx_frame *frame = &after[c->frame - 1];
	struct display lcd;

	for (const struct row *row = c->rows; row->bits; row++) {
		char bits[8] = {};

		init_display(test, &lcd, c->chip, default_commons(c->chip), c->length);
		lc758xx_encode(&lcd.setup, &lcd.state, before);
		apply(test, &lcd, c, row->meaning);
		lc758xx_encode(&lcd.setup, &lcd.state, after);

		for (unsigned int i = 0; row->bits[i]; i++) {
			bits[i] = '0' + frame_bit(frame, c->offset + i);
			frame->data[(c->offset + i) / 8] &= ~BIT((c->offset + i) % 8);
		}
		KUNIT_EXPECT_STREQ_MSG(test, bits, row->bits, "for %u", row->meaning);

		/* The field is 0 by default, and nothing but it may have moved. */
		if (c->setting != COMMONS)
			KUNIT_EXPECT_EQ(test, 0,
					memcmp(before, after,
					       lcd.state.format->num_frames * sizeof(*after)));
	}
}

static struct kunit_case control_cases[] = {
	KUNIT_CASE_PARAM(every_row, tables_gen_params),
	{ }
};

static struct kunit_suite control_suite = {
	.name = "lc758xx-control",
	.test_cases = control_cases,
};

kunit_test_suite(control_suite);
