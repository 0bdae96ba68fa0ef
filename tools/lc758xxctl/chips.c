// SPDX-License-Identifier: GPL-2.0-only
/* The chips, and how their D numbers fall on pins and commons */

#include <strings.h>

#include "chips.h"

#define UP_TO(n)	(BIT((n) + 1) - 1)
#define KEY_CHIP_PORTS	(BIT(0) | BIT(2) | BIT(3) | BIT(4))

static const struct control_lines in_first_frame = {
	.mode.frame = 1,
	.drive.frame = 1,
	.ports.frame = 1,
};

static const struct control_lines lc75878_lines = {
	.mode.frame = 6,
	.drive.frame = 6,
	.ports.frame = 6,
};

static const struct control_lines lc75879_lines = {
	.mode.frame = 1,
	.drive.frame = 2,
	.ports.frame = 1,
	.pwm = { { .frame = 2 }, { .frame = 3 } },
};

static const struct control_lines lc75890_lines = {
	.mode.macro = "LC75890_CONTROL",
	.drive.macro = "LC75890_CONTROL",
	.ports.macro = "LC75890_PORTS",
};

static const struct chip chips[] = {
	{
		.name = "lc75823",
		.flags = CHIP_BIAS | CHIP_COMMONS_REVERSED,
		.port_counts = UP_TO(0),
		.formats = { { .commons = 3, .frame_ends = { 156 } } },
		.lines = &in_first_frame,
	}, {
		.name = "lc75824",
		.flags = CHIP_BIAS,
		.port_counts = UP_TO(12),
		.formats = { { .commons = 4, .frame_ends = { 52, 104, 156, 204 } } },
		.lines = &in_first_frame,
	}, {
		.name = "lc75826",
		.flags = CHIP_BIAS | CHIP_DN | CHIP_OC,
		.port_counts = UP_TO(8),
		.formats = { { .commons = 4, .frame_ends = { 52, 104, 152, 208 } } },
		.lines = &in_first_frame,
	}, {
		.name = "lc75827",
		.flags = CHIP_BIAS | CHIP_OC,
		.port_counts = UP_TO(12),
		.formats = {
			{ .commons = 4, .frame_ends = { 52, 104, 152, 200 } },
			{ .commons = 3, .frame_ends = { 51, 102, 153 } },
		},
		.lines = &in_first_frame,
	}, {
		.name = "lc75847",
		.flags = CHIP_BIAS,
		.port_counts = UP_TO(8),
		.formats = {
			{ .commons = 4, .frame_ends = { 108, 212, 316, 420 } },
			{ .commons = 3, .frame_ends = { 108, 213, 318 } },
		},
		.lines = &in_first_frame,
	}, {
		.name = "lc75853",
		.flags = CHIP_BIAS | CHIP_KEYS,
		.port_counts = KEY_CHIP_PORTS,
		.formats = { { .commons = 3, .frame_ends = { 42, 84, 126 } } },
		.lines = &in_first_frame,
	}, {
		.name = "lc75854",
		.flags = CHIP_BIAS | CHIP_KEYS,
		.port_counts = KEY_CHIP_PORTS,
		.formats = { { .commons = 4, .frame_ends = { 44, 84, 124, 164 } } },
		.lines = &in_first_frame,
	}, {
		.name = "lc75874",
		.flags = CHIP_BIAS,
		.port_counts = UP_TO(8),
		.formats = { { .commons = 4, .frame_ends = { 68, 136, 200, 264 } } },
		.lines = &in_first_frame,
	}, {
		.name = "lc75878",
		.port_counts = UP_TO(0),	/* its four ports are pins of their own */
		.formats = {
			{ .commons = 8, .frame_ends = { 120, 240, 360, 480, 600 } },
			{ .commons = 9, .frame_ends = { 135, 270, 405, 540, 666 } },
			{ .commons = 10, .frame_ends = { 150, 300, 450, 600, 730 } },
		},
		.lines = &lc75878_lines,
	}, {
		.name = "lc75879",
		.flags = CHIP_DN | CHIP_OC | CHIP_OSCI_IS_LAST_PIN,
		.port_counts = UP_TO(8),
		.formats = {
			{ .commons = 4, .frame_ends = { 68, 136, 200, 272 }, .missing_pin = 67 },
			{ .commons = 3, .frame_ends = { 69, 141, 207 } },
		},
		.lines = &lc75879_lines,
	}, {
		.name = "lc75883",
		.flags = CHIP_BIAS | CHIP_KEYS | CHIP_RESET,
		.port_counts = KEY_CHIP_PORTS,
		.formats = { { .commons = 3, .frame_ends = { 57, 114, 171 } } },
		.lines = &in_first_frame,
	}, {
		.name = "lc75890",
		.flags = CHIP_OC | CHIP_OSCI_IS_LAST_PIN,
		.port_counts = UP_TO(12),
		.formats = {
			{ .commons = 4, .frame_ends = { 48, 96, 148 } },
			{ .commons = 1, .frame_ends = { 37 } },
		},
		.lines = &lc75890_lines,
	},
};

