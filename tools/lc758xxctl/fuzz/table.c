// SPDX-License-Identifier: GPL-2.0-only
/* --pins, --commons, --cells, --strokes and each NAME=ANSWER on a line, a form feed, and a table */

#include "fuzz.h"
#include "import/import.h"
#include "util/unicode.h"

#define MAX_ARGUMENTS	4

/* What import prints is a finished glass, with just the parts that it has told of. */
static void check_result(const struct import *import)
{
	static struct glass glass;

	assert(!glass_load_text("fuzz", import->edit.text, &glass));
	for (unsigned int d = 1; d <= MAX_D; d++) {
		assert(!strcmp(glass.parts[d].name, import->glass.parts[d].name));
		assert(glass.parts[d].role == import->glass.parts[d].role);
	}
}

static void try_table(char *lines, const char *table)
{
	char *args[MAX_ARGUMENTS + 2] = { "fuzz" };
	struct options options = { .args = args };
	static struct import import;

	for (unsigned int id = OPT_PINS; id <= OPT_STROKES; id++) {
		const char *value = strsep(&lines, "\n");

		options.values[id] = value && *value ? value : NULL;
	}
	for (unsigned int i = 1; i <= MAX_ARGUMENTS; i++)
		args[i] = strsep(&lines, "\n");

	memset(&import, 0, sizeof(import));
	import.options = &options;
	import.pinout.setup.chip = chip_find("lc75879");
	import.pinout.setup.formats = import.pinout.setup.chip->formats;
	if (!import_table(&import, "fuzz", table)) {
		import_summarize(&import);
		check_result(&import);
	}
	free(import.edit.text);
}

int fuzz_one(const unsigned char *data, size_t size)
{
	struct buffer raw = fuzz_buffer(data, size);
	char *text, *table;

	if (!unicode_decode("fuzz", &raw, &text)) {
		table = text;
		strsep(&table, "\f");
		if (table)
			try_table(text, table);
		free(text);
	}

	free(raw.data);
	return 0;
}
