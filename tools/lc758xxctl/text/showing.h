/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SHOWING_H
#define LC758XXCTL_SHOWING_H

#include "display/turn.h"
#include "text/field.h"

/**
 * struct showing - a text on a field, for as long as the tool has to do with it
 * @field: the field
 * @step_ms: the time of a step
 * @sets_pace: that is to be the driver's too
 * @repeat: the number of passes; 0 is for ever
 * @counts: it was asked for, so the driver cannot do the scrolling
 * @loan_ms: for how long the field is borrowed; 0 if it is taken
 * @waits: a new text waits for the end of another process's loan
 * @turn: whether this process has the field
 * @message: the text; empty once the field is lost
 * @by_driver: the driver draws it
 * @is_new: nothing of it has been drawn yet
 * @is_moving: there is more to draw
 * @pos: where the next window starts
 * @passes: how many have been drawn to their end
 * @due_ms: when the next window is due
 * @drawn: what this process has last put on the field
 * @before: what a loan puts back
 * @step_ms_before: likewise
 * @end_ms: when the loan ends
 */
struct showing {
	struct text_field field;
	unsigned int step_ms;
	bool sets_pace;
	unsigned int repeat;
	bool counts;
	long long loan_ms;
	bool waits;

	struct turn turn;
	char message[MESSAGE_SIZE];
	bool by_driver, is_new, is_moving;
	size_t pos;
	unsigned int passes;
	long long due_ms;
	struct content drawn, before;
	unsigned int step_ms_before;
	long long end_ms;
};

int showing_start(struct showing *showing, const char *typed);
int showing_advance(struct showing *showing);
bool showing_is_busy(const struct showing *showing);
unsigned int showing_pause_ms(const struct showing *showing);
int showing_end(struct showing *showing);

#endif
