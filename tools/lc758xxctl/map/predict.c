// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cells, and the columns of a matrix, are often wired alike.
 *
 * A prediction is a known one, shifted. Its strokes light one after another in
 * the order of their names, since two that are swapped look right when all are lit.
 */

#include <ctype.h>
#include <linux/minmax.h>
#include <stdio.h>
#include <string.h>

#include "map/predict.h"

#define MIN_DOTS	3

/* The whole cell stays lit for this many steps, and then the glass is dark for one. */
#define REST_STEPS	2

/**
 * struct prediction - a known cell or column, and where it may be again
 * @map: the mapping
 * @model: any part of the known one
 * @d: its bits, in the order in which they light
 * @strokes: what each lights
 * @count: how many there are
 * @first: the lowest of them
 * @last: the highest
 * @shift: what is added to them
 * @step: how far the show is
 * @status: an error of the display during the show
 */
struct prediction {
	struct map *map;
	struct part model;
	unsigned int d[MAX_ROWS], strokes[MAX_ROWS], count, first, last, shift, step;
	int status;
};

static bool are_together(const struct part *a, const struct part *b)
{
	return a->role == b->role && a->number == b->number && !strcmp(a->field, b->field);
}

static unsigned int count_members(const struct glass *glass, const struct part *part)
{
	unsigned int count = 0;

	for (unsigned int d = 1; d <= MAX_D; d++)
		count += are_together(&glass->parts[d], part);

	return count;
}

/* A dot's row, or a bit's first stroke */
static unsigned int rank(const struct part *part)
{
	return part->role == ROLE_DOT ? part->strokes : (unsigned int)__builtin_ctz(part->strokes);
}

/* A second bit for a stroke is more often a slip, unless it is a split bar or other cells agree. */
static bool may_have_a_slip(const struct glass *glass, const struct part *model)
{
	unsigned int doubled, alike = 0, count;
	struct lc758xx_cell cells[MAX_CELLS];

	glass_cell(glass, model->field, model->number, cells);
	doubled = cell_doubled_strokes(cells);
	count = glass_cells(glass, model->field, cells);
	for (unsigned int i = 0; i < count; i++)
		if (cell_doubled_strokes(&cells[i]) == doubled)
			alike++;

	return (doubled & ~(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_D))) && alike < 2;
}

/* Returns whether the cell or column of @d is whole enough to go by. */
static bool take_model(struct prediction *p, unsigned int d)
{
	const struct part *parts = p->map->edit.glass.parts;
	unsigned int strokes = 0;

	p->model = parts[d];
	p->count = 0;
	p->first = d;
	p->last = d;
	if (p->model.role != ROLE_STROKE && p->model.role != ROLE_DOT)
		return false;

	for (unsigned int order = 0; order < MAX_ROWS; order++) {
		for (d = 1; d <= MAX_D; d++) {
			if (!are_together(&parts[d], &p->model) || rank(&parts[d]) != order)
				continue;

			p->d[p->count] = d;
			p->strokes[p->count++] = parts[d].strokes;
			p->first = min(p->first, d);
			p->last = max(p->last, d);
			strokes |= parts[d].strokes;
		}
	}

	if (p->model.role == ROLE_DOT)
		return p->count >= MIN_DOTS;

	return !(~strokes & GENMASK(BIT_SEG14_G2, 0)) &&
	       !may_have_a_slip(&p->map->edit.glass, &p->model);
}

/* All that it would answer must still be open, and be asked for. */
static bool fits(const struct prediction *p, unsigned int known)
{
	for (unsigned int i = 0; i < p->count; i++)
		if (p->d[i] + p->shift != known && !map_is_open(p->map, p->d[i] + p->shift))
			return false;

	return true;
}

static bool show_step(void *context)
{
	struct prediction *p = context;
	struct segments picture = {};

	p->step = (p->step + 1) % (p->count + REST_STEPS + 1);
	for (unsigned int i = 0; i < p->count && i < p->step; i++)
		segments_put(&picture, p->d[i] + p->shift, true);

	p->status = display_write(p->map->display, &picture);

	return !p->status;
}

static void name_member(const struct prediction *p, unsigned int i, char *name, size_t size)
{
	if (p->model.role == ROLE_DOT)
		append(name, size, "row%u", p->strokes[i]);
	else
		strokes_join(name, size, p->strokes[i], "+");
}

