// SPDX-License-Identifier: GPL-2.0-only
/* The ranges of pins, outputs, commons and digits in the options of import */

#include <string.h>

#include "import/range.h"
#include "import/table.h"

static bool scan_number(const char **s, const char *prefix, unsigned int *number)
{
	*s += strspn(*s, " ");
	scan_word(s, prefix);
	if (!scan_uint(s, number))
		return false;
	*s += strspn(*s, " ");

	return *number <= MAX_NUMBER;
}

/* Steps over "7", "3-22" or "22-3". Each number may have @prefix before it. */
bool scan_range(const char **s, const char *prefix, struct range *range)
{
	if (!scan_number(s, prefix, &range->first))
		return false;

	range->last = range->first;

	return !scan_word(s, "-") || scan_number(s, prefix, &range->last);
}

void range_append(char *buf, size_t size, const char *prefix, struct range range)
{
	append(buf, size, "%s%u", prefix, range.first);
	if (range.last != range.first)
		append(buf, size, "-%u", range.last);
}

/* Appends the numbers below @count that are set in @has, as in "1-4,7". */
void ranges_append(char *buf, size_t size, const bool *has, unsigned int count)
{
	const char *comma = "";

	for (unsigned int n = 0; n < count; n++) {
		struct range range = { n };

		if (!has[n])
			continue;

		while (n + 1 < count && has[n + 1])
			n++;
		range.last = n;
		range_append(buf, size, comma, range);
		comma = ",";
	}
}
