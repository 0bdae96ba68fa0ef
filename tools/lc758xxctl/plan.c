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

#include "plan.h"
#include "segments.h"

/* The PWM periods for PF = 0 and PF = 10 at 300 kHz, rounded up */
#define SLOWEST_PWM_NS	5120000
#define FASTEST_PWM_NS	853334
#define PWM_WIDTHS	3

#define EVERY_SEGMENT	0

/* Adds a step that lights @d, or EVERY_SEGMENT. */
static __printf(3, 4) struct step *add_step(struct plan *plan, unsigned int d, const char *fmt, ...)
{
	const struct wiring *wiring = &plan->display->wiring;
	struct step *step;
	va_list args;

	if (plan->count == MAX_STEPS)
		exit(fail("the driver offers more settings than check knows; update lc758xxctl"));

	step = &plan->steps[plan->count++];
	segments_add_range(wiring, d ? d : 1, d ? d : wiring_segments(wiring), &step->picture);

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

static __printf(3, 4) void set(struct step *step, const char *name, const char *fmt, ...)
{
	unsigned int i = step->settings[0].name ? 1 : 0;
	va_list args;

	step->settings[i].name = name;
	va_start(args, fmt);
	vsnprintf(step->settings[i].value, sizeof(step->settings[i].value), fmt, args);
	va_end(args);
}

static void suspect(const struct plan *plan, struct step *step, const struct control_line *line)
{
	if (*step->suspects)
		append(step->suspects, sizeof(step->suspects), ", ");

	if (line->macro)
		append(step->suspects, sizeof(step->suspects), "%s", line->macro);
	else
		append(step->suspects, sizeof(step->suspects), "%s frame %u", plan->table,
		       line->frame);
}

static void suspect_frame(const struct plan *plan, struct step *step, unsigned int frame)
{
	const struct control_line line = { .frame = frame };

	suspect(plan, step, &line);
}

static void expect_alone(const struct plan *plan, struct step *step, unsigned int d)
{
	const struct display *display = plan->display;
	char text[DESCRIPTION_SIZE];

	segment_describe(&display->wiring, &display->glass, d, text);
	expect(step, "Only %s is lit.", text);
	if (!part_is_visible(&display->glass.parts[d]))
		expect(step, " Skip this if your glass has no segment there.");
}

/* Returns the nearest segment from @d towards @limit that can light, or 0. */
static unsigned int nearest_lightable(const struct wiring *wiring, unsigned int d,
				      unsigned int limit)
{
	while (d != limit && wiring_other_use(wiring, d))
		d = d < limit ? d + 1 : d - 1;

	return wiring_other_use(wiring, d) ? 0 : d;
}

static void plan_whole_glass(struct plan *plan)
{
	const struct chip *chip = plan->display->wiring.chip;
	struct step *on = add_step(plan, EVERY_SEGMENT, "all on");
	struct step *off = add_step(plan, EVERY_SEGMENT, "all off");

	expect(on, "Every segment is lit.");
	expect(off, "No segment is lit.");
	memset(&off->picture, 0, sizeof(off->picture));

	compose(off->suspects, sizeof(off->suspects), "the DD codes and D ranges of %s",
		plan->table);
	compose(on->suspects, sizeof(on->suspects), "%s", off->suspects);
	suspect(plan, on, &chip->lines->mode);
}

/* A split in the wrong place is a fault in the frames on both sides of it. */
static void plan_frame_end(struct plan *plan, unsigned int frame, const char *which,
			   unsigned int d, unsigned int neighbour)
{
	struct step *step = add_step(plan, d, "frame %u, %s segment", frame, which);

	expect_alone(plan, step, d);
	suspect_frame(plan, step, frame);
	if (neighbour)
		suspect_frame(plan, step, neighbour);
}

static void plan_frames(struct plan *plan)
{
	const struct wiring *wiring = &plan->display->wiring;
	const unsigned int *ends = wiring->format->frame_ends;

	for (unsigned int i = 0; ends[i]; i++) {
		unsigned int first = nearest_lightable(wiring, i ? ends[i - 1] + 1 : 1, ends[i]);

		/* Twelve ports fill the LC75890's first frame. */
		if (!first)
			continue;

		plan_frame_end(plan, i + 1, "first", first, i);
		plan_frame_end(plan, i + 1, "last", nearest_lightable(wiring, ends[i], first),
			       ends[i + 1] ? i + 2 : 0);
	}
}

static struct step *add_mode_step(struct plan *plan, unsigned int d, const char *title)
{
	struct step *step = add_step(plan, d, "%s", title);

	suspect(plan, step, &plan->display->wiring.chip->lines->mode);
	return step;
}

static void plan_switches(struct plan *plan)
{
	bool keys = plan->display->wiring.chip->flags & CHIP_KEYS;
	struct step *step;

	step = add_mode_step(plan, EVERY_SEGMENT, "SC");
	set(step, "blank", "1");
	expect(step, "No segment is lit. On a scope, COM1 still runs.");

	step = add_mode_step(plan, EVERY_SEGMENT, keys ? "S0 S1" : "BU");
	set(step, "power_save", "1");
	expect(step, "No segment is lit. On a scope, COM1 stays low.");
}

/* These bits follow the device tree, so a step can only look at their effect. */
static void plan_fixed_bits(struct plan *plan)
{
	const struct wiring *wiring = &plan->display->wiring;
	unsigned int last = nearest_lightable(wiring, wiring_segments(wiring), 1);
	unsigned int commons = wiring->format->commons, flags = wiring->chip->flags;

	if (wiring->chip->formats[1].commons && commons > 1)
		expect(add_mode_step(plan, EVERY_SEGMENT, "DT"),
		       "Every segment is lit, evenly. On a scope, COM1 to COM%u take turns.",
		       commons);
	if (commons == 1)
		expect(add_mode_step(plan, EVERY_SEGMENT, "DT"),
		       "Every segment is lit. On a scope, COM1 is a square wave and COM2 stays low.");
	if (flags & CHIP_DN)
		expect_alone(plan, add_mode_step(plan, last, "DN"), last);
	if ((flags & CHIP_KEYS) && wiring->scan_lines < MAX_SCAN_LINES)
		expect_alone(plan, add_mode_step(plan, last, "K0 K1"), last);
	if (flags & CHIP_OC)
		expect(add_mode_step(plan, EVERY_SEGMENT, "OC"),
		       "Every segment is lit and steady, from the %s.",
		       wiring->external_clock ? "external clock" : "chip's own oscillator");
}

/* 1/2 bias is a wiring too, so only the bias in use is tried. */
static void plan_bias(struct plan *plan)
{
	struct step *step;
	char bias[8];

	if (!sysfs_get(plan->display->dir, "bias", bias, sizeof(bias)))
		return;

	step = add_mode_step(plan, EVERY_SEGMENT, "DR");
	append(step->title, sizeof(step->title), ", %s bias", bias);
	expect(step, "Every segment is lit. On a scope, COM1 has %d levels.",
	       strcmp(bias, "1/2") ? 4 : 3);
}

static void plan_contrast(struct plan *plan)
{
	unsigned int max;

	if (!sysfs_get_uint(plan->display->dir, "max_contrast", &max))
		return;

	for (unsigned int down = 0; down <= max; down++) {
		struct step *step = add_step(plan, EVERY_SEGMENT, "CT, contrast %u", max - down);

		set(step, "contrast", "%u", max - down);
		suspect(plan, step, &plan->display->wiring.chip->lines->drive);
		if (down)
			expect(step, "The glass is fainter than before, and COM1 peaks lower.");
		else
			expect(step, "The glass is at its darkest; COM1 peaks at the supply.");
	}
}

static void describe_frame_rate(struct step *step, const struct wiring *wiring, const char *hz)
{
	append(step->title, sizeof(step->title), "FC, %s Hz", hz);
	expect(step, "Every segment is lit. On a scope, COM1 has a frame rate of about %s Hz.", hz);
}

static void describe_blink_period(struct step *step, const struct wiring *wiring, const char *ms)
{
	append(step->title, sizeof(step->title), "BF, %s ms", ms);
	set(step, "blink", "%u-%u", wiring->port_pins + 1,
	    wiring_pin(wiring, nearest_lightable(wiring, wiring_segments(wiring), 1)));
	expect(step, "Every segment blinks, once in about %s ms.", ms);
}

/* Adds a step for each value that the driver offers for an attribute. */
static void plan_each(struct plan *plan, const char *name,
		      void (*describe)(struct step *step, const struct wiring *wiring,
				       const char *value))
{
	const struct wiring *wiring = &plan->display->wiring;
	char list_name[64], list[ATTR_SIZE];

	compose(list_name, sizeof(list_name), "%s_available", name);
	sysfs_get(plan->display->dir, list_name, list, sizeof(list));

	for (char *value = strtok(list, " "); value; value = strtok(NULL, " ")) {
		struct step *step = add_step(plan, EVERY_SEGMENT, "%s", "");

		set(step, name, "%s", value);
		suspect(plan, step, &wiring->chip->lines->drive);
		describe(step, wiring, value);
	}
}

static void plan_blinking_pins(struct plan *plan)
{
	const struct wiring *wiring = &plan->display->wiring;
	unsigned int last = nearest_lightable(wiring, wiring_segments(wiring), 1);
	const unsigned int pins[] = { wiring->port_pins + 1, wiring_pin(wiring, last) };

	if (!sysfs_has(plan->display->dir, "blink"))
		return;

	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		struct step *step = add_step(plan, EVERY_SEGMENT, "BD%u", pins[i]);

		set(step, "blink", "%u", pins[i]);
		suspect(plan, step, &wiring->chip->lines->drive);
		expect(step, "Every segment is lit, and only those of pin S%u blink.", pins[i]);
	}
}