static void name_group(const struct part *part, char name[NAME_SIZE])
{
	compose(name, NAME_SIZE, "%s%u", part->role == ROLE_DOT ? "column" : "digit", part->number);
}

static int record(const struct prediction *p, const struct part *target)
{
	char element[NAME_SIZE], segment[NAME_SIZE];
	const struct meaning meaning = { element, segment, target->field };
	struct map *map = p->map;
	unsigned int first = MAX_D;
	int ret = map_load(map);

	/* The bit from which the rest was guessed has an answer of its own. */
	for (unsigned int i = 0; i < p->count; i++)
		if (map_is_open(map, p->d[i] + p->shift))
			first = min(first, p->d[i] + p->shift);

	name_group(target, element);
	for (unsigned int i = 0; !ret && i < p->count; i++) {
		if (map_is_open(map, p->d[i] + p->shift))
			map->batches[p->d[i] + p->shift] = first;

		*segment = '\0';
		name_member(p, i, segment, sizeof(segment));
		ret = glass_edit_put(&map->edit, p->d[i] + p->shift, &meaning);
	}

	/* What was put before a fault is not saved, and so is not kept here either. */
	if (ret) {
		int reloaded = map_load(map);

		return reloaded ? reloaded : ret;
	}

	fprintf(stderr, "  %u segments are %s%s%s\n", p->count, target->field,
		*target->field ? ":" : "", element);
	map->credit += p->count - 1;
	map->darks = 0;

	return glass_edit_save(&map->edit);
}

/* "3" in the same field, "digit3" in the main one, "clock:3", or "c3" */
static bool parse_target(const char *s, struct part *target)
{
	char field[MAX_FIELD + 2] = "", typed[ANSWER_SIZE];

	if (strchr(s, ':') && target->role == ROLE_STROKE) {
		compose(typed, sizeof(typed), "%.*s", (int)strcspn(s, ":"), s);
		glass_field_name(typed, field);
		s = strchr(s, ':') + 1;
	}
	if (*field || !isdigit((unsigned char)*s))
		compose(target->field, sizeof(target->field), "%s", field);

	if (target->role == ROLE_STROKE)
		scan_word(&s, "digit");
	else if (!scan_word(&s, "column"))
		scan_word(&s, "c");

	return strlen(field) <= MAX_FIELD && parse_uint(s, &target->number);
}

/* @target is which cell or column it probably is; if @known, that is sure. */
static int ask(struct prediction *p, struct part target, bool known)
{
	const struct asking how = { .tick = show_step, .tick_ms = p->map->step_ms, .context = p };
	char question[ANSWER_SIZE], typed[ANSWER_SIZE], name[NAME_SIZE], order[512] = "";
	struct map *map = p->map;

	for (unsigned int i = 0; i < p->count; i++) {
		append(order, sizeof(order), " ");
		name_member(p, i, order, sizeof(order));
	}
	name_group(&target, name);
	compose(question, sizeof(question), "Is that %s%s%s? [y/n%s]", target.field,
		*target.field ? ":" : "", name, known ? "" : "/its number");

	if (!show_step(p))
		return p->status;

	fprintf(stderr, "Watch these come on in turn, and nothing else:%s\n", order);
	while (map_ask(map, question, typed, &how) && !is_order(typed, ":quit")) {
		struct part other = target;
		bool names_one;

		if (is_word(typed, "yes"))
			return record(p, &target);
		if (is_order(typed, ":back")) {
			map->credit--;
			return map_go_back(map);
		}

		/* An answer such as 3a is about one segment, so it must wait until one is lit. */
		names_one = !known && parse_target(typed, &other);
		if (!names_one && *typed != ':' && !is_word(typed, "no"))
			fputs("  That answers no guess, so here is one segment alone.\n", stderr);
		if (!names_one && *typed != ':') {
			map->credit--;
			return 0;
		}

		if (!names_one)
			reject("'%s' is none of %s, :back and :quit", typed,
			       strrchr(question, '['));
		else if (count_members(&map->edit.glass, &other))
			reject("'%s' has segments already", typed);
		else
			return record(p, &other);

		if (!terminal_is_interactive())
			return STATUS_INPUT;
	}

	map->d = 0;
	return p->status;
}

