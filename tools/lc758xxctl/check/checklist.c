// SPDX-License-Identifier: GPL-2.0-only
/*
 * The steps of check: both ends of each frame, then each control field
 *
 * No step changes the duty. A glass is built for one, and in another the
 * commons that fall idle can put a steady voltage across it.
 */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check/checklist.h"
#include "glass/select.h"
#include "layout/layout.h"

#define EVERY_SEGMENT	0

/* Adds a step that lights @d, or EVERY_SEGMENT. */
static __printf(3, 4) struct step *add_step(struct checklist *list, unsigned int d, const char *fmt,
					    ...)
{
	const struct pinout *pinout = &list->display->pinout;
	struct step *step;
	va_list args;

	if (list->count == MAX_STEPS)
		exit(fail("the driver offers more settings than check knows; update lc758xxctl"));

	step = &list->steps[list->count++];
	step->lights = true;
	select_range(pinout, d ? d : 1, d ? d : pinout_segments(pinout), &step->picture);

	va_start(args, fmt);
	vsnprintf(step->title, sizeof(step->title), fmt, args);
	va_end(args);

	return step;
}

static __printf(2, 3) void expect(struct step *step, const char *fmt, ...)
{
	size_t len = strlen(step->expect);
	va_list args;

	va_start(args, fmt);
	vsnprintf(step->expect + len, sizeof(step->expect) - len, fmt, args);
	va_end(args);
}

static void expect_darkness(struct step *step, const char *more)
{
	step->lights = false;
	step->darkens = true;
	expect(step, "No segment is lit.%s", more);
}

static __printf(3, 4) void set(struct step *step, const char *name, const char *fmt, ...)
{
	unsigned int i = step->settings[0].name ? 1 : 0;
	va_list args;

	step->settings[i].name = name;
	va_start(args, fmt);
	vsnprintf(step->settings[i].value, sizeof(step->settings[i].value), fmt, args);
	va_end(args);
}

static void suspect_frame(struct step *step, unsigned int index)
{
	step->suspects |= BIT(index);
}

/* Suspects the frames that have a field. */
static void suspect(const struct checklist *list, struct step *step, enum lc758xx_field_id id)
{
	const struct lc758xx_format *format = list->display->pinout.format;
	const struct lc758xx_field *field;

	for (struct lc758xx_walk walk = { format }; lc758xx_next_field(&walk, &field);)
		if (field->id == id)
			suspect_frame(step, walk.frame);
}

static void expect_alone(const struct checklist *list, struct step *step, unsigned int d)
{
	const struct display *display = list->display;
	char text[DESCRIPTION_SIZE];

	segment_describe(&display->pinout, &display->glass, d, text);
	expect(step, "Only %s is lit.", text);
	if (!part_is_visible(&display->glass.parts[d]))
		expect(step, " Skip this if your glass has no segment there.");
}

/* Returns the nearest segment from @d towards @limit that can light, or 0. */
static unsigned int nearest_lightable(const struct pinout *pinout, unsigned int d,
				      unsigned int limit)
{
	while (d != limit && pinout_other_use(pinout, d))
		d = d < limit ? d + 1 : d - 1;

	return pinout_other_use(pinout, d) ? 0 : d;
}

static void add_whole_glass(struct checklist *list)
{
	struct step *on = add_step(list, EVERY_SEGMENT, "all on");
	struct step *off = add_step(list, EVERY_SEGMENT, "all off");

	expect(on, "Every segment is lit.");
	expect_darkness(off, "");
	memset(&off->picture, 0, sizeof(off->picture));

	suspect(list, off, LC758XX_D);
	suspect(list, on, LC758XX_D);
	suspect(list, on, LC758XX_SC);
}

/* A split in the wrong place is a fault in the frames on both sides of it. */
static void add_frame_end(struct checklist *list, unsigned int index, const char *which,
			  unsigned int d, unsigned int beyond)
{
	struct step *step = add_step(list, d, "frame %u, %s segment", index + 1, which);
	const struct lc758xx_format *format = list->display->pinout.format;
	const struct lc758xx_field *field;

	expect_alone(list, step, d);
	suspect_frame(step, index);
	for (struct lc758xx_walk walk = { format }; lc758xx_next_field(&walk, &field);)
		if (field->id == LC758XX_D && field->first <= beyond && beyond <= field->last)
			suspect_frame(step, walk.frame);
}

static void add_frames(struct checklist *list)
{
	const struct pinout *pinout = &list->display->pinout;
	const struct lc758xx_field *field;

	for (struct lc758xx_walk walk = { pinout->format }; lc758xx_next_field(&walk, &field);) {
		unsigned int first;

		/* Ports can fill a whole frame. */
		if (field->id != LC758XX_D)
			continue;

		first = nearest_lightable(pinout, field->first, field->last);
		if (!first)
			continue;

		add_frame_end(list, walk.frame, "first", first, field->first - 1);
		add_frame_end(list, walk.frame, "last",
			      nearest_lightable(pinout, field->last, first), field->last + 1);
	}
}

