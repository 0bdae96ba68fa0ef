// SPDX-License-Identifier: GPL-2.0-only
/* The list of a layout's checks */

#include <stdarg.h>
#include <stdio.h>

#include "identify/checks.h"

/* Returns the check's trial for the caller to finish. It has the family's frames at rest. */
struct trial *checks_add(struct checks *checks, unsigned int use, enum reply expected, u64 fields,
			 const char *claim, ...)
{
	struct check *check = &checks->all[checks->count++];
	va_list args;

	check->trials[0] = checks->suspect->family->dark;
	check->count = 1;
	check->use = use;
	check->expected = expected;
	check->fields = fields;
	check->reply = REPLY_UNSURE;

	va_start(args, claim);
	vsnprintf(check->claim, sizeof(check->claim), claim, args);
	va_end(args);

	return check->trials;
}