/* The first column that is left out between two that are known tells how far apart gaps are. */
static bool is_gap(const struct dots *dots, unsigned int column)
{
	for (unsigned int x = 1; x < dots->width; x++) {
		bool used = false;

		for (unsigned int y = 0; y < dots->height; y++)
			used |= dots_at(dots, x, y);
		if (!used)
			return x >= MIN_DOTS && (column + 1 - dots->left) % (x + 1) == 0;
	}

	return false;
}

/* The numbers go on in the direction in which they have come. Returns false at their end. */
static bool find_next(const struct glass *glass, struct part *part)
{
	unsigned int lowest = part->role == ROLE_STROKE ? 1 : 0;
	unsigned int end = part->role == ROLE_STROKE ? MAX_CELLS : MAX_COLUMNS;
	struct part up = *part, down = *part;

	up.number++;
	down.number--;
	if (count_members(glass, &up) && !count_members(glass, &down)) {
		*part = down;
		return up.number > lowest + 1;
	}

	while (count_members(glass, &up) ||
	       (up.role == ROLE_DOT && is_gap(&glass->dots, up.number)))
		up.number++;
	*part = up;

	return up.number < end;
}

/* Asks if the cell or column that came last is repeated from the current segment on. */
int map_predict_next(struct map *map)
{
	const struct glass *glass = &map->edit.glass;
	unsigned int commons = map->display->pinout.format->commons, d = map->d;
	struct prediction p = { .map = map };
	struct part next;

	while (d && glass->parts[d].role != ROLE_STROKE && glass->parts[d].role != ROLE_DOT)
		d--;
	if (map->credit <= 0 || !take_model(&p, d))
		return 0;

	/* It would start on the same common of the next free pin. */
	p.shift = (p.last - p.first + commons) / commons * commons;
	next = p.model;
	if (p.first + p.shift != map->d || !fits(&p, 0) || !find_next(glass, &next))
		return 0;

	map->tried = map->d;
	map->tried_shift = p.shift;

	return ask(&p, next, false);
}

/* If @d has begun a cell or column, asks if the rest is as in the nearest that is like it. */
int map_predict_rest(struct map *map, unsigned int d)
{
	const struct glass *glass = &map->edit.glass;
	const struct part *part = &glass->parts[d];
	struct prediction p = { .map = map };

	if (map->credit <= 0 || count_members(glass, part) > 1)
		return 0;

	for (p.shift = 1; p.shift < d; p.shift++) {
		if (part[-(int)p.shift].role != part->role ||
		    part[-(int)p.shift].strokes != part->strokes ||
		    (d == map->tried && p.shift == map->tried_shift))
			continue;

		if (take_model(&p, d - p.shift) && fits(&p, d))
			return ask(&p, *part, true);
	}

	return 0;
}

/* Whether the cell or column of @d is there again, bit for bit, that much further on */
static bool is_copied(const struct glass *glass, unsigned int d, unsigned int shift)
{
	const struct part *parts = glass->parts, *copy = &parts[d + shift];

	if (are_together(&parts[d], copy) || copy->role != parts[d].role ||
	    copy->strokes != parts[d].strokes)
		return false;

	for (unsigned int i = 1; i <= MAX_D; i++) {
		if (!are_together(&parts[i], &parts[d]))
			continue;
		if (i + shift > MAX_D || !are_together(&parts[i + shift], copy))
			return false;
	}

	return true;
}

/* If the answer for @d has just been corrected, the later cells that copied it are asked again. */
void map_reopen_copies(struct map *map, const struct glass *before, unsigned int d)
{
	const struct part *old = &before->parts[d], *new = &map->edit.glass.parts[d];
	unsigned int count = 0;

	if ((old->role != ROLE_STROKE && old->role != ROLE_DOT) ||
	    (old->role == new->role && old->strokes == new->strokes))
		return;

	for (unsigned int shift = 1; d + shift <= MAX_D; shift++) {
		if (!is_copied(before, d, shift))
			continue;

		segments_put(&map->set, d + shift, true);
		segments_put(&map->again, d + shift, true);
		count++;
	}

	if (count)
		fprintf(stderr, "  %u later cells may have that slip, so they will be asked too.\n",
			count);
}
