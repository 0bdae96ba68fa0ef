// SPDX-License-Identifier: GPL-2.0-only
/* What the elements and segments of a glass mean */

#include <ctype.h>
#include <string.h>

#include "glass/glass.h"
#include "glass/keycodes.h"
#include "util/unicode.h"

/* One row, as it is being added */
struct row {
	struct glass *glass;
	unsigned int d, line;
	const char *path, *segment, *field;
};

/* Matches "digit5", and "digit 5" or "digit_5" too. */
static bool parse_numbered(const char *s, const char *word, unsigned int *number)
{
	if (!scan_word(&s, word))
		return false;

	return parse_uint(s + strspn(s, " _"), number);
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

/* Gives the part its field and number, and starts its name. */
static int put_in_field(const struct row *row, unsigned int number)
{
	struct part *part = &row->glass->parts[row->d];
	char field[MAX_FIELD + 2];

	glass_field_name(row->field, field);
	if (strlen(field) > MAX_FIELD || (*row->field && !*field))
		return reject_at(row->path, row->line,
				 "name the field '%s' with up to %d Latin letters and digits",
				 row->field, MAX_FIELD);

	compose(part->field, sizeof(part->field), "%s", field);
	compose(part->name, sizeof(part->name), "%s%s", field, *field ? ":" : "");
	part->number = number;

	return 0;
}

static int put_in_cell(const struct row *row, unsigned int number)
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

static int add_strokes(const struct row *row, unsigned int number)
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

/* A mark or a step has one bit. */
static int add_once(const struct row *row, enum role role)
{
	struct part *parts = row->glass->parts, *part = &parts[row->d];

	for (unsigned int d = 1; d <= MAX_D; d++)
		if (parts[d].role == role && parts[d].number == part->number &&
		    parts[d].strokes == part->strokes && !strcmp(parts[d].field, part->field))
			return reject_repeat(row, part->name, d);

	part->role = role;
	return 0;
}

static int add_step(const struct row *row, unsigned int number)
{
	struct part *part = &row->glass->parts[row->d];

	if (!number || number > MAX_D)
		return reject_at(row->path, row->line, "steps are numbered from 1 to %d", MAX_D);
	if (put_in_field(row, number))
		return STATUS_INPUT;

	append(part->name, sizeof(part->name), "step%u", number);
	return add_once(row, ROLE_STEP);
}

static int add_key(const struct row *row, const char *element)
{
	struct part *part = &row->glass->parts[row->d];

	if (strcasecmp(element, "key"))
		return reject_at(row->path, row->line, "the element of a KD number is key");
	if (!keycode_parse(row->segment, &part->number))
		return reject_at(row->path, row->line, NO_KEYCODE, row->segment);

	part->role = ROLE_KEY;
	compose(part->name, sizeof(part->name), "%s", row->segment);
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
	part->number = x;
	part->strokes = y;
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
	struct part *part = &row->glass->parts[row->d];
	unsigned int number;
	bool colon;

	if (!*name)
		return reject_at(row->path, row->line, "the icon has no name");

	colon = parse_numbered(name, "colon-after-digit", &number);
	if (!colon && !parse_numbered(name, "dot-after-digit", &number))
		return add_name(row, ROLE_ICON, name);

	if (put_in_cell(row, number))
		return STATUS_INPUT;

	part->strokes = colon ? STROKE_COLON : STROKE_DOT;
	append(part->name, sizeof(part->name), "%s-after-digit%u", colon ? "colon" : "dot", number);

	return add_once(row, ROLE_MARK);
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
int glass_add(struct glass *glass, unsigned int d, const struct meaning *meaning)
{
	const char *element = meaning->element, *segment = meaning->segment;
	const struct row row = {
		.glass = glass,
		.d = d,
		.line = glass->parts[d].line,
		.path = glass->path,
		.segment = segment,
		.field = meaning->field,
	};
	char name[2 * MAX_NAME];
	unsigned int number;

	if (d > MAX_D)
		return add_key(&row, element);
	if (!*element)
		return reject_at(row.path, row.line, "the element is empty; for an icon, use icon");

	if (parse_numbered(element, "digit", &number))
		return add_strokes(&row, number);
	if (parse_numbered(element, "column", &number))
		return add_dot(&row, number);
	if (*row.field && parse_numbered(element, "step", &number))
		return add_step(&row, number);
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

/* Returns the D number of the icon, mark, step or port of that name in any letter case, or 0. */
unsigned int glass_find(const struct glass *glass, const char *name)
{
	for (unsigned int d = 1; *name && d <= MAX_D; d++) {
		const struct part *part = &glass->parts[d];

		if (part->role != ROLE_ICON && part->role != ROLE_MARK && part->role != ROLE_STEP &&
		    part->role != ROLE_PORT)
			continue;
		if (!strcasecmp(part->name, name))
			return d;
	}

	return 0;
}
