// SPDX-License-Identifier: GPL-2.0-only
/* A segment argument, on chips with each of the oddities in their numbering */

#include "fuzz.h"
#include "glass/select.h"

static void try_chip(const char *name, unsigned int ports, unsigned int lines, const char *arg)
{
	static const struct glass glass = {
		.parts = {
			[1] = { .role = ROLE_PORT, .name = "lamp" },
			[20] = { .role = ROLE_ICON, .name = "FM" },
		},
	};
	const struct lc758xx_chip *chip = chip_find(name);
	const struct pinout pinout = {
		.setup = { chip, chip->formats, ports, lines, .external_clock = true },
		.format = lc758xx_default_duty(chip->formats),
	};
	struct segments set = {};
	unsigned int count = 0;
	int ret;

	ret = select_argument(&pinout, &glass, arg, &set);

	for (unsigned int d = 1; d <= MAX_D; d++) {
		if (!segments_has(&set, d))
			continue;
		assert(d <= pinout_segments(&pinout) && !pinout_other_use(&pinout, d));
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
