// SPDX-License-Identifier: GPL-2.0-only
/* A layout file, as text or compiled. Whatever passes must be safe for the driver's encoder. */

#include "fuzz.h"
#include "layout/layout.h"

static void encode_extremes(const struct lc758xx_chip *chip)
{
	const struct lc758xx_setup setup = {
		.chip = chip,
		.formats = chip->formats,
		.num_ports = 31 - __builtin_clz(chip->port_counts),
		.scan_lines = LC758XX_MIN_SCAN_LINES,
		.keys = true,
	};

	for (const struct lc758xx_format *format = chip->formats; format->num_frames; format++) {
		struct lc758xx_state state = { .format = format, .leaving = chip->formats };
		struct lc758xx_frame frames[LC758XX_MAX_FRAMES];

		memset(state.picture, 0xff, sizeof(state.picture));
		state.contrast = chip->contrast ? chip->contrast->max : 0;
		state.levels = ~0UL;
		state.blink = ~0ULL;
		lc758xx_trim_picture(&setup, &state);
		lc758xx_encode(&setup, &state, frames);
		for (unsigned int i = 0; i < format->num_frames; i++)
			assert(8U * frames[i].len == lc758xx_layout_bits(&format->layouts[i]));
	}
}

int fuzz_one(const unsigned char *data, size_t size)
{
	struct buffer raw = fuzz_buffer(data, size);
	static struct layout layout, again;
	u8 bytes[LC758XX_MAX_LAYOUT_BYTES];
	unsigned char sum = 0;

	/* Mend a compiled file's last byte, or no change would get past the sum. */
	for (size_t i = 0; i + 1 < size; i++)
		sum += data[i];
	if (!strncmp(raw.data, LC758XX_LAYOUT_MAGIC, strlen(LC758XX_LAYOUT_MAGIC)))
		raw.data[size - 1] = -sum;

	memset(&layout, 0, sizeof(layout));
	if (!layout_read(&layout, "fuzz", &raw)) {
		size = lc758xx_layout_save(&layout.file.chip, layout.file.formats, bytes);
		for (const struct of_device_id *id = lc758xx_of_match; id->data; id++) {
			struct lc758xx_layout_fault fault = {};

			memset(&again, 0, sizeof(again));
			assert(lc758xx_layout_load(&again.file, bytes, size, &fault));
			if (lc758xx_layout_adopt(&again.file, id->data, &fault))
				encode_extremes(&again.file.chip);
		}
	}

	free(raw.data);
	return 0;
}
