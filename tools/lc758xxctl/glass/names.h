/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_GLASS_NAMES_H
#define LC758XXCTL_GLASS_NAMES_H

#include <stdbool.h>

/* The words that have a meaning in a row or an answer. All up to NAME_COLON have a number. */
enum name {
	NAME_OTHER,
	NAME_DIGIT,
	NAME_COLUMN,
	NAME_ROW,
	NAME_STEP,
	NAME_DOT,
	NAME_COLON,
	NAME_ICON,
	NAME_PORT,
	NAME_KEY,
};

/* How sure it is that what would make an icon was meant as something else */
enum sureness { NO_SLIP, MAYBE_A_SLIP, LIKELY_A_SLIP };

struct slip {
	enum sureness sureness;
	const char *advice;
	bool is_refused;	/* as the element of a row */
};

enum name name_parse(const char *s, unsigned int *number);
enum name name_of(const char *s);
struct slip name_find_slip(const char *element, const char *segment);

#endif