const struct chip *chip_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcasecmp(chips[i].name, name))
			return &chips[i];

	return NULL;
}

/* @duty is "1/4", "4" or "static". */
const struct format *chip_find_duty(const struct chip *chip, const char *duty)
{
	unsigned int commons = 1;

	scan_word(&duty, "1/");
	if (strcasecmp(duty, "static") && !parse_uint(duty, &commons))
		return NULL;

	for (const struct format *format = chip->formats; format->commons; format++)
		if (format->commons == commons)
			return format;

	return NULL;
}

void chip_list_names(char *buf, size_t size)
{
	*buf = '\0';
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		append(buf, size, "%s%s", i ? " " : "", chips[i].name);
}

unsigned int wiring_segments(const struct wiring *wiring)
{
	const unsigned int *end = wiring->format->frame_ends;

	while (end[1])
		end++;

	return *end;
}

unsigned int wiring_last_pin(const struct wiring *wiring)
{
	return wiring_pin(wiring, wiring_segments(wiring));
}

unsigned int wiring_pin(const struct wiring *wiring, unsigned int d)
{
	const struct format *format = wiring->format;
	unsigned int pin = (d - 1) / format->commons + 1;

	return format->missing_pin && pin >= format->missing_pin ? pin + 1 : pin;
}

unsigned int wiring_common(const struct wiring *wiring, unsigned int d)
{
	unsigned int commons = wiring->format->commons;
	unsigned int offset = (d - 1) % commons;

	return wiring->chip->flags & CHIP_COMMONS_REVERSED ? commons - offset : offset + 1;
}

/* Returns the D number where a pin crosses a common, or 0 if either is not there. */
unsigned int wiring_segment(const struct wiring *wiring, unsigned int pin, unsigned int common)
{
	const struct format *format = wiring->format;

	if (!pin || pin > wiring_last_pin(wiring) || pin == format->missing_pin)
		return 0;
	if (!common || common > format->commons)
		return 0;

	if (format->missing_pin && pin > format->missing_pin)
		pin--;
	if (wiring->chip->flags & CHIP_COMMONS_REVERSED)
		common = format->commons + 1 - common;

	return (pin - 1) * format->commons + common;
}

/* Returns what the pin of @d is instead of a segment output, or NULL if @d can light. */
const char *wiring_other_use(const struct wiring *wiring, unsigned int d)
{
	unsigned int pin = wiring_pin(wiring, d);
	unsigned int from_end = wiring_last_pin(wiring) - pin;

	if (pin <= wiring->port_pins)
		return "a port (onnn,num-ports)";
	if (MIN_SCAN_LINES + from_end < wiring->scan_lines)
		return "a key scan line (onnn,key-scan-lines)";
	if (!from_end && wiring->external_clock && (wiring->chip->flags & CHIP_OSCI_IS_LAST_PIN))
		return "the external clock's input (clocks)";

	return NULL;
}
