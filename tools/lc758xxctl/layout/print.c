// SPDX-License-Identifier: GPL-2.0-only
/* Writes frames in the notation of a layout file */

#include <stdio.h>

#include "layout/layout.h"

static void append_direction(char *buf, size_t size, const struct lc758xx_field *field)
{
	append(buf, size, "DD=");
	for (unsigned int bit = lc758xx_field_len(field); bit--;)
		append(buf, size, "%d", field->direction >> bit & 1);
}

/* Such as "D1-48", "0*5", "S0 S1" or "DD=01" */
void layout_append_field(char *buf, size_t size, const struct lc758xx_field *field)
{
	const char *name = lc758xx_field_kinds[field->id].name;
	unsigned int len = lc758xx_field_len(field);

	if (field->id == LC758XX_DD)
		append_direction(buf, size, field);
	else if (field->id == LC758XX_PAD)
		append(buf, size, len > 1 ? "0*%u" : "0", len);
	else if (field->id == LC758XX_PAB)
		for (unsigned int port = 1; port <= len / 2; port++)
			append(buf, size, "%sP%uA P%uB", port > 1 ? " " : "", port, port);
	else if (len == 1)
		append(buf, size, field->first ? "%s%u" : "%s", name, field->first);
	else if (len == 2)
		append(buf, size, "%s%u %s%u", name, field->first, name, field->last);
	else
		append(buf, size, "%s%u-%u", name, field->first, field->last);
}
