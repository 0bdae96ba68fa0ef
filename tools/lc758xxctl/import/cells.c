// SPDX-License-Identifier: GPL-2.0-only
/* --cells: from the table's digits to the cells of fields */

#include <string.h>

#include "import/import.h"
#include "import/range.h"

/* The word of an answer that ends with a digit's number, or NULL if it is about no digit */
static char *word_with_digit(struct answer *answer, unsigned int *number)
{
	enum name mark = name_parse(answer->segment, number);

	if (name_of(answer->element) == NAME_ICON && (mark == NAME_DOT || mark == NAME_COLON))
		return answer->segment;

	return name_parse(answer->element, number) == NAME_DIGIT ? answer->element : NULL;
}

static void find_digits(struct import *import)
{
	for (struct crossing *at = import->crossings; at <= import->crossings + MAX_D; at++) {
		unsigned int number;

		if (name_parse(at->answer.element, &number) != NAME_DIGIT || number > MAX_NUMBER)
			continue;

		import->digits[number].in_table = true;
		import->digits[number].is_wired = true;
	}
}

/* Puts a digit at the right end of that field. */
static int add_cell(struct import *import, const char *field, unsigned int number)
{
	struct digit *digit = &import->digits[number];
	unsigned int cell = 1;

	if (!digit->in_table)
		return reject("--cells: the table has no digit %u", number);
	if (digit->cell)
		return reject("--cells names digit %u twice", number);

	for (unsigned int other = 0; other <= MAX_NUMBER; other++)
		if (import->digits[other].cell && !strcmp(import->digits[other].field, field))
			cell++;

	compose(digit->field, sizeof(digit->field), "%s", field);
	digit->cell = cell;

	return 0;
}

/* Steps over the "top:" of "top:1-5", if there is one. */
static int scan_field(const char **s, char field[MAX_FIELD + 2])
{
	int len = strcspn(*s, ":,");
	char typed[ANSWER_SIZE];

	*field = '\0';
	if ((*s)[len] != ':')
		return 0;

	compose(typed, sizeof(typed), "%.*s", len, *s);
	*s += len + 1;
	glass_field_name(typed, field);
	for (const char *c = typed; *c; c++)
		if (*c & 0x80 || !*field || strlen(field) > MAX_FIELD)
			return reject_about("--cells",
					    "name the field '%s' with up to %d Latin letters and digits",
					    typed, MAX_FIELD);

	return 0;
}

static int parse_cells(struct import *import, const char *s)
{
	do {
		const char *item = s;
		int len = strcspn(item, ",");
		char field[MAX_FIELD + 2];
		struct range range;

		if (scan_field(&s, field))
			return STATUS_INPUT;
		if (!scan_range(&s, "", &range) || s != item + len)
			return reject_about("--cells",
					    "takes the table's digits for each field, as in top:1-5,6-10, not '%.*s'",
					    len, item);

		for (unsigned int i = 0; i < range_length(range); i++)
			if (add_cell(import, field, range_at(range, i)))
				return STATUS_INPUT;
	} while (scan_word(&s, ","));

	return 0;
}

static void set_number(char word[ANSWER_SIZE], unsigned int number)
{
	word[strcspn(word, "0123456789")] = '\0';
	append(word, ANSWER_SIZE, "%u", number);
}

/* Gives an answer the field and the cell of its digit. */
static int renumber(struct import *import, struct crossing *crossing)
{
	const char *place = table_place(&import->table, crossing->entry);
	struct answer *answer = &crossing->answer;
	const struct digit *digit;
	unsigned int number;
	char *word = word_with_digit(answer, &number);

	if (!word)
		return 0;
	if (*answer->field)
		return reject_about(crossing->argument,
				    "give the table's own digit, without a field; --cells chooses that");
	if (number > MAX_NUMBER || !import->digits[number].is_wired)
		return reject_about(crossing->argument ? crossing->argument : place,
				    "digit %u has no stroke on the wired pins; '%s=' leaves this name out",
				    number, crossing->entry->name);

	digit = &import->digits[number];
	if (!digit->cell)
		return reject_about("--cells",
				    "leaves out digit %u, which has '%s'; give it a field of its own",
				    number, crossing->entry->name);

	compose(answer->field, ANSWER_SIZE, "%s", digit->field);
	set_number(word, digit->cell);
	if (*answer->twin)
		set_number(answer->twin, digit->cell);

	return 0;
}

int import_place_digits(struct import *import)
{
	const char *cells = import->options->values[OPT_CELLS];

	find_digits(import);
	if (cells && parse_cells(import, cells))
		return STATUS_INPUT;

	for (unsigned int number = 0; !cells && number <= MAX_NUMBER; number++)
		if (import->digits[number].is_wired)
			add_cell(import, "", number);

	for (struct crossing *at = import->crossings; at <= import->crossings + MAX_D; at++)
		if (at->entry && renumber(import, at))
			return STATUS_INPUT;

	return 0;
}
