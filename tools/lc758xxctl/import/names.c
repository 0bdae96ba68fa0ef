// SPDX-License-Identifier: GPL-2.0-only
/*
 * --strokes and NAME=ANSWER: what each name of a table means
 *
 * A name that is no icon becomes an answer of map, such as "1a" or "3.", and is then read as one.
 */

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "import/import.h"

#define GAPS	" _-"

/* What follows a digit's number is counted as A, A1, A2, B, ... Z2, and then the two marks. */
#define HALVES		3
#define LETTER(c)	((unsigned int)((c) - 'A') * HALVES)
enum { DOT = LETTER('Z') + HALVES, COLON, NUM_LETTERS };

/* A name such as 1A, 1G2 or DP1 */
struct piece {
	unsigned int digit, letter;
};

/* @stroke follows the digit in an answer; "" leaves it out. A to G and the marks are known. */
struct letter {
	char stroke[CSV_FIELD_SIZE];
	bool is_known, is_given, in_table;
};

static bool scan_letter(const char **s, unsigned int *letter)
{
	if (!isalpha((unsigned char)**s))
		return false;

	*letter = LETTER(toupper(*(*s)++));
	if (**s == '1' || **s == '2')
		*letter += *(*s)++ - '0';

	return true;
}

static void append_letter(char *buf, size_t size, unsigned int letter)
{
	append(buf, size, " %c", 'A' + letter / HALVES);
	if (letter % HALVES)
		append(buf, size, "%u", letter % HALVES);
}

/* COL1 is not among these: makers count their colons so, and not their digits. */
static bool parse_piece(const char *s, struct piece *piece)
{
	piece->letter = DOT;
	if (scan_word(&s, "DP"))
		return parse_uint(s + strspn(s, GAPS), &piece->digit) && piece->digit <= MAX_NUMBER;
	if (!scan_uint(&s, &piece->digit) || piece->digit > MAX_NUMBER)
		return false;

	s += strspn(s, GAPS);
	if (scan_word(&s, "DP") || scan_word(&s, "."))
		return !*s;

	piece->letter = COLON;
	if (scan_word(&s, "COL") || scan_word(&s, ":"))
		return !*s;

	return scan_letter(&s, &piece->letter) && !*s;
}

static bool are_one_name(const char *a, const char *b)
{
	struct piece first, second;

	if (parse_piece(a, &first) && parse_piece(b, &second))
		return first.digit == second.digit && first.letter == second.letter;

	return !strcasecmp(a, b);
}

/* The ANSWER of an argument that is about that name, or NULL. A name may have a = of its own. */
static const char *answer_in(const char *argument, const char *name)
{
	char start[CSV_FIELD_SIZE];

	for (const char *sign = strchr(argument, '='); sign; sign = strchr(sign + 1, '=')) {
		compose(start, sizeof(start), "%.*s", (int)(sign - argument), argument);
		if (are_one_name(start, name))
			return sign + 1;
	}

	return NULL;
}

static const char *find_argument(char *const *arguments, const char *name)
{
	while (*arguments && !answer_in(*arguments, name))
		arguments++;

	return *arguments;
}

static int check_arguments(const struct import *import)
{
	const struct table *table = &import->table;

	for (char *const *argument = import->options->args + 1; *argument; argument++) {
		unsigned int i = 0;

		if (!strchr(*argument, '='))
			return reject_about(*argument, "is no NAME=ANSWER, such as T1=bell");

		while (i < table->num_entries && !answer_in(*argument, table->entries[i].name))
			i++;
		if (i == table->num_entries)
			return reject_about(*argument, "the table has no such name");
		if (find_argument(argument + 1, table->entries[i].name))
			return reject_about(*argument, "another argument is about '%s' too",
					    table->entries[i].name);
	}

	return 0;
}

/* A name that is left out, as with NC=, may stand any number of times. */
static int check_repeats(const struct import *import)
{
	const struct table *table = &import->table;

	for (const struct entry *entry = table->entries;
	     entry < table->entries + table->num_entries; entry++) {
		const char *argument = find_argument(import->options->args + 1, entry->name);

		if (argument && !*answer_in(argument, entry->name))
			continue;

		for (const struct entry *old = table->entries; old < entry; old++)
			if (are_one_name(old->name, entry->name))
				return reject_about(table_place(table, entry),
						    "'%s' is also at pin %u, COM%u, on line %u; correct or rename one of them",
						    entry->name, old->pin, old->common, old->line);
	}

	return 0;
}

