// SPDX-License-Identifier: GPL-2.0-only
/* The names of segments on the command line: D12, D10-20, S5, S5:COM2, icons and whole cells */

#include <string.h>

#include "glass/select.h"

/* Leaves out the segments that cannot light. */
void select_range(const struct pinout *pinout, unsigned int first, unsigned int last,
		  struct segments *set)
{
	for (unsigned int d = first; d <= last; d++)
		if (!pinout_other_use(pinout, d))
			segments_put(set, d, true);
}

static int add_range(const struct pinout *pinout, const char *arg, unsigned int first,
		     unsigned int last, struct segments *set)
{
	unsigned int d = first;

	if (first > last)
		return reject("%s: a range starts with its lower number", arg);
	if (!first || last > pinout_segments(pinout))
		return reject("%s: no such segment; this display has D1-%u", arg,
			      pinout_segments(pinout));

	while (d <= last && pinout_other_use(pinout, d))
		d++;
	if (d > last)
		return reject("%s: cannot light, as the display has made pin S%u %s", arg,
			      pinout_pin(pinout, first), pinout_other_use(pinout, first));

	select_range(pinout, first, last, set);
	return 0;
}

static int add_pin(const struct pinout *pinout, const char *arg, unsigned int pin,
		   unsigned int first_common, unsigned int last_common, struct segments *set)
{
	unsigned int a = lc758xx_segment_at(pinout->format, pin, first_common);
	unsigned int b = lc758xx_segment_at(pinout->format, pin, last_common);

	if (pin && pin == pinout->format->missing_pin)
		return reject("%s: pin S%u is a common in this duty", arg, pin);
	if (!a)
		return reject("%s: no such segment; this display has S1-%u and COM1-%u", arg,
			      pinout_pin(pinout, pinout_segments(pinout)), pinout->format->commons);

	return add_range(pinout, arg, a < b ? a : b, a < b ? b : a, set);
}

static bool parse_range(const char *s, unsigned int *first, unsigned int *last)
{
	if (!scan_word(&s, "D") || !scan_uint(&s, first))
		return false;

	*last = *first;
	if (scan_word(&s, "-D") || scan_word(&s, "-"))
		return parse_uint(s, last);

	return !*s;
}

/* "S5" is every common of that pin, and "S5:COM2" is one. */
static bool parse_pin(const char *s, unsigned int *pin, unsigned int *first, unsigned int *last)
{
	if (!scan_word(&s, "S") || !scan_uint(&s, pin))
		return false;

	return !*s || (scan_word(&s, ":COM") && parse_uint(s, first) && parse_uint(s, last));
}

/* Whether @arg is written as a D number or a pin is */
bool select_is_number(const char *arg)
{
	unsigned int pin, first, last;

	return parse_range(arg, &first, &last) || parse_pin(arg, &pin, &first, &last);
}

static bool is_in_group(const struct part *part, const char *group)
{
	const char *rest = part->name;

	if (part->role == ROLE_STEP)
		return !strcasecmp(part->field, group);

	return (part->role == ROLE_STROKE || part->role == ROLE_DOT) && scan_word(&rest, group) &&
	       (!*rest || *rest == ' ');
}

/* "digit1", "clock:digit2", "column3" or a level. Returns whether the glass has such a one. */
static bool add_group(const struct glass *glass, const char *arg, struct segments *set)
{
	bool found = false;

	for (unsigned int d = 1; d <= MAX_D; d++) {
		if (!is_in_group(&glass->parts[d], arg))
			continue;

		segments_put(set, d, true);
		found = true;
	}

	return found;
}

/* Adds what @arg names to @set. Where names are alike, a number wins, and then an icon. */
int select_argument(const struct pinout *pinout, const struct glass *glass, const char *arg,
		    struct segments *set)
{
	unsigned int first, last, pin, first_common = 1, last_common = pinout->format->commons, d;

	if (parse_range(arg, &first, &last))
		return add_range(pinout, arg, first, last, set);
	if (parse_pin(arg, &pin, &first_common, &last_common))
		return add_pin(pinout, arg, pin, first_common, last_common, set);

	d = glass_find(glass, arg);
	if (!d && add_group(glass, arg, set))
		return 0;
	if (!d)
		return reject_about(arg,
				    "no such segment; use D12, D10-20, S5:COM2, digit1 or an icon");
	if (glass->parts[d].role == ROLE_PORT)
		return reject("%s: is a port, which only on, off and toggle take", arg);

	return add_range(pinout, arg, d, d, set);
}

/* Fills @set from a NULL-terminated list. An empty list is every segment that can light. */
int select_segments(const struct pinout *pinout, const struct glass *glass, char **args,
		    struct segments *set)
{
	int ret = 0;

	memset(set, 0, sizeof(*set));
	if (!*args)
		select_range(pinout, 1, pinout_segments(pinout), set);

	while (!ret && *args)
		ret = select_argument(pinout, glass, *args++, set);

	return ret;
}

void select_note_other_uses(const struct pinout *pinout)
{
	for (unsigned int d = 1; d <= pinout_segments(pinout); d += pinout->format->commons)
		if (pinout_other_use(pinout, d))
			note("leaving out S%u, which is %s", pinout_pin(pinout, d),
			     pinout_other_use(pinout, d));
}

/* Such as "D13 S5:COM1 (SCAN)" */
void segment_describe(const struct pinout *pinout, const struct glass *glass, unsigned int d,
		      char text[DESCRIPTION_SIZE])
{
	const struct part *part = &glass->parts[d];

	compose(text, DESCRIPTION_SIZE, "D%u S%u:COM%u", d, pinout_pin(pinout, d),
		lc758xx_common_of(pinout->format, d));
	if (part->role != ROLE_UNKNOWN)
		append(text, DESCRIPTION_SIZE, " (%s)",
		       part->role == ROLE_DARK ? "nothing" : part->name);
}
