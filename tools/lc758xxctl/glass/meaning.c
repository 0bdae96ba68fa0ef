// SPDX-License-Identifier: GPL-2.0-only
/* What the elements and segments of a glass mean */

#include <ctype.h>
#include <string.h>

#include "glass/glass.h"
#include "glass/keycodes.h"
#include "util/spelling.h"
#include "util/unicode.h"

/* One row, as it is being added */
struct glass_row {
	struct glass *glass;
	unsigned int d, line;
	const char *path, *segment, *field;
};

static void to_lower(char *s)
{
	for (; *s; s++)
		*s = tolower((unsigned char)*s);
}

static int reject_repeat(const struct glass_row *row, const char *name, unsigned int other)
{
	return reject_at(row->path, row->line, "'%s' is already D%u, on line %u", name, other,
			 row->glass->parts[other].line);
}

/* "Track No." becomes track-no, for a node's name. A name that is too long stays so. */
void glass_field_name(const char *typed, char field[MAX_FIELD + 2])
{
	bool gap = false;

	for (*field = '\0'; *typed; typed++) {
		if (isalnum((unsigned char)*typed))
			append(field, MAX_FIELD + 2, "%s%c", gap && *field ? "-" : "", *typed);
		gap = !isalnum((unsigned char)*typed);
	}
	to_lower(field);
}

static u32 hash_of_foreign(const char *typed)
{
	char foreign[256] = "";

	for (; *typed; typed++)
		if (!isascii((unsigned char)*typed))
			append(foreign, sizeof(foreign), "%c", *typed);

	return *foreign ? hash_of(foreign) : 0;
}

/* Such as ", such as 'gromkost'", or "" if its letters have no likeness */
static void propose_latin(struct part *part, const char *typed)
{
	char spelled[MESSAGE_SIZE], latin[MAX_FIELD + 2];

	transliterate(typed, spelled);
	glass_field_name(spelled, latin);
	if (*latin)
		compose(part->proposal, sizeof(part->proposal), ", such as '%.*s'", MAX_FIELD,
			latin);
}

/* Gives the part its field and number, and starts its name. */
static int put_in_field(const struct glass_row *row, unsigned int number)
{
	struct part *part = &row->glass->parts[row->d];
	char field[MAX_FIELD + 2];

	glass_field_name(row->field, field);
	if (strlen(field) > MAX_FIELD || (*row->field && !*field)) {
		propose_latin(part, row->field);
		return reject_at(row->path, row->line,
				 "name the field '%s' with up to %d Latin letters and digits%s",
				 row->field, MAX_FIELD, part->proposal);
	}

	part->foreign = hash_of_foreign(row->field);
	if (part->foreign)
		propose_latin(part, row->field);
	for (const struct part *other = row->glass->parts; other <= &row->glass->parts[MAX_D];
	     other++)
		if (other->foreign != part->foreign && *field && !strcmp(other->field, field))
			return reject_at(row->path, row->line,
					 "the field '%s' and that of line %u would both be '%s'; name them in Latin letters",
					 row->field, other->line, field);

	compose(part->field, sizeof(part->field), "%s", field);
	compose(part->name, sizeof(part->name), "%s%s", field, *field ? ":" : "");
	part->number = number;

	return 0;
}

static int put_in_cell(const struct glass_row *row, unsigned int number)
{
	if (number >= MAX_CELLS)
		return reject_at(row->path, row->line, "digits are numbered up to %d",
				 MAX_CELLS - 1);

	return put_in_field(row, number);
}

static bool has_room(const struct lc758xx_cell *cell, unsigned int strokes)
{
	for (unsigned int stroke = 0; stroke < LC758XX_STROKES; stroke++) {
		unsigned int count = 0;

		for (unsigned int i = 0; i < cell->num_bits; i++)
			count += !!(cell->bits[i].strokes & strokes & BIT(stroke));
		if (count == LC758XX_MAX_LISTS)
			return false;
	}

	return cell->num_bits < LC758XX_MAX_CELL_BITS;
}

