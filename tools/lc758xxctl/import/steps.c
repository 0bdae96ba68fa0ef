// SPDX-License-Identifier: GPL-2.0-only
/* The steps from a maker's table to a glass file */

#include <limits.h>

#include "import/import.h"

/* The glass has no path yet, so that a refusal names the table's cell and not a line of ours. */
static int add_part(struct import *import, unsigned int d)
{
	const struct crossing *crossing = &import->crossings[d];
	struct meaning meaning = answer_meaning(&crossing->answer);
	struct meaning twin = { "icon", meaning.twin, meaning.field };
	char place[PATH_MAX] = "";
	int ret;

	append(place, sizeof(place), "%s,", table_place(&import->table, crossing->entry));
	append_word(place, sizeof(place),
		    crossing->argument ? crossing->argument : crossing->entry->name);
	tell_about(place);

	import->glass.parts[d].line = crossing->entry->line;
	ret = glass_add(&import->glass, d, &meaning);
	if (!ret && *meaning.twin && !glass_add_twin(&import->glass, d, &twin))
		ret = reject("that colon has its two halves already");
	if (!ret)
		ret = glass_edit_put(&import->edit, d, &meaning);
	tell_about(NULL);

	return ret;
}

/* @import starts zeroed, but for its options and its chip. @text is decoded. */
int import_table(struct import *import, const char *path, const char *text)
{
	if (table_parse(&import->table, path, text) || import_wire(import) ||
	    import_read_names(import) || import_place_digits(import) ||
	    glass_edit_start(&import->edit, path, &import->pinout))
		return STATUS_INPUT;

	for (unsigned int d = 1; d <= MAX_D; d++)
		if (import->crossings[d].entry && add_part(import, d))
			return STATUS_INPUT;

	import->glass.path = path;

	return glass_check_whole(&import->glass);
}