/* Some makers give a digit's point a letter, so that may be meant too. */
static int parse_strokes(const char *s, struct letter letters[NUM_LETTERS])
{
	unsigned int taken = 0;

	do {
		const char *item = s + strspn(s, " ");
		int len = strcspn(item, ",");
		unsigned int index;
		char *stroke;

		s = item;
		if (!scan_letter(&s, &index) || !scan_word(&s, "="))
			return reject_about("--strokes",
					    "takes the table's letters and our strokes, as in G=g1,M=g2, not '%.*s'",
					    len, item);
		if (letters[index].is_given)
			return reject("--strokes: '%.*s' names a letter twice", len, item);
		if (!letters[index].in_table)
			return reject("--strokes: no digit has the letter of '%.*s'", len, item);

		letters[index].is_given = true;
		stroke = letters[index].stroke;
		for (*stroke = '\0'; s < item + len; s++)
			append(stroke, CSV_FIELD_SIZE, "%c", tolower((unsigned char)*s));
		if (*stroke && !strokes_parse(stroke) && strcmp(stroke, ".") && strcmp(stroke, ":"))
			return reject_about("--strokes",
					    "'%s' is not a stroke; use a to m, g1 or g2, joined with +",
					    stroke);

		/* Only the top and the bottom are often split. */
		if (strokes_parse(stroke) & taken & ~(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_D)))
			note("--strokes: %.*s will light together with another letter", len, item);
		taken |= strokes_parse(stroke);
	} while (scan_word(&s, ","));

	return 0;
}

/* Where there are letters after G, makers agree on none of them, nor on G itself. */
static int check_letters(const struct import *import, const struct letter letters[NUM_LETTERS])
{
	char missing[4 * NUM_LETTERS] = "";
	bool needed[NUM_LETTERS] = {};
	const char *example = NULL;
	struct piece piece;

	for (const struct crossing *at = import->crossings; at <= import->crossings + MAX_D; at++) {
		if (!at->entry || at->argument || !parse_piece(at->entry->name, &piece))
			continue;

		if (!letters[piece.letter].is_known)
			example = at->entry->name;
		else if (piece.letter != LETTER('G'))
			continue;

		needed[piece.letter] = true;
	}

	for (unsigned int i = 0; example && i < NUM_LETTERS; i++)
		if (needed[i] && !letters[i].is_given)
			append_letter(missing, sizeof(missing), i);
	if (!*missing)
		return 0;

	reject("--strokes must say which of these strokes each of%s is, as in G=g1,M=g2:", missing);
	fputs(strokes_drawing, stderr);

	return reject("if a name such as %s is an icon, add '%s=icon %s'", example, example,
		      example);
}

static int read_name(struct crossing *crossing, const struct letter letters[NUM_LETTERS])
{
	const char *name = crossing->entry->name;
	char typed[ANSWER_SIZE] = "";
	struct piece piece = {};

	if (!crossing->argument && !parse_piece(name, &piece)) {
		compose(crossing->answer.element, ANSWER_SIZE, "icon");
		compose(crossing->answer.segment, ANSWER_SIZE, "%s", name);
		return 0;
	}

	if (crossing->argument)
		compose(typed, sizeof(typed), "%s", answer_in(crossing->argument, name));
	else if (*letters[piece.letter].stroke)
		compose(typed, sizeof(typed), "%u%s", piece.digit, letters[piece.letter].stroke);

	if (*typed)
		answer_parse(typed, &crossing->answer);
	else
		crossing->entry = NULL;

	if (crossing->answer.slip == LIKELY_A_SLIP)
		return reject_about(crossing->argument, LIKELY_SLIP_ADVICE, typed, typed);

	return 0;
}

/* Gives each crossing its answer, and tells the digits that the table has. */
int import_read_names(struct import *import)
{
	const char *strokes = import->options->values[OPT_STROKES];
	struct letter letters[NUM_LETTERS] = { [DOT] = { ".", true }, [COLON] = { ":", true } };
	struct piece piece;

	for (char c = 'A'; c <= 'G'; c++)
		letters[LETTER(c)] = (struct letter){ { tolower(c) }, true };

	for (unsigned int i = 0; i < import->table.num_entries; i++) {
		if (!parse_piece(import->table.entries[i].name, &piece))
			continue;

		import->digits[piece.digit].in_table = true;
		letters[piece.letter].in_table = true;
	}

	for (struct crossing *at = import->crossings; at <= import->crossings + MAX_D; at++)
		if (at->entry)
			at->argument = find_argument(import->options->args + 1, at->entry->name);

	if (check_arguments(import) || check_repeats(import) ||
	    (strokes && parse_strokes(strokes, letters)) || check_letters(import, letters))
		return STATUS_INPUT;

	for (struct crossing *at = import->crossings; at <= import->crossings + MAX_D; at++)
		if (at->entry && read_name(at, letters))
			return STATUS_INPUT;

	return 0;
}
