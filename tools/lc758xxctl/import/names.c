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

#define GAPS		" _-"
#define LETTER_SIZE	3
#define MAX_LETTERS	64
#define LIST_SIZE	(MAX_LETTERS * (LETTER_SIZE + 2))

/* A name such as 1A, 1G2 or DP1: the table's digit, and a letter in capitals, "." or ":" */
struct piece {
	unsigned int digit;
	char letter[LETTER_SIZE];
};

/* One of --strokes, which is @used once a name of the table has it */
struct letter {
	char name[LETTER_SIZE], stroke[CSV_FIELD_SIZE];
	bool used;
};

struct letters {
	struct letter list[MAX_LETTERS];
	unsigned int count;
};

/* Steps over "A", or over the "G1" of a table that numbers the halves of a stroke. */
static bool scan_letter(const char **s, char letter[LETTER_SIZE])
{
	const char *at = *s;

	if (!isalpha((unsigned char)*at))
		return false;

	*s += at[1] == '1' || at[1] == '2' ? 2 : 1;
	compose(letter, LETTER_SIZE, "%c%.*s", toupper(*at), (int)(*s - at - 1), at + 1);

	return true;
}

static bool scan_mark(const char **s, char letter[LETTER_SIZE])
{
	if (scan_word(s, "DP") || scan_word(s, "."))
		compose(letter, LETTER_SIZE, ".");
	else if (scan_word(s, "COL") || scan_word(s, ":"))
		compose(letter, LETTER_SIZE, ":");
	else
		return false;

	return true;
}

/* COL1 is not among these: makers count their colons so, and not their digits. */
static bool parse_piece(const char *s, struct piece *piece)
{
	if (scan_word(&s, "DP")) {
		compose(piece->letter, LETTER_SIZE, ".");
		return parse_uint(s + strspn(s, GAPS), &piece->digit) && piece->digit <= MAX_NUMBER;
	}

	if (!scan_uint(&s, &piece->digit) || piece->digit > MAX_NUMBER)
		return false;

	s += strspn(s, GAPS);

	return (scan_mark(&s, piece->letter) || scan_letter(&s, piece->letter)) && !*s;
}

