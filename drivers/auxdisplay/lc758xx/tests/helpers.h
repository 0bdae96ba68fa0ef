/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XX_TEST_HELPERS_H
#define LC758XX_TEST_HELPERS_H

#include <kunit/test.h>
#include <linux/string.h>

#include "../pure/state.h"

struct display {
	struct lc758xx_setup setup;
	struct lc758xx_state state;
};

/* A display whose node sets nothing but the duty. */
static inline void init_display(struct kunit *test, struct display *lcd, const char *name,
				unsigned int commons, bool full)
{
	const struct lc758xx_chip *chip = NULL;

	for (const struct of_device_id *id = lc758xx_of_match; id->data; id++)
		if (!strcmp(strchr(id->compatible, ',') + 1, name))
			chip = id->data;
	KUNIT_ASSERT_NOT_NULL(test, chip);

	lcd->setup = (struct lc758xx_setup) {
		.chip = chip,
		.formats = full ? chip->full_formats : chip->formats,
		.num_ports = __ffs(chip->port_counts),
		.scan_lines = 6,
	};
	lcd->state = (struct lc758xx_state) {
		.format = lc758xx_find_duty(lcd->setup.formats, commons),
		.contrast = chip->contrast ? chip->contrast->max : 0,
	};
	KUNIT_ASSERT_NOT_NULL(test, lcd->state.format);
}

static inline bool frame_bit(const struct lc758xx_frame *frame, unsigned int n)
{
	return frame->data[n / 8] >> n % 8 & 1;
}

#endif
