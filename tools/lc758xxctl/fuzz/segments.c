// SPDX-License-Identifier: GPL-2.0-only
/* A segment argument, on chips with each of the oddities in their numbering */

#include "fuzz.h"
#include "segments.h"

static void try_chip(const char *name, unsigned int ports, unsigned int lines, const char *arg)
{
	static const struct glass glass = {
		.parts = {
			[1] = { .role = ROLE_PORT, .name = "lamp" },
			[20] = { .role = ROLE_ICON, .name = "FM" },
		},
	};
	const struct chip *chip = chip_find(name);
	const struct wiring wiring = { chip, chip->formats, ports, lines, true };
	struct picture set = {};
	unsigned int count = 0;
	int ret;

	ret = segments_parse(&wiring, &glass, arg, &set);

	for (unsigned int d = 1; d <= MAX_SEGMENTS; d++) {
		if (!picture_get(&set, d))
			continue;
		assert(d <= wiring_segments(&wiring) && !wiring_other_use(&wiring, d));
		count++;
	}
	assert(ret ? !count : count);
}

int fuzz_one(const unsigned char *data, size_t size)
{
	struct buffer arg = fuzz_buffer(data, size);

	try_chip("lc75823", 0, 0, arg.data);
	try_chip("lc75853", 2, 5, arg.data);
	try_chip("lc75879", 8, 0, arg.data);

	free(arg.data);
	return 0;
}
