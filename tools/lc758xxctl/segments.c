// SPDX-License-Identifier: GPL-2.0-only
/* The names of segments on the command line: D12, D10-20, S5, S5:COM2 and icons */

#include <string.h>

#include "segments.h"

/* Leaves out the segments that cannot light. */
void segments_add_range(const struct wiring *wiring, unsigned int first, unsigned int last,
			struct picture *set)
{
	for (unsigned int d = first; d <= last; d++)
		if (!wiring_other_use(wiring, d))
			picture_set(set, d, true);
}

static int add_range(const struct wiring *wiring, const char *arg, unsigned int first,
		     unsigned int last, struct picture *set)
{
	unsigned int d = first;

	if (first > last)
		return reject("%s: a range starts with its lower number", arg);
	if (!first || last > wiring_segments(wiring))
		return reject("%s: no such segment; this display has D1-%u", arg,
			      wiring_segments(wiring));

	while (d <= last && wiring_other_use(wiring, d))
		d++;
	if (d > last)
		return reject("%s: cannot light, as the device tree makes pin S%u %s", arg,
			      wiring_pin(wiring, first), wiring_other_use(wiring, first));

	segments_add_range(wiring, first, last, set);
	return 0;
}

static int add_pin(const struct wiring *wiring, const char *arg, unsigned int pin,
		   unsigned int first_common, unsigned int last_common, struct picture *set)
{
	unsigned int a = wiring_segment(wiring, pin, first_common);
	unsigned int b = wiring_segment(wiring, pin, last_common);

	if (pin && pin == wiring->format->missing_pin)
		return reject("%s: pin S%u is a common in this duty", arg, pin);
	if (!a)
		return reject("%s: no such segment; this display has S1-%u and COM1-%u", arg,
			      wiring_last_pin(wiring), wiring->format->commons);

	return add_range(wiring, arg, a < b ? a : b, a < b ? b : a, set);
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

/* Adds what @arg names to @set. A number wins over an icon of the same name. */
int segments_parse(const struct wiring *wiring, const struct glass *glass, const char *arg,
		   struct picture *set)
{
	unsigned int first, last, pin, common, d;
	const char *s = arg;

	if (parse_range(arg, &first, &last))
		return add_range(wiring, arg, first, last, set);

	if (scan_word(&s, "S") && scan_uint(&s, &pin)) {
		if (!*s)
			return add_pin(wiring, arg, pin, 1, wiring->format->commons, set);
		if (scan_word(&s, ":COM") && parse_uint(s, &common))
			return add_pin(wiring, arg, pin, common, common, set);
	}

	d = glass_find(glass, arg);
	if (!d)
		return reject("%s: no such segment; use D12, D10-20, S5:COM2 or an icon", arg);
	if (glass->parts[d].role == ROLE_PORT)
		return reject("%s: is a port; set it through GPIO or the ports attribute", arg);

	return add_range(wiring, arg, d, d, set);
}

/* Fills @set from a NULL-terminated list. An empty list is every segment that can light. */
int segments_select(const struct wiring *wiring, const struct glass *glass, char **args,
		    struct picture *set)
{
	int ret = 0;

	memset(set, 0, sizeof(*set));
	if (!*args)
		segments_add_range(wiring, 1, wiring_segments(wiring), set);

	while (!ret && *args)
		ret = segments_parse(wiring, glass, *args++, set);

	return ret;
}

void segments_note_other_uses(const struct wiring *wiring)
{
	for (unsigned int d = 1; d <= wiring_segments(wiring); d += wiring->format->commons)
		if (wiring_other_use(wiring, d))
			note("leaving out S%u, which is %s", wiring_pin(wiring, d),
			     wiring_other_use(wiring, d));
}

/* Such as "D13 S5:COM1 (SCAN)" */
void segment_describe(const struct wiring *wiring, const struct glass *glass, unsigned int d,
		      char text[DESCRIPTION_SIZE])
{
	const struct part *part = &glass->parts[d];

	compose(text, DESCRIPTION_SIZE, "D%u S%u:COM%u", d, wiring_pin(wiring, d),
		wiring_common(wiring, d));
	if (part->role != ROLE_UNKNOWN)
		append(text, DESCRIPTION_SIZE, " (%s)",
		       part->role == ROLE_DARK ? "nothing" : part->name);
}
