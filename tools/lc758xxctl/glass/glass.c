// SPDX-License-Identifier: GPL-2.0-only
/* What the elements and segments of a glass mean */

#include <ctype.h>
#include <string.h>

#include "glass/glass.h"
#include "util/unicode.h"

/* One row, as it is being added */
struct row {
	struct glass *glass;
	unsigned int d, line;
	const char *path, *segment;
};

/* "g1" and "g2" come before "g", which would match them too. */
static const struct {
	const char *name;
	unsigned int strokes;
} stroke_names[] = {
	{ "a", BIT(STROKE_A) }, { "b", BIT(STROKE_B) }, { "c", BIT(STROKE_C) },
	{ "d", BIT(STROKE_D) }, { "e", BIT(STROKE_E) }, { "f", BIT(STROKE_F) },
	{ "g1", BIT(STROKE_G1) }, { "g2", BIT(STROKE_G2) },
	{ "g", BIT(STROKE_G1) | BIT(STROKE_G2) },
	{ "h", BIT(STROKE_H) }, { "i", BIT(STROKE_I) }, { "j", BIT(STROKE_J) },
	{ "k", BIT(STROKE_K) }, { "l", BIT(STROKE_L) }, { "m", BIT(STROKE_M) },
};

/* Returns how many D numbers describe the cell: 7, 14, or 0 if it has no stroke. */
unsigned int cell_length(const struct cell *cell)
{
	unsigned int length = 0;

	if (cell->strokes[STROKE_G1] != cell->strokes[STROKE_G2])
		return NUM_STROKES;

	for (unsigned int i = 0; i < NUM_STROKES; i++)
		if (cell->strokes[i])
			length = i < STROKE_H ? NUM_STROKES_SEG7 : NUM_STROKES;

	return length;
}

/* Matches "digit5", and "digit 5" or "digit_5" too. */
static bool parse_numbered(const char *s, const char *word, unsigned int *number)
{
	if (!scan_word(&s, word))
		return false;

	return parse_uint(s + strspn(s, " _"), number);
}

static unsigned int scan_stroke(const char **s)
{
	for (size_t i = 0; i < ARRAY_SIZE(stroke_names); i++)
		if (scan_word(s, stroke_names[i].name))
			return stroke_names[i].strokes;

	return 0;
}

/* Returns the mask for a list such as "i+l", or 0. */
static unsigned int parse_strokes(const char *s)
{
	unsigned int all = 0, one;

	do {
		s += strspn(s, " ");
		one = scan_stroke(&s);
		if (!one)
			return 0;
		all |= one;
		s += strspn(s, " ");
	} while (scan_word(&s, "+"));

	return *s ? 0 : all;
}

static void to_lower(char *s)
{
	for (; *s; s++)
		*s = tolower((unsigned char)*s);
}

static int reject_repeat(const struct row *row, const char *name, unsigned int other)
{
	return reject_at(row->path, row->line, "'%s' is already D%u, on line %u", name, other,
			 row->glass->parts[other].line);
}

static int check_digit_number(const struct row *row, unsigned int number)
{
	if (number >= MAX_CELLS)
		return reject_at(row->path, row->line, "digits are numbered up to %d",
				 MAX_CELLS - 1);

	return 0;
}

static int add_strokes(const struct row *row, unsigned int number)
{
	unsigned int strokes = parse_strokes(row->segment);
	struct part *part = &row->glass->parts[row->d];
	int ret;

	ret = check_digit_number(row, number);
	if (ret)
		return ret;
	if (!strokes)
		return reject_at(row->path, row->line,
				 "'%s' is not a stroke; use a to m, g1 or g2, joined with +",
				 row->segment);

	part->role = ROLE_STROKE;
	compose(part->name, sizeof(part->name), "digit%u %s", number, row->segment);
	to_lower(part->name);

	for (unsigned int i = 0; i < NUM_STROKES; i++) {
		unsigned int *d = &row->glass->cells[number].strokes[i];

		if (!(strokes & BIT(i)))
			continue;
		if (*d)
			return reject_repeat(row, part->name, *d);
		*d = row->d;
	}

	return 0;
}

static int add_dot(const struct row *row, unsigned int x)
{
	struct part *part = &row->glass->parts[row->d];
	struct dots *dots = &row->glass->dots;
	unsigned int y;

	if (!parse_numbered(row->segment, "row", &y))
		return reject_at(row->path, row->line, "'%s' is not a row; use row0, row1, ...",
				 row->segment);
	if (x >= MAX_COLUMNS || y >= MAX_ROWS)
		return reject_at(row->path, row->line, "dots go up to column%d and row%d",
				 MAX_COLUMNS - 1, MAX_ROWS - 1);

	part->role = ROLE_DOT;
	compose(part->name, sizeof(part->name), "column%u row%u", x, y);
	if (dots->d[y][x])
		return reject_repeat(row, part->name, dots->d[y][x]);

	dots_add(dots, x, y, row->d);
	return 0;
}

