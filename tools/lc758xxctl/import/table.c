// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the pin and the common of each name in a maker's table
 *
 * The sheet is turned so that each pin has a row. A heading is a row that names the commons.
 * It holds for the rows down to the next heading, and the first also for those above it.
 * Where it names a common again, another block starts, with a column of pins of its own.
 */

#include <limits.h>
#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>

#include "import/sheet.h"
#include "import/table.h"
#include "util/unicode.h"
#include "util/words.h"

/* How well a column would do for the pins. The first of the best is taken. */
enum merit { NO_NUMBER, NUMBERS, SAYS_PIN, IS_PIN };

/**
 * struct block - the columns of one list of pins
 * @heading: the row that names its commons
 * @first: the column of its first common
 * @last: that of its last
 * @commons: a bit for the number of each
 * @pins: the column that numbers its pins
 */
struct block {
	unsigned int heading, first, last, commons, pins;
};

/* Such as "table.csv:3: pin 6, COM2". It lasts until the next call. */
const char *table_place(const struct table *table, const struct entry *entry)
{
	static char place[PATH_MAX + 64];

	compose(place, sizeof(place), "%s:%u: pin %u, COM%u", table->path, entry->line, entry->pin,
		entry->common);

	return place;
}

/* The dashes include the typographer's, the minus sign, and those of East Asian fonts. */
static bool is_empty(const char *s)
{
	for (unsigned int c; *s; s += utf8_length(s)) {
		if (!utf8_get(s, &c))
			return false;
		if (c < 0x80 ? !strchr(" -_/\\", c) :
		    !((c >= 0x2010 && c <= 0x2015) || c == 0x2212 || c == 0x2500 || c == 0x3000 ||
		      c == 0xff0d || c == 0xff0f || c == 0xff3f))
			return false;
	}

	return true;
}

/* "7", "SEG7", "S7" or "Pin 7" */
static bool parse_pin(const char *s, unsigned int *pin)
{
	if (scan_word(&s, "SEG") || scan_word(&s, "S") || scan_word(&s, "PIN"))
		s += strspn(s, " _-");

	return csv_parse_number(s, pin) && *pin <= MAX_NUMBER;
}

static enum merit merit_of_heading(const char *s)
{
	char word[WORD_SIZE];

	if (!strcasecmp(s, "pin"))
		return IS_PIN;

	while (next_word(&s, word))
		if (!strcmp(word, "pin") || !strcmp(word, "pins"))
			return SAYS_PIN;

	return NUMBERS;
}

/* By its heading, and by the rows from @top to before @end */
static enum merit merit_of(const struct sheet *sheet, unsigned int heading, unsigned int column,
			   unsigned int top, unsigned int end)
{
	const char *title = sheet_cell(sheet, heading, column);
	unsigned int number;

	for (unsigned int row = top; row < end && !parse_common(title, &number); row++)
		if (parse_pin(sheet_cell(sheet, row, column), &number))
			return merit_of_heading(title);

	return NO_NUMBER;
}

/* Fills in the commons of the first block from the column @start on. Returns whether it has any. */
static bool find_commons(const struct sheet *sheet, unsigned int start, struct block *block)
{
	unsigned int number;

	block->commons = 0;
	for (unsigned int column = start; column < sheet->columns; column++) {
		const char *title = sheet_cell(sheet, block->heading, column);

		if (block->commons && merit_of_heading(title) == IS_PIN)
			break;
		if (!parse_common(title, &number))
			continue;
		if (block->commons & BIT(number))
			break;

		if (!block->commons)
			block->first = column;
		block->last = column;
		block->commons |= BIT(number);
	}

	return block->commons;
}

/* Its pins are somewhere between the column @start and the commons of the next block. */
static int find_pins(const struct sheet *sheet, unsigned int start, struct block *block,
		     unsigned int top, unsigned int end)
{
	unsigned int line = sheet_record(sheet, block->heading, block->first)->line;
	struct block next = *block;
	enum merit best = NO_NUMBER;

	if (__builtin_popcount(block->commons) != (int)sheet->commons)
		return reject_at(sheet->path, line,
				 "the block that starts with %s has %d of the %u commons; is one named twice, or misspelt?",
				 sheet_cell(sheet, block->heading, block->first),
				 __builtin_popcount(block->commons), sheet->commons);

	if (!find_commons(sheet, block->last + 1, &next))
		next.first = sheet->columns;

	for (unsigned int column = start; column < next.first; column++) {
		enum merit merit = merit_of(sheet, block->heading, column, top, end);

		if (merit >= SAYS_PIN && merit == best && column < block->first)
			return reject_at(sheet->path, line,
					 "both '%s' and '%s' may number the pins; head only the glass's pins PIN",
					 sheet_cell(sheet, block->heading, block->pins),
					 sheet_cell(sheet, block->heading, column));
		if (merit > best) {
			best = merit;
			block->pins = column;
		}
	}

	if (best == NO_NUMBER)
		return reject_at(sheet->path, line,
				 "nothing numbers the pins of these commons; add a %s that is headed PIN",
				 sheet->turned ? "row" : "column");

	return 0;
}

static int add_entry(struct table *table, const struct entry *entry)
{
	for (const struct entry *old = table->entries; old < table->entries + table->num_entries;
	     old++)
		if (old->pin == entry->pin && old->common == entry->common)
			return reject_about(table_place(table, entry),
					    "has '%s', but line %u has '%s' there; is a pin numbered twice?",
					    entry->name, old->line, old->name);

	if (table->num_entries == MAX_ENTRIES)
		return reject_about(table_place(table, entry), "no chip has so many segments");

	table->entries[table->num_entries++] = *entry;

	return 0;
}