/* Adds a step that is named after its field. */
static struct step *add_field_step(struct checklist *list, unsigned int d, enum lc758xx_field_id id)
{
	struct step *step = add_step(list, d, "%s", "");

	layout_append_field(step->title, sizeof(step->title),
			    lc758xx_find_field(list->display->pinout.format, id));
	suspect(list, step, id);

	return step;
}

static void add_switches(struct checklist *list)
{
	static const enum lc758xx_field_id sleeps[] = { LC758XX_BU, LC758XX_S, LC758XX_SP };
	const struct pinout *pinout = &list->display->pinout;
	struct step *step;

	if (pinout_has(pinout, LC758XX_SC)) {
		step = add_field_step(list, EVERY_SEGMENT, LC758XX_SC);
		set(step, "blank", "1");
		expect_darkness(step, " On a scope, COM1 still runs.");
	}

	for (size_t i = 0; i < ARRAY_SIZE(sleeps); i++) {
		if (!pinout_has(pinout, sleeps[i]))
			continue;

		step = add_field_step(list, EVERY_SEGMENT, sleeps[i]);
		set(step, "power_save", "1");
		expect_darkness(step, " On a scope, COM1 stays low.");
	}
}

/* These bits follow the device tree, so a step can only look at their effect. */
static void add_fixed_bits(struct checklist *list)
{
	const struct pinout *pinout = &list->display->pinout;
	unsigned int last = nearest_lightable(pinout, pinout_segments(pinout), 1);
	unsigned int commons = pinout->format->commons;

	if (pinout_has(pinout, LC758XX_DT) && commons > 1)
		expect(add_field_step(list, EVERY_SEGMENT, LC758XX_DT),
		       "Every segment is lit, evenly. On a scope, COM1 to COM%u take turns.",
		       commons);
	if (pinout_has(pinout, LC758XX_DT) && commons == 1)
		expect(add_field_step(list, EVERY_SEGMENT, LC758XX_DT),
		       "Every segment is lit. On a scope, COM1 is a square wave and COM2 stays low.");
	if (pinout_has(pinout, LC758XX_DN))
		expect_alone(list, add_field_step(list, last, LC758XX_DN), last);
	if (pinout_has(pinout, LC758XX_K) && pinout->setup.scan_lines < LC758XX_MAX_SCAN_LINES)
		expect_alone(list, add_field_step(list, last, LC758XX_K), last);
	if (pinout_has(pinout, LC758XX_OC))
		expect(add_field_step(list, EVERY_SEGMENT, LC758XX_OC),
		       "Every segment is lit and steady, from the %s.",
		       pinout->setup.external_clock ? "external clock" : "chip's own oscillator");
}

/* The board is wired for one bias, so only that one is tried. */
static void add_bias(struct checklist *list)
{
	struct step *step;
	char bias[8];

	if (!sysfs_get(list->display->dir, "bias", bias, sizeof(bias)))
		return;

	step = add_field_step(list, EVERY_SEGMENT, LC758XX_DR);
	append(step->title, sizeof(step->title), ", %s bias", bias);
	expect(step, "Every segment is lit. On a scope, COM1 has %d levels.",
	       strcmp(bias, "1/2") ? 4 : 3);
}

static void add_contrast(struct checklist *list)
{
	unsigned int max;

	if (!sysfs_get_uint(list->display->dir, "max_contrast", &max))
		return;

	for (unsigned int down = 0; down <= max; down++) {
		struct step *step = add_step(list, EVERY_SEGMENT, "CT, contrast %u", max - down);

		set(step, "contrast", "%u", max - down);
		suspect(list, step, LC758XX_CT);
		if (down)
			expect(step, "The glass is fainter than before, and COM1 peaks lower.");
		else
			expect(step, "The glass is at its darkest; COM1 peaks at the supply.");
	}
}

static void describe_frame_rate(struct step *step, const struct pinout *pinout, const char *hz)
{
	append(step->title, sizeof(step->title), "FC, %s Hz", hz);
	expect(step, "Every segment is lit. On a scope, COM1 has a frame rate of about %s Hz.", hz);
}

static void describe_blink_period(struct step *step, const struct pinout *pinout, const char *ms)
{
	append(step->title, sizeof(step->title), "BF, %s ms", ms);
	set(step, "blink", "%u-%u", pinout->setup.num_ports + 1,
	    pinout_pin(pinout, nearest_lightable(pinout, pinout_segments(pinout), 1)));
	expect(step, "Every segment blinks, once in about %s ms.", ms);
}