static void plan_waveform(struct plan *plan, unsigned int channel, unsigned int period,
			  unsigned int sixty_fourths)
{
	const struct control_lines *lines = plan->display->wiring.chip->lines;
	unsigned int hz = 1000000000 / period;
	struct step *step = add_step(plan, EVERY_SEGMENT, "PWM on P%u, %u Hz", channel + 1, hz);

	step->waveform.channel = channel;
	step->waveform.period = period;
	step->waveform.high = (period * sixty_fourths + 63) / 64;
	expect(step, "On a scope, P%u pulses at about %u Hz, and is high for %u/64 of the time.",
	       channel + 1, hz, sixty_fourths);

	suspect(plan, step, &lines->ports);
	for (size_t i = 0; i < ARRAY_SIZE(lines->pwm) && lines->pwm[i].frame; i++)
		suspect(plan, step, &lines->pwm[i]);
}

static void plan_ports(struct plan *plan)
{
	unsigned int ports = 0;
	char chip[PATH_MAX];

	sysfs_get_uint(plan->display->dir, "num_ports", &ports);

	for (unsigned int i = 0; i < ports && i < MAX_PORTS; i++) {
		struct step *step = add_step(plan, EVERY_SEGMENT, "port P%u", i + 1);

		set(step, "ports", "%#x", BIT(i));
		suspect(plan, step, &plan->display->wiring.chip->lines->ports);
		expect(step, "On a meter, P%u is high and every other port is low.", i + 1);
	}

	if (!ports || !pwm_find(plan->display, chip))
		return;

	/* W is 11 and then 52: each bit is 1 in one of them, and both change if reversed. */
	for (unsigned int i = 0; i < ports && i < PWM_WIDTHS; i++) {
		plan_waveform(plan, i, SLOWEST_PWM_NS, 12);
		plan_waveform(plan, i, FASTEST_PWM_NS, 53);
	}
}

static void name_table(struct plan *plan)
{
	const struct wiring *wiring = &plan->display->wiring;
	char evidence[16];
	bool full;

	/* Only its grade tells the LC75879's 88-bit frames from its 80-bit ones. */
	sysfs_get(plan->display->dir, "layout_evidence", evidence, sizeof(evidence));
	full = !strcmp(wiring->chip->name, "lc75879") && !strcmp(evidence, "guessed");

	compose(plan->table, sizeof(plan->table), "%s%s", wiring->chip->name, full ? "_full" : "");
	append(plan->table, sizeof(plan->table), wiring->format->commons > 1 ? "_%u" : "_static",
	       wiring->format->commons);
}

/* @plan starts zeroed. */
void plan_make(struct plan *plan, const struct display *display, bool ports)
{
	plan->display = display;
	name_table(plan);

	plan_whole_glass(plan);
	plan_frames(plan);
	plan_switches(plan);
	plan_fixed_bits(plan);
	plan_bias(plan);
	plan_contrast(plan);
	plan_each(plan, "frame_rate_hz", describe_frame_rate);
	plan_blinking_pins(plan);
	plan_each(plan, "blink_period_ms", describe_blink_period);
	if (ports)
		plan_ports(plan);
}