/* One separator too many pushes a pin's last name out of its block. */
static void note_overhang(const struct sheet *sheet, const struct block *block, unsigned int row)
{
	unsigned int column = block->last + 1, number;
	const char *name;

	if (column == sheet->columns || *sheet_cell(sheet, block->heading, column))
		return;

	name = sheet_cell(sheet, row, column);
	if (!is_empty(name) && !csv_parse_number(name, &number))
		tell(STATUS_OK, sheet->path, sheet_record(sheet, row, column)->line,
		     "'%s' belongs to no common, and is passed over", name);
}

/* A common's own pin has that common's name and nothing else, and needs no number. */
static int read_pin(struct table *table, const struct sheet *sheet, const struct block *block,
		    unsigned int row)
{
	const char *label = sheet_cell(sheet, row, block->pins);
	enum pin_use use = PIN_EMPTY;
	struct entry entry = {};
	bool has_pin = parse_pin(label, &entry.pin);

	if (!has_pin && row < block->heading)
		return 0;

	for (unsigned int column = block->first; column <= block->last; column++) {
		const struct record *record = sheet_record(sheet, row, column);
		const char *name = sheet_cell(sheet, row, column);
		unsigned int number;
		bool is_common = parse_common(name, &number);

		if (!parse_common(sheet_cell(sheet, block->heading, column), &entry.common) ||
		    is_empty(name))
			continue;
		if (record->fault)
			return reject_at(sheet->path, record->line, "%s", record->fault);
		if (use == PIN_OF_COMMON || (is_common && use == PIN_OF_SEGMENTS))
			return reject_at(sheet->path, record->line,
					 "'%s' is on '%s', but a common's pin can have nothing else",
					 name, label);

		use = is_common ? PIN_OF_COMMON : PIN_OF_SEGMENTS;
		if (is_common)
			continue;
		if (!has_pin)
			return reject_at(sheet->path, record->line,
					 "'%s' has no pin, as '%s' is no number such as 7 or SEG7; start a remark with #",
					 name, label);

		compose(entry.name, sizeof(entry.name), "%s", name);
		entry.line = record->line;
		if (add_entry(table, &entry))
			return STATUS_INPUT;
	}

	if (use == PIN_OF_SEGMENTS)
		note_overhang(sheet, block, row);
	if (has_pin)
		table->pins[entry.pin] = max(table->pins[entry.pin], use);

	return 0;
}

/* With COMO for COM0, or C0M4 for the last common, the table would pass for one of another duty. */
static int check_heading(const struct sheet *sheet, unsigned int heading)
{
	for (unsigned int column = 0; column < sheet->columns; column++) {
		const char *title = sheet_cell(sheet, heading, column), *rest = title;
		unsigned int line = sheet_record(sheet, heading, column)->line, number;
		char word[WORD_SIZE], common[] = "com0";

		if (parse_common(title, &number) || !next_word(&rest, word) || *rest)
			continue;

		for (; common[3] <= '9'; common[3]++)
			if (is_near(word, common))
				return reject_at(sheet->path, line,
						 "'%s' is nearly a common, such as COM1", title);
	}

	return 0;
}

/* Reads the rows from @top to before @end, in each block of that heading. */
static int read_blocks(struct table *table, const struct sheet *sheet, unsigned int heading,
		       unsigned int top, unsigned int end)
{
	struct block block = { .heading = heading };

	if (check_heading(sheet, heading))
		return STATUS_INPUT;

	for (unsigned int start = 0; find_commons(sheet, start, &block);
	     start = max(block.last, block.pins) + 1) {
		if (find_pins(sheet, start, &block, top, end))
			return STATUS_INPUT;

		table->commons |= block.commons;
		for (unsigned int row = top; row < end; row++)
			if (row != heading && read_pin(table, sheet, &block, row))
				return STATUS_INPUT;
	}

	return 0;
}

/* The row of a common's own pin can name all commons too, but has a number or else no title. */
static bool is_later_heading(const struct sheet *sheet, unsigned int row)
{
	bool has_title = false;
	unsigned int number;

	if (sheet_count_commons(sheet, row) != sheet->commons)
		return false;

	for (unsigned int column = 0; column < sheet->columns; column++) {
		const char *cell = sheet_cell(sheet, row, column);

		if (parse_pin(cell, &number))
			return false;
		if (!is_empty(cell) && !parse_common(cell, &number))
			has_title = true;
	}

	return has_title || sheet->commons > 1;
}

static int read_sheet(struct table *table, const struct sheet *sheet)
{
	unsigned int heading = 0, top = 0;

	while (sheet_count_commons(sheet, heading) != sheet->commons)
		heading++;

	for (unsigned int row = heading + 1; row < sheet->rows; row++) {
		if (!is_later_heading(sheet, row))
			continue;
		if (read_blocks(table, sheet, heading, top, row))
			return STATUS_INPUT;

		heading = row;
		top = row;
	}

	return read_blocks(table, sheet, heading, top, sheet->rows);
}

/* A gap is a heading with a slip, whose names would be passed over. */
static int count_commons(struct table *table)
{
	table->first_common = table->commons & BIT(0) ? 0 : 1;
	table->num_commons = __builtin_popcount(table->commons);

	for (unsigned int i = 0; i < table->num_commons; i++)
		if (!(table->commons & BIT(table->first_common + i)))
			return reject_about(table->path, "has no COM%u, but a later common",
					    table->first_common + i);

	return table->num_entries ? 0 : reject_about(table->path, "names no segment");
}

/* @table starts zeroed, and @text is decoded. */
int table_parse(struct table *table, const char *path, const char *text)
{
	struct sheet sheet;
	int ret;

	table->path = path;
	ret = sheet_read(&sheet, path, text);
	if (!ret)
		ret = read_sheet(table, &sheet);
	free(sheet.records);

	return ret ? ret : count_commons(table);
}
