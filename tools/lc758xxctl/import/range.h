/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_RANGE_H
#define LC758XXCTL_RANGE_H

#include "util/util.h"

/* Numbers that rise or fall from @first to @last */
struct range {
	unsigned int first, last;
};

static inline unsigned int range_length(struct range range)
{
	return (range.first < range.last ? range.last - range.first : range.first - range.last) + 1;
}

static inline unsigned int range_at(struct range range, unsigned int index)
{
	return range.first < range.last ? range.first + index : range.first - index;
}

bool scan_range(const char **s, const char *prefix, struct range *range);
void range_append(char *buf, size_t size, const char *prefix, struct range range);
void ranges_append(char *buf, size_t size, const bool *has, unsigned int count);

#endif