static bool are_one_name(const char *a, const char *b)
{
	struct piece first, second;

	if (parse_piece(a, &first) && parse_piece(b, &second))
		return first.digit == second.digit && !strcmp(first.letter, second.letter);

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

static struct letter *find_letter(struct letters *letters, const char *name)
{
	for (unsigned int i = 0; i < letters->count; i++)
		if (!strcmp(letters->list[i].name, name))
			return &letters->list[i];

	return NULL;
}

/* Some makers give a digit's point a letter, so that may be meant too. */
static bool is_stroke_or_mark(const char *s)
{
	return strokes_parse(s) || !strcmp(s, ".") || !strcmp(s, ":");
}

static int parse_strokes(const char *s, struct letters *letters)
{
	do {
		const char *item = s + strspn(s, " ");
		int len = strcspn(item, ",");
		struct letter letter = {};

		s = item;
		if (!scan_letter(&s, letter.name) || !scan_word(&s, "="))
			return reject_about("--strokes",
					    "takes the table's letters and our strokes, as in G=g1,M=g2, not '%.*s'",
					    len, item);

		for (size_t i = 0; s < item + len; s++)
			if (i < sizeof(letter.stroke) - 1)
				letter.stroke[i++] = tolower((unsigned char)*s);

		if (*letter.stroke && !is_stroke_or_mark(letter.stroke))
			return reject_about("--strokes",
					    "'%s' is not a stroke; use a to m, g1 or g2, joined with +",
					    letter.stroke);
		if (find_letter(letters, letter.name))
			return reject("--strokes names %s twice", letter.name);
		if (letters->count == MAX_LETTERS)
			return reject("--strokes takes up to %d letters", MAX_LETTERS);

		letters->list[letters->count++] = letter;
	} while (scan_word(&s, ","));

	return 0;
}

static bool is_later_letter(const char *letter)
{
	return isalpha((unsigned char)*letter) && (*letter > 'G' || letter[1]);
}

/* Whether the letter of that crossing says what it is */
static bool has_letter(const struct crossing *crossing, struct piece *piece)
{
	return crossing->entry && !crossing->argument && parse_piece(crossing->entry->name, piece);
}

/* Where there are letters after G, makers agree on none of them, nor on G itself. */
static int check_letters(const struct import *import, struct letters *letters)
{
	const struct entry *example = NULL;
	char missing[LIST_SIZE] = " ", word[LETTER_SIZE + 2];
	unsigned int highest = 0;
	struct piece piece;

	/* Of these names, the one with the highest number is the likeliest to be a legend. */
	for (unsigned int d = 1; d <= MAX_D; d++) {
		if (!has_letter(&import->crossings[d], &piece) || !is_later_letter(piece.letter) ||
		    piece.digit < highest)
			continue;

		example = import->crossings[d].entry;
		highest = piece.digit;
	}

	for (char first = 'A'; example && first <= 'Z'; first++) {
		for (unsigned int d = 1; d <= MAX_D; d++) {
			if (!has_letter(&import->crossings[d], &piece) || *piece.letter != first ||
			    (first != 'G' && !is_later_letter(piece.letter)))
				continue;

			compose(word, sizeof(word), " %s ", piece.letter);
			if (!find_letter(letters, piece.letter) && !strstr(missing, word))
				append(missing, sizeof(missing), "%s ", piece.letter);
		}
	}

	if (!missing[1])
		return 0;

	reject("--strokes must say which of these strokes each of%sis, as in G=g1,M=g2:",
	       missing);
	fputs(strokes_drawing, stderr);

	return reject("if a name such as %s is an icon, add '%s=icon %s'", example->name,
		      example->name, example->name);
}

/* Each of --strokes is in the table, and two that mean one stroke are more often a slip. */
static int check_strokes(const struct import *import, struct letters *letters)
{
	const unsigned int split = BIT(BIT_SEG14_A) | BIT(BIT_SEG14_D);
	struct piece piece;

	for (unsigned int i = 0; i < import->table.num_entries; i++)
		if (parse_piece(import->table.entries[i].name, &piece) &&
		    find_letter(letters, piece.letter))
			find_letter(letters, piece.letter)->used = true;

	for (const struct letter *a = letters->list; a < letters->list + letters->count; a++) {
		if (!a->used)
			return reject("--strokes: no digit has the letter %s", a->name);

		for (const struct letter *b = letters->list; b < a; b++)
			if (strokes_parse(a->stroke) & strokes_parse(b->stroke) & ~split)
				note("--strokes: %s=%s and %s=%s will light together", b->name,
				     b->stroke, a->name, a->stroke);
	}

	return 0;
}

/* Returns the answer of map that a name stands for, which is "" to leave it out, or else NULL. */
static const char *answer_for(const char *name, const char *argument, struct letters *letters,
			      char typed[ANSWER_SIZE])
{
	const struct letter *letter;
	struct piece piece;

	if (argument)
		return answer_in(argument, name);
	if (!parse_piece(name, &piece))
		return NULL;

	letter = find_letter(letters, piece.letter);
	if (letter && !*letter->stroke)
		return "";

	if (letter)
		compose(typed, ANSWER_SIZE, "%u%s", piece.digit, letter->stroke);
	else
		compose(typed, ANSWER_SIZE, "%u%c", piece.digit, tolower(*piece.letter));

	return typed;
}

static int read_name(struct crossing *crossing, struct letters *letters)
{
	char buf[ANSWER_SIZE];
	const char *typed = answer_for(crossing->entry->name, crossing->argument, letters, buf);

	if (!typed) {
		compose(crossing->answer.element, ANSWER_SIZE, "icon");
		compose(crossing->answer.segment, ANSWER_SIZE, "%s", crossing->entry->name);
	} else if (*typed) {
		answer_parse(typed, &crossing->answer);
	} else {
		crossing->entry = NULL;
	}

	if (crossing->answer.slip == LIKELY_A_SLIP)
		return reject_about(crossing->argument, LIKELY_SLIP_ADVICE, typed, typed);

	return 0;
}

/* Gives each crossing its answer, and tells the digits that the table has. */
int import_read_names(struct import *import)
{
	const char *strokes = import->options->values[OPT_STROKES];
	struct letters letters = {};
	struct piece piece;

	if (check_arguments(import) || check_repeats(import) ||
	    (strokes && parse_strokes(strokes, &letters)))
		return STATUS_INPUT;

	for (struct crossing *at = import->crossings; at <= import->crossings + MAX_D; at++)
		if (at->entry)
			at->argument = find_argument(import->options->args + 1, at->entry->name);

	if (check_letters(import, &letters) || check_strokes(import, &letters))
		return STATUS_INPUT;

	for (unsigned int i = 0; i < import->table.num_entries; i++)
		if (parse_piece(import->table.entries[i].name, &piece))
			import->digits[piece.digit].in_table = true;

	for (struct crossing *at = import->crossings; at <= import->crossings + MAX_D; at++)
		if (at->entry && read_name(at, &letters))
			return STATUS_INPUT;

	return 0;
}
