// SPDX-License-Identifier: GPL-2.0-only
/*
 * The layouts that the datasheets' text leaves open, as layout files
 *
 * All keep the order of the datasheet's legend, have their D bits first and in
 * whole pins, end with DD, and have one stretch of zeros in a frame.
 */

#include <string.h>

#include "identify/doubts.h"

#define PORT_FUNCTIONS	"P1A\tP1B\tP2A\tP2B\tP3A\tP3B\tP4A\tP4B\tP5A\tP5B\tP6A\tP6B\t" \
			"P7A\tP7B\tP8A\tP8B\tP9A\tP9B\tP10A\tP10B\tP11A\tP11B\tP12A\tP12B"

#define add(text, ...)	append(text, DOUBT_SIZE, __VA_ARGS__)

/* Adds a frame, with its zeros after @place of the @fields, which have spaces between them. */
static void add_frame(char *text, const char *display, const char *fields, unsigned int place,
		      unsigned int zeros, const char *direction)
{
	const char *rest = fields;

	while (place--)
		rest = strchrnul(rest + 1, ' ');

	add(text, "%s %.*s 0*%u %s DD=%s\n", display, (int)(rest - fields), fields, zeros, rest,
	    direction);
}

/* The second frame of 1/4 duty may end at D100. */
static bool write_lc75827(unsigned int n, char *text)
{
	add(text, "format lc75827 1/3 0x41 72 user\n"
		  "D1-51 0*7 P0-3 DR DT FC0-2 OC SC BU DD=00\n"
		  "D52-102 0*19 DD=01\n"
		  "D103-153 0*19 DD=10\n"
		  "format lc75827 1/4 0x41 72 user\n"
		  "D1-52 0*6 P0-3 DR DT FC0-2 OC SC BU DD=00\n"
		  "D53-100 0*22 DD=01\n"
		  "D101-152 0*18 DD=10\n"
		  "D153-200 0*22 DD=11\n");

	return n == 0;
}

/* The first frame may end elsewhere, which fixes the second. */
static bool write_lc75879(unsigned int n, char *text)
{
	static const char *const first_two[][2] = {
		{ "D1-69 DN OC P0-3 DT SC BU DD=00\nD70-141 FC0-2 CT0-2",
		  "D1-64 0*5 DN OC P0-3 DT SC BU DD=00\nD65-136 FC0-2 CT0-2" },
		{ "D1-78 DD=00\nD79-141 DN OC P0-3 DT SC BU FC0-2 CT0-2",
		  "D1-76 0*2 DD=00\nD77-136 0*3 DN OC P0-3 DT SC BU FC0-2 CT0-2" },
		{ "D1-72 DN OC P0-3 DD=00\nD73-141 DT SC BU FC0-2 CT0-2",
		  "D1-68 0*4 DN OC P0-3 DD=00\nD69-136 0 DT SC BU FC0-2 CT0-2" },
		{ "D1-72 DN OC P0-3 DD=00\nD73-141 DT SC BU FC0-2 CT0-2",
		  "D1-72 DN OC P0-3 DD=00\nD73-136 0*5 DT SC BU FC0-2 CT0-2" },
		{ "D1-66 DN OC P0-3 DT SC BU FC0-2 DD=00\nD67-141 CT0-2",
		  "D1-64 0*2 DN OC P0-3 DT SC BU FC0-2 DD=00\nD65-136 0*3 CT0-2" },
	};

	if (n >= ARRAY_SIZE(first_two))
		return false;

	add(text, "format lc75879 1/3 0x45 80 user\n%s DD=01\nD142-207 0*12 DD=10\n",
	    first_two[n][0]);
	add(text, "format lc75879 1/4 0x45 80 user\n%s DD=01\nD137-200 0*14 DD=10\n",
	    first_two[n][1]);
	add(text, "D201-272 0*6 DD=11\n");

	return true;
}

/* The zeros have 10 places in the first frame, and 4 in each of the next two. */
static bool write_lc75879_full(unsigned int n, char *text)
{
	static const char first[] = "PS10-11 PS2-4 EXF DN OC P0-3 DT SC BU";
	static const char second[] = "PF0-3 FC0-2 CT0-2", third[] = "W10-15 W20-25 W30-35";
	unsigned int in_first = n % 10, in_second = n / 10 % 4, in_third = n / 40;

	if (in_third >= 4)
		return false;

	add(text, "format lc75879 1/3 0x45 88 user\n");
	add_frame(text, "D1-69", first, in_first, 2, "00");
	add_frame(text, "D70-141", second, in_second, 4, "01");
	add_frame(text, "D142-207", third, in_third, 2, "10");
	add(text, "format lc75879 1/4 0x45 88 user\n");
	add_frame(text, "D1-68", first, in_first, 3, "00");
	add_frame(text, "D69-136", second, in_second, 8, "01");
	add_frame(text, "D137-200", third, in_third, 4, "10");
	add(text, "D201-272 0*14 DD=11\n");

	return true;
}

/* The zeros have 9 and 7 places in the control frames, which have 10 pairs of codes. */
static bool write_lc75890(unsigned int n, char *text)
{
	static const char *const codes[][2] = {
		{ "011", "100" }, { "011", "101" }, { "011", "110" }, { "011", "111" },
		{ "100", "101" }, { "100", "110" }, { "100", "111" },
		{ "101", "110" }, { "101", "111" }, { "110", "111" },
	};
	static const char *const splits[] = {
		"D1-48 0*5 DD=000\nD49-96 0*5", "D1-44 0*9 DD=000\nD45-96 0",
		"D1-52 0 DD=000\nD53-96 0*9",
	};
	unsigned int in_first = n % 9, in_second = n / 9 % 7, pair = n / 63 % 10, split = n / 630;
	char controls[DOUBT_SIZE] = "";

	if (split >= ARRAY_SIZE(splits))
		return false;

	add_frame(controls, "", "BD1-37 BF0-2 FC0-2 DT EXF OC SC BU", in_first, 5, codes[pair][0]);
	add_frame(controls, "", "W10-15 W20-25 W30-35 PF0-3 " PORT_FUNCTIONS " P0-3", in_second, 3,
		  codes[pair][1]);
	add(text, "format lc75890 static 0x50 56 user\nD1-37 0*16 DD=000\n%s", controls);
	add(text, "format lc75890 1/4 0x50 56 user\n%s DD=001\nD97-148 0 DD=010\n%s", splits[split],
	    controls);

	return true;
}

/* Writes number @n of the layouts that are open around a known one. Returns false past the last. */
bool doubt_write(const struct layout *known, unsigned int n, char text[DOUBT_SIZE])
{
	static const struct {
		const char *chip;
		unsigned int bits;
		bool (*write)(unsigned int n, char *text);
	} doubts[] = {
		{ "lc75827", 72, write_lc75827 },
		{ "lc75879", 80, write_lc75879 },
		{ "lc75879", 88, write_lc75879_full },
		{ "lc75890", 56, write_lc75890 },
	};

	*text = '\0';
	for (size_t i = 0; i < ARRAY_SIZE(doubts); i++)
		if (!strcmp(doubts[i].chip, known->file.name) &&
		    doubts[i].bits == lc758xx_layout_bits(known->file.formats->layouts))
			return doubts[i].write(n, text);

	return false;
}
