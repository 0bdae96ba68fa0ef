// SPDX-License-Identifier: GPL-2.0-only
/* text: shows words, or each line of its input */

#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "pixels/font.h"
#include "terminal/terminal.h"
#include "text/showing.h"

#define COLUMN_STEP_MS	100
#define LETTER_STEP_MS	500
#define MAX_SECONDS	86400
#define MAX_TYPED	(4 * MAX_TEXT + 2)

/**
 * struct job - the command at work
 * @showing: its text
 * @reads: more lines may come
 * @asking: what goes on while it waits for one
 * @last_repeat: the number of passes of the last text
 * @status: the last refusal, or the error that ends the job
 */
struct job {
	struct showing showing;
	bool reads;
	struct asking asking;
	unsigned int last_repeat;
	int status;
};

static int parse_seconds(const char *text, long long *ms)
{
	char *end;
	double seconds = strtod(text, &end);

	if (*end || !(seconds > 0 && seconds <= MAX_SECONDS))
		return reject("--for takes seconds, such as 2 or 0.5, up to %d; not '%s'",
			      MAX_SECONDS, text);

	*ms = max(seconds * 1000, 1.0);

	return 0;
}

static int read_options(struct showing *showing, struct display *display,
			const struct options *options)
{
	const struct text_field *field = &showing->field;
	unsigned int cell_width = 0;
	int ret;

	ret = option_uint(options, OPT_CELL_WIDTH, FONT_WIDTH, MAX_COLUMNS, &cell_width);
	if (ret)
		return ret;

	ret = field_choose(&showing->field, display, options->values[OPT_FIELD], cell_width);
	if (ret)
		return ret;

	showing->turn = turn_of_field(display, field->attribute);
	showing->step_ms = field->dots && !field->num_places ? COLUMN_STEP_MS : LETTER_STEP_MS;
	ret = option_pace(options, &showing->step_ms, &showing->repeat);
	if (ret)
		return ret;

	showing->sets_pace = options->values[OPT_STEP];
	showing->counts = showing->repeat;
	if (!options->values[OPT_FOR])
		return 0;

	return parse_seconds(options->values[OPT_FOR], &showing->loan_ms);
}

/* A clock or a player will send another line, so neither a refusal nor the bus ends their job. */
static void record(struct job *job, int ret)
{
	if (ret == STATUS_SYSTEM && job->reads && display_bus_is_failing())
		return;
	if (ret)
		job->status = ret;
}

static bool goes_on(const struct job *job)
{
	return job->status != STATUS_SYSTEM && !terminal_is_interrupted();
}

static bool advance(void *context)
{
	struct job *job = context;
	struct showing *showing = &job->showing;
	int ret = display_check(showing->field.display);

	record(job, ret ? ret : showing_advance(showing));
	job->asking.tick_ms = showing_is_busy(showing) ? (int)showing_pause_ms(showing) : NO_TICKS;

	return goes_on(job);
}

/* The first line is a new command, and ends a loan as any other does. But a takeover goes on. */
static void follow_input(struct job *job)
{
	char line[MAX_TYPED];

	job->showing.waits = display_is_claimed(job->showing.field.display);

	/* Sleeping lets signals in, so it is done also when the next line is there already. */
	while (terminal_sleep(0) && advance(job) &&
	       terminal_read_line(line, sizeof(line), &job->asking) && advance(job)) {
		record(job, showing_start(&job->showing, line));
		job->showing.waits = true;
	}
	job->reads = false;
}

static void finish(struct job *job)
{
	job->showing.repeat = job->last_repeat;
	while (goes_on(job) && showing_is_busy(&job->showing) &&
	       terminal_sleep(showing_pause_ms(&job->showing)))
		advance(job);

	if (job->status != STATUS_SYSTEM)
		record(job, showing_end(&job->showing));
}

int cmd_text(struct display *display, const struct options *options)
{
	static struct job job;
	char words[MAX_TYPED] = "";
	int ret;

	ret = read_options(&job.showing, display, options);
	if (ret)
		return ret;

	for (char **word = options->args; *word; word++)
		append(words, sizeof(words), "%s%s", *word, word[1] ? " " : "");
	job.reads = !strcmp(words, "-") && !options->literal;
	if (job.reads && job.showing.loan_ms)
		return reject("--for takes the text itself, and not - for standard input");

	/* Without --repeat, a text scrolls until the next line or the loan's end, or else once. */
	job.last_repeat = 1;
	if (options->values[OPT_REPEAT] || job.showing.loan_ms)
		job.last_repeat = job.showing.repeat;
	job.asking = (struct asking){ .tick = advance, .context = &job, .hangup_fd = display->fd };

	terminal_hold_signals();
	if (job.reads)
		follow_input(&job);
	else
		record(&job, showing_start(&job.showing, words));
	finish(&job);
	terminal_release_signals();

	return job.status;
}
