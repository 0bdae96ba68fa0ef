// SPDX-License-Identifier: GPL-2.0-only
/* A glass's dots, digits, icons and levels as properties and nodes */

#include <ctype.h>
#include <linux/minmax.h>
#include <string.h>

#include "describe/parts.h"
#include "util/spelling.h"
#include "util/unicode.h"

static bool is_taken(char labels[][LABEL_SIZE], unsigned int d)
{
	for (unsigned int other = 1; other <= LAST_PART; other++)
		if (other != d && !strcasecmp(labels[other], labels[d]))
			return true;

	return false;
}

/* What to say of a name that has letters outside ASCII */
static void advise_on_name(const char *name, char *advice, size_t size)
{
	char spelled[MESSAGE_SIZE];
	const char *start;
	size_t len;

	transliterate(name, spelled);
	if (!strcmp(spelled, name))
		return;

	start = spelled + strspn(spelled, " ");
	for (len = strlen(start); len && start[len - 1] == ' ';)
		len--;
	if (len && !strstr(start, UTF8_DEGREE))
		compose(advice, size, "; to keep it readable, rename it '%.*s'", (int)len, start);
	else
		compose(advice, size, "; to keep it readable, rename it in Latin letters");
}

/* A device tree string is ASCII, and an LED's label names a folder. */
static void make_label(char labels[][LABEL_SIZE], const struct glass *glass, unsigned int d)
{
	const struct part *part = &glass->parts[d];
	const char *name = part->role == ROLE_STEP ? part->field : part->name;
	char advice[256] = "", *out = labels[d];

	for (const char *s = name; *s; s += utf8_length(s))
		*out++ = isprint((unsigned char)*s) && *s != '/' ? *s : '_';
	*out = '\0';

	if (!strcmp(labels[d], name) && (part->role != ROLE_STEP || !is_taken(labels, d)))
		return;

	if (is_taken(labels, d))
		append(labels[d], LABEL_SIZE, "-d%u", d);
	advise_on_name(name, advice, sizeof(advice));
	note("%s:%u: '%s' is named '%s' in the kernel%s", glass->path, part->line, name, labels[d],
	     advice);
}

static void note_field_names(const struct glass *glass, enum role role)
{
	const char *field = NULL;

	while ((field = glass_next_field(glass, role, field))) {
		const struct part *part = glass->parts;

		while (part->role != role || strcmp(part->field, field))
			part++;
		if (part->foreign)
			tell(STATUS_OK, glass->path, part->line,
			     "this %s is named '%s' in the kernel; to keep it readable, rename it in Latin letters%s",
			     role == ROLE_STEP ? "level" : "field", field, part->proposal);
	}
}

int make_labels(char labels[][LABEL_SIZE], const struct glass *glass)
{
	note_field_names(glass, ROLE_STROKE);
	note_field_names(glass, ROLE_STEP);

	for (unsigned int d = 1; d <= LAST_PART; d++)
		if (glass->parts[d].role == ROLE_ICON || glass->parts[d].role == ROLE_PORT)
			compose(labels[d], LABEL_SIZE, "%s", glass->parts[d].name);
		else if (glass->parts[d].role == ROLE_STEP && glass->parts[d].number == 1)
			compose(labels[d], LABEL_SIZE, "%s", glass->parts[d].field);

	for (unsigned int d = 1; d <= LAST_PART; d++)
		if (*labels[d])
			make_label(labels, glass, d);

	for (unsigned int d = 1; d <= LAST_PART; d++)
		if (*labels[d] && is_taken(labels, d))
			return reject_at(glass->path, glass->parts[d].line,
					 "'%s' is taken too; rename one", labels[d]);

	return 0;
}

static struct tree_node *add_group(struct tree *tree, const char *kind, const char *field)
{
	struct tree_node *group;
	char name[NAME_SIZE];

	compose(name, sizeof(name), "%s%s%s", kind, *field ? "-" : "", field);
	group = tree_add_node(tree, tree->root, name);
	tree_add_number(group, "#address-cells", 1);
	tree_add_number(group, "#size-cells", 0);

	return group;
}

static struct tree_node *add_member(struct tree *tree, struct tree_node *group, const char *kind,
				    const unsigned int *reg, unsigned int count)
{
	struct tree_node *member;
	char name[NAME_SIZE];

	compose(name, sizeof(name), "%s@%x", kind, *reg);
	member = tree_add_node(tree, group, name);
	tree_add_numbers(member, "reg", reg, count);

	return member;
}

/* A stroke's first bit goes into the first list, its second into the next, and so on. */
static void add_strokes(struct tree_node *digit, const struct lc758xx_cell *cell)
{
	unsigned int length = cell->narrow ? LC758XX_NARROW_STROKES : LC758XX_STROKES;
	unsigned int d[LC758XX_MAX_CELL_BITS * LC758XX_STROKES] = {}, lists = 1;

	for (unsigned int stroke = 0; stroke < length; stroke++) {
		for (unsigned int i = 0, list = 0; i < cell->num_bits; i++) {
			if (cell->bits[i].strokes & BIT(stroke))
				d[list++ * length + stroke] = cell->bits[i].d;
			lists = max(lists, list);
		}
	}

	tree_add_numbers(digit, "segments", d, length);
	if (lists > 1)
		tree_add_numbers(digit, "more-segments", d + length, (lists - 1) * length);
}

static void add_digits(struct tree *tree, const struct glass *glass, const char *field)
{
	struct tree_node *group = add_group(tree, "digits", field);
	struct lc758xx_cell cells[MAX_CELLS];
	unsigned int count = glass_cells(glass, field, cells);

	for (unsigned int i = 0; i < count; i++) {
		struct tree_node *digit = add_member(tree, group, "digit", &i, 1);
		const unsigned int colon[] = { cells[i].colon[0], cells[i].colon[1] };

		add_strokes(digit, &cells[i]);
		if (cells[i].dot)
			tree_add_number(digit, "dot", cells[i].dot);
		if (colon[0])
			tree_add_numbers(digit, "colon", colon, colon[1] ? 2 : 1);
	}
}

static void add_leds(struct tree *tree, const struct glass *glass, char labels[][LABEL_SIZE])
{
	struct tree_node *group = NULL;
	unsigned int steps[MAX_D];

	for (unsigned int d = 1; d <= MAX_D; d++) {
		const struct part *part = &glass->parts[d];
		unsigned int count = 1;

		steps[0] = d;
		if (part->role == ROLE_STEP && part->number == 1)
			count = glass_steps(glass, part->field, steps);
		else if (part->role != ROLE_ICON)
			continue;

		if (!group)
			group = add_group(tree, "leds", "");
		tree_add_string(add_member(tree, group, "led", steps, count), "label", labels[d]);
	}
}

static void add_dots(struct tree_node *root, const struct dots *dots)
{
	unsigned int numbers[3 * MAX_D], count = 0;

	for (unsigned int x = 0; x < dots->width; x++) {
		for (unsigned int y = 0; y < dots->height; y++) {
			if (!dots_at(dots, x, y))
				continue;

			numbers[count++] = dots_at(dots, x, y);
			numbers[count++] = dots->left + x;
			numbers[count++] = dots->top + y;
		}
	}

	if (count)
		tree_add_numbers(root, "onnn,dots", numbers, count);
}

void add_parts(struct tree *tree, const struct glass *glass, char labels[][LABEL_SIZE])
{
	const char *field = NULL;

	add_dots(tree->root, &glass->dots);
	while ((field = glass_next_field(glass, ROLE_STROKE, field)))
		add_digits(tree, glass, field);
	add_leds(tree, glass, labels);
}
