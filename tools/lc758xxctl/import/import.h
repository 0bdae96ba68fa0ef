/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_IMPORT_H
#define LC758XXCTL_IMPORT_H

#include "glass/edit.h"
#include "import/table.h"
#include "map/answer.h"
#include "options.h"

/**
 * struct digit - one of the table's digits
 * @in_table: a name of the table is one of its strokes
 * @is_wired: that is so on a pin that goes to the chip
 * @field: its field, as a glass has it
 * @cell: its place there from 1 up, or 0
 */
struct digit {
	bool in_table, is_wired;
	char field[MAX_FIELD + 2];
	unsigned int cell;
};

/**
 * struct crossing - what the table has at one D number
 * @entry: its name there, or NULL if it has none or that is left out
 * @argument: the NAME=ANSWER that says what the name means, or NULL
 * @answer: its meaning, at first with the table's digit numbers
 */
struct crossing {
	const struct entry *entry;
	const char *argument;
	struct answer answer;
};

/**
 * struct import - a table on its way to a glass file
 * @options: the command line, whose args are the table's file and then each NAME=ANSWER
 * @pinout: the chip, and then its duty too
 * @table: what the file says
 * @crossings: by D number
 * @digits: by the table's numbers
 * @glass: the result, with the table's file and lines for messages
 * @edit: the result as a file, whose text the caller frees
 */
struct import {
	const struct options *options;
	struct pinout pinout;
	struct table table;
	struct crossing crossings[MAX_D + 1];
	struct digit digits[MAX_NUMBER + 1];
	struct glass glass;
	struct glass_edit edit;
};

/* wiring.c */
int import_wire(struct import *import);

/* names.c */
int import_read_names(struct import *import);

/* cells.c */
int import_place_digits(struct import *import);

/* summary.c */
void import_summarize(const struct import *import);

/* steps.c */
int import_table(struct import *import, const char *path, const char *text);

#endif