static int add_name(const struct row *row, enum role role, const char *name)
{
	struct part *part = &row->glass->parts[row->d];
	unsigned int other;

	if (strlen(name) > MAX_NAME)
		return reject_at(row->path, row->line, "the name '%s' is longer than %d bytes",
				 name, MAX_NAME);

	for (const char *c = name; *c; c += utf8_length(c)) {
		if (!utf8_length(c))
			return reject_at(row->path, row->line,
					 "byte 0x%02x is not UTF-8; save the file as UTF-8",
					 (unsigned char)*c);
		if (iscntrl((unsigned char)*c))
			return reject_at(row->path, row->line,
					 "the name '%s' has a line break or control character",
					 name);
	}

	other = glass_find(row->glass, name);
	if (other)
		return reject_repeat(row, name, other);

	part->role = role;
	compose(part->name, sizeof(part->name), "%s", name);
	return 0;
}

static int add_icon_or_mark(const struct row *row, const char *name)
{
	char mark[MAX_NAME + 1];
	unsigned int number;
	struct cell *cell;
	bool colon;
	int ret;

	if (!*name)
		return reject_at(row->path, row->line, "the icon has no name");

	colon = parse_numbered(name, "colon-after-digit", &number);
	if (!colon && !parse_numbered(name, "dot-after-digit", &number))
		return add_name(row, ROLE_ICON, name);

	ret = check_digit_number(row, number);
	if (ret)
		return ret;

	cell = &row->glass->cells[number];
	*(colon ? &cell->colon : &cell->dot) = row->d;
	compose(mark, sizeof(mark), "%s-after-digit%u", colon ? "colon" : "dot", number);

	return add_name(row, ROLE_MARK, mark);
}

/* A slip such as "digit", "digit-1" or "icon." must not quietly make an icon. */
static bool is_near_miss(const char *s)
{
	if (!scan_word(&s, "digit") && !scan_word(&s, "column") && !scan_word(&s, "gpo") &&
	    !scan_word(&s, "icon"))
		return false;

	while (*s && !isalpha((unsigned char)*s))
		s++;

	return !*s;
}

/* Gives @d its meaning. The caller has set its part's line, for the messages. */
int glass_add(struct glass *glass, unsigned int d, const char *element, const char *segment)
{
	const struct row row = {
		.glass = glass,
		.d = d,
		.line = glass->parts[d].line,
		.path = glass->path,
		.segment = segment,
	};
	char name[2 * MAX_NAME];
	unsigned int number;

	if (!*element)
		return reject_at(row.path, row.line, "the element is empty; for an icon, use icon");

	if (parse_numbered(element, "digit", &number))
		return add_strokes(&row, number);
	if (parse_numbered(element, "column", &number))
		return add_dot(&row, number);
	if (!strcasecmp(element, "gpo"))
		return add_name(&row, ROLE_PORT, segment);
	if (!strcasecmp(element, "icon"))
		return add_icon_or_mark(&row, segment);
	if (is_near_miss(element))
		return reject_at(row.path, row.line,
				 "'%s' is almost an element; use digit1, column1, gpo or icon",
				 element);
	if (!*segment)
		return add_icon_or_mark(&row, element);

	compose(name, sizeof(name), "%s-%s", element, segment);
	to_lower(name);

	return add_icon_or_mark(&row, name);
}

/* Returns the D number of the icon, mark or port of that name in any letter case, or 0. */
unsigned int glass_find(const struct glass *glass, const char *name)
{
	for (unsigned int d = 1; *name && d <= MAX_D; d++) {
		const struct part *part = &glass->parts[d];

		if (part->role != ROLE_ICON && part->role != ROLE_MARK && part->role != ROLE_PORT)
			continue;
		if (!strcasecmp(part->name, name))
			return d;
	}

	return 0;
}

int glass_check_marks(const struct glass *glass)
{
	for (unsigned int n = 0; n < MAX_CELLS; n++) {
		const struct cell *cell = &glass->cells[n];
		const struct part *mark = &glass->parts[cell->dot ? cell->dot : cell->colon];

		if (mark->role == ROLE_MARK && !cell_length(cell))
			return reject_at(glass->path, mark->line, "%s, but there is no digit%u",
					 mark->name, n);
	}

	return 0;
}

int glass_check_size(const struct glass *glass, const struct pinout *pinout)
{
	unsigned int last = pinout_segments(pinout);

	for (unsigned int d = last + 1; d <= MAX_D; d++)
		if (part_is_visible(&glass->parts[d]) || glass->parts[d].role == ROLE_PORT)
			return reject_at(glass->path, glass->parts[d].line,
					 "no D%u: the %s ends at D%u in this duty", d,
					 pinout->setup.chip->name, last);

	return 0;
}