static int add_strokes(const struct glass_row *row, unsigned int number)
{
	struct part *part = &row->glass->parts[row->d];
	struct lc758xx_cell cell;

	if (put_in_cell(row, number))
		return STATUS_INPUT;

	part->strokes = strokes_parse(row->segment);
	if (!part->strokes)
		return reject_at(row->path, row->line,
				 "'%s' is not a stroke; use a to m, g1 or g2, joined with +",
				 row->segment);

	append(part->name, sizeof(part->name), "digit%u %s", number, row->segment);
	to_lower(part->name);

	glass_cell(row->glass, part->field, number, &cell);
	if (!has_room(&cell, part->strokes))
		return reject_at(row->path, row->line,
				 "%s: a stroke has %d bits at most, a cell %d",
				 part->name, LC758XX_MAX_LISTS, LC758XX_MAX_CELL_BITS);

	part->role = ROLE_STROKE;
	return 0;
}

/* Returns a D number that is already the last that such a mark or step may have, or 0. */
static unsigned int find_last_bit(const struct glass *glass, const struct part *part,
				  enum role role, unsigned int kind)
{
	unsigned int room = kind == STROKE_COLON ? LC758XX_COLON_BITS : 1;

	for (unsigned int d = 1; d <= MAX_D; d++) {
		const struct part *other = &glass->parts[d];

		if (other->role == role && other->number == part->number &&
		    (other->strokes & kind) == kind && !strcmp(other->field, part->field))
			room--;
		if (!room)
			return d;
	}

	return 0;
}

/* A dot or a step has one bit, and a colon two at most. */
static int add_once(const struct glass_row *row, enum role role)
{
	struct part *part = &row->glass->parts[row->d];
	unsigned int other = find_last_bit(row->glass, part, role, part->strokes);

	if (other)
		return reject_repeat(row, part->name, other);

	part->role = role;
	return 0;
}

static int add_step(const struct glass_row *row, unsigned int number)
{
	struct part *part = &row->glass->parts[row->d];

	if (!number || number > MAX_D)
		return reject_at(row->path, row->line, "steps are numbered from 1 to %d", MAX_D);
	if (put_in_field(row, number))
		return STATUS_INPUT;

	append(part->name, sizeof(part->name), "step%u", number);
	return add_once(row, ROLE_STEP);
}

static int add_key(const struct glass_row *row, enum name element)
{
	struct part *part = &row->glass->parts[row->d];

	if (element != NAME_KEY)
		return reject_at(row->path, row->line, "the element of a KD number is key");
	if (!keycode_parse(row->segment, &part->number))
		return reject_at(row->path, row->line, NO_KEYCODE, row->segment);

	part->role = ROLE_KEY;
	compose(part->name, sizeof(part->name), "%s", row->segment);
	return 0;
}

void glass_put_dot(struct glass *glass, unsigned int d, unsigned int column, unsigned int row)
{
	struct part *part = &glass->parts[d];

	part->role = ROLE_DOT;
	part->number = column;
	part->strokes = row;
	compose(part->name, sizeof(part->name), "column%u row%u", column, row);
	dots_add(&glass->dots, column, row, d);
}

static int add_dot(const struct glass_row *row, unsigned int x)
{
	const struct dots *dots = &row->glass->dots;
	unsigned int y;

	if (name_parse(row->segment, &y) != NAME_ROW)
		return reject_at(row->path, row->line, "'%s' is not a row; use row0, row1, ...",
				 row->segment);
	if (x >= MAX_COLUMNS || y >= MAX_ROWS)
		return reject_at(row->path, row->line, "dots go up to column%d and row%d",
				 MAX_COLUMNS - 1, MAX_ROWS - 1);

	if (dots->d[y][x])
		return reject_repeat(row, row->glass->parts[dots->d[y][x]].name, dots->d[y][x]);

	glass_put_dot(row->glass, row->d, x, y);
	return 0;
}

static int add_name(const struct glass_row *row, enum role role, const char *name)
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

/* Returns STROKE_DOT or STROKE_COLON, or 0 if @name is no mark. */
static unsigned int parse_mark(const char *name, unsigned int *number)
{
	switch (name_parse(name, number)) {
	case NAME_DOT:
		return STROKE_DOT;
	case NAME_COLON:
		return STROKE_COLON;
	default:
		return 0;
	}
}