/* Adds a step for each value that the driver offers for an attribute. */
static void add_each(struct checklist *list, const char *name, enum lc758xx_field_id id,
		     void (*describe)(struct step *step, const struct pinout *pinout,
				      const char *value))
{
	const struct pinout *pinout = &list->display->pinout;
	char list_name[64], values[ATTR_SIZE];

	compose(list_name, sizeof(list_name), "%s_available", name);
	sysfs_get(list->display->dir, list_name, values, sizeof(values));

	for (char *value = strtok(values, " "); value; value = strtok(NULL, " ")) {
		struct step *step = add_step(list, EVERY_SEGMENT, "%s", "");

		set(step, name, "%s", value);
		suspect(list, step, id);
		describe(step, pinout, value);
	}
}

static void add_blinking_pins(struct checklist *list)
{
	const struct pinout *pinout = &list->display->pinout;
	unsigned int last = nearest_lightable(pinout, pinout_segments(pinout), 1);
	const unsigned int pins[] = { pinout->setup.num_ports + 1, pinout_pin(pinout, last) };

	if (!sysfs_has(list->display->dir, "blink"))
		return;

	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		struct step *step = add_step(list, EVERY_SEGMENT, "BD%u", pins[i]);

		set(step, "blink", "%u", pins[i]);
		suspect(list, step, LC758XX_BD);
		expect(step, "Every segment is lit, and only those of pin S%u blink.", pins[i]);
	}
}

static void add_levels(struct checklist *list)
{
	for (unsigned int i = 0; i < list->display->pinout.setup.num_ports; i++) {
		struct step *step = add_step(list, EVERY_SEGMENT, "port P%u", i + 1);

		step->lights = false;
		step->ports = BIT(i);
		suspect(list, step, LC758XX_P);
		suspect(list, step, LC758XX_PC);
		expect(step, "On a meter, P%u has changed its level, and no other port has.",
		       i + 1);
	}
}

/* The times are rounded up, since the driver rounds them down. */
static void add_waveform(struct checklist *list, unsigned int port, u64 divider,
			 unsigned int sixty_fourths)
{
	static const enum lc758xx_field_id fields[] = { LC758XX_P, LC758XX_PF, LC758XX_W };
	const struct lc758xx_setup *setup = &list->display->pinout.setup;
	const struct tree_node *node = list->display->description.root;
	unsigned int clock = setup->chip->oscillator_hz, channels[LC758XX_MAX_PORTS], hz;
	struct step *step;

	for (unsigned int i = 0; i < LC758XX_MAX_PORTS; i++)
		channels[i] = i;
	node_cells(node, "onnn,pwm-channels", channels, LC758XX_MAX_PORTS);
	node_cells(node, "onnn,oscillator-hz", &clock, 1);
	hz = clock / divider;

	step = add_step(list, EVERY_SEGMENT, "PWM on P%u, %u Hz", port + 1, hz);
	step->lights = false;
	for (unsigned int i = 0; i < setup->num_ports && i < LC758XX_MAX_PORTS; i++)
		step->ports |= channels[i] == channels[port] ? BIT(i) : 0;
	step->waveform.channel = channels[port];
	step->waveform.period = (divider * 1000000000 + clock - 1) / clock;
	step->waveform.high = ((u64)step->waveform.period * sixty_fourths + 63) / 64;
	expect(step, "On a scope, P%u pulses at about %u Hz, and is high for %u/64 of the time.",
	       port + 1, hz, sixty_fourths);
	if (setup->external_clock)
		expect(step, " Skip this unless the external clock runs at %u Hz.", clock);

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		suspect(list, step, fields[i]);
}

static void add_waveforms(struct checklist *list)
{
	const struct lc758xx_setup *setup = &list->display->pinout.setup;
	const u32 *dividers = setup->chip->pwm_dividers;
	unsigned int fastest = 0;
	char chip[PATH_MAX];

	if (!dividers || !pwm_find(list->display, chip))
		return;

	while (fastest + 1 < LC758XX_MAX_RATES && dividers[fastest + 1])
		fastest++;

	/* These are W = 11 and 52: each is the other's complement, and neither is a palindrome. */
	for (unsigned int i = 0; i < setup->num_ports && i < LC758XX_PWM_WIDTHS; i++) {
		add_waveform(list, i, dividers[0], 12);
		add_waveform(list, i, dividers[fastest], 53);
	}
}

/* @list starts zeroed. */
void checklist_make(struct checklist *list, const struct display *display, bool ports)
{
	list->display = display;

	add_whole_glass(list);
	add_frames(list);
	add_switches(list);
	add_fixed_bits(list);
	add_bias(list);
	add_contrast(list);
	add_each(list, "frame_rate_hz", LC758XX_FC, describe_frame_rate);
	add_blinking_pins(list);
	add_each(list, "blink_period_ms", LC758XX_BF, describe_blink_period);
	if (ports) {
		add_levels(list);
		add_waveforms(list);
	}
}