static int add_icon_or_mark(const struct glass_row *row, const char *name)
{
	struct part *part = &row->glass->parts[row->d];
	unsigned int number, kind = parse_mark(name, &number);

	if (!*name)
		return reject_at(row->path, row->line, "the icon has no name");

	if (!kind)
		return add_name(row, ROLE_ICON, name);

	if (put_in_cell(row, number))
		return STATUS_INPUT;

	part->strokes = kind;
	append(part->name, sizeof(part->name), "%s-after-digit%u",
	       kind == STROKE_COLON ? "colon" : "dot", number);

	return add_once(row, ROLE_MARK);
}

/* Takes a second row for @d if that makes it both the dot and half the colon of one cell. */
bool glass_add_twin(struct glass *glass, unsigned int d, const struct meaning *meaning)
{
	struct part *part = &glass->parts[d];
	unsigned int number, kind = parse_mark(meaning->segment, &number);
	char field[MAX_FIELD + 2];

	glass_field_name(meaning->field, field);
	if (part->role != ROLE_MARK || name_of(meaning->element) != NAME_ICON || !kind ||
	    (part->strokes & kind) || number != part->number || strcmp(field, part->field) ||
	    find_last_bit(glass, part, ROLE_MARK, kind))
		return false;

	part->strokes |= kind;
	compose(part->name, sizeof(part->name), "%s%sdot-after-digit%u", field, *field ? ":" : "",
		number);

	return true;
}

/* As the column d has it */
void part_number(unsigned int d, char number[16])
{
	if (d > PORT_PART(0))
		compose(number, 16, "P%u", d - PORT_PART(0));
	else if (d > MAX_D)
		compose(number, 16, "KD%u", d - MAX_D);
	else
		compose(number, 16, "%u", d);
}

/* Any other element than ours makes an icon too. */
static int add_icon(const struct glass_row *row, const char *element)
{
	struct slip slip = name_find_slip(element, row->segment);
	char name[2 * MAX_NAME];

	if (slip.is_refused)
		return reject_at(row->path, row->line, "'%s' is almost an element; %s", element,
				 slip.advice);

	row->glass->parts[row->d].slip = slip;
	if (name_of(element) == NAME_ICON)
		return add_icon_or_mark(row, row->segment);
	if (!*row->segment)
		return add_icon_or_mark(row, element);

	compose(name, sizeof(name), "%s-%s", element, row->segment);
	to_lower(name);

	return add_icon_or_mark(row, name);
}

/* Gives @d its meaning. The caller has set its part's line, for the messages. */
int glass_add(struct glass *glass, unsigned int d, const struct meaning *meaning)
{
	const struct glass_row row = {
		.glass = glass,
		.d = d,
		.line = glass->parts[d].line,
		.path = glass->path,
		.segment = meaning->segment,
		.field = meaning->field,
	};
	unsigned int number;
	enum name element = name_parse(meaning->element, &number);

	if (d > PORT_PART(0) && element != NAME_PORT)
		return reject_at(row.path, row.line, "the element of a P number is gpo");
	if (d > MAX_D && d <= PORT_PART(0))
		return add_key(&row, element);
	if (!*meaning->element)
		return reject_at(row.path, row.line, "the element is empty; for an icon, use icon");

	if (element == NAME_DIGIT)
		return add_strokes(&row, number);
	if (element == NAME_COLUMN)
		return add_dot(&row, number);
	if (element == NAME_STEP && *row.field)
		return add_step(&row, number);
	if (element == NAME_PORT)
		return add_name(&row, ROLE_PORT, row.segment);

	return add_icon(&row, meaning->element);
}

/* Returns the D number of the icon, mark, step or port of that name in any letter case, or 0. */
unsigned int glass_find(const struct glass *glass, const char *name)
{
	for (unsigned int d = 1; *name && d <= LAST_PART; d++) {
		const struct part *part = &glass->parts[d];

		if (part->role != ROLE_ICON && part->role != ROLE_MARK && part->role != ROLE_STEP &&
		    part->role != ROLE_PORT)
			continue;
		if (!strcasecmp(part->name, name))
			return d;
	}

	return 0;
}
