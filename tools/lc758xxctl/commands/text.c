// SPDX-License-Identifier: GPL-2.0-only
/* text: shows words, or each line of its input */

#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "pixels/font.h"
#include "terminal/terminal.h"
#include "text/run.h"

#define COLUMN_STEP_MS	100
#define LETTER_STEP_MS	500
#define MAX_SECONDS	86400
#define MAX_TYPED	(4 * MAX_TEXT + 2)

/**
 * struct job - the command at work
 * @run: its text
 * @reads: more lines may come
 * @asking: what goes on while it waits for one
 * @last_repeat: the number of passes of the last text
 * @status: the last refusal, or the error that ends the job
 */
struct job {
	struct run run;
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

static int read_options(struct run *run, struct display *display, const struct options *options)
{
	const struct field *field = &run->field;
	unsigned int cell_width = 0;
	int ret;

	ret = option_uint(options, OPT_CELL_WIDTH, FONT_WIDTH, MAX_COLUMNS, &cell_width);
	if (ret)
		return ret;

	ret = field_choose(&run->field, display, options->values[OPT_FIELD], cell_width);
	if (ret)
		return ret;

	run->turn = turn_of_field(display, field->attribute);
	run->step_ms = field->dots && !field->num_places ? COLUMN_STEP_MS : LETTER_STEP_MS;
	ret = option_pace(options, &run->step_ms, &run->repeat);
	if (ret)
		return ret;

	run->sets_pace = options->values[OPT_STEP];
	run->counts = run->repeat;
	if (!options->values[OPT_FOR])
		return 0;

	return parse_seconds(options->values[OPT_FOR], &run->loan_ms);
}

static void record(struct job *job, int ret)
{
	if (ret)
		job->status = ret;
}

/* A line that is refused does not end it, since a clock or a player will send another. */
static bool goes_on(const struct job *job)
{
	return job->status != STATUS_SYSTEM && !terminal_is_interrupted();
}

static bool advance(void *context)
{
	struct job *job = context;

	record(job, run_advance(&job->run));
	job->asking.tick_ms = run_pause_ms(&job->run);

	return goes_on(job);
}

static void take_line(struct job *job)
{
	char line[MAX_TYPED];

	job->reads = terminal_read_line(line, sizeof(line), &job->asking);
	if (job->reads && goes_on(job))
		record(job, run_show(&job->run, line));
}

/* Sleeping lets signals in, so it is done also when the next line is there already. */
static void follow(struct job *job)
{
	while (goes_on(job) && (job->reads || run_is_busy(&job->run))) {
		if (job->reads)
			take_line(job);
		if (!job->reads)
			job->run.repeat = job->last_repeat;
		if (goes_on(job) && terminal_sleep(job->reads ? 0 : run_pause_ms(&job->run)))
			advance(job);
	}
}

int cmd_text(struct display *display, const struct options *options)
{
	static struct job job = {
		.asking = { .tick = advance, .tick_ms = TURN_POLL_MS, .context = &job },
	};
	char words[MAX_TYPED] = "";
	int ret;

	ret = read_options(&job.run, display, options);
	if (ret)
		return ret;

	for (char **word = options->args; *word; word++)
		append(words, sizeof(words), "%s%s", *word, word[1] ? " " : "");
	job.reads = !strcmp(words, "-") && !options->literal;
	if (job.reads && job.run.loan_ms)
		return reject("--for takes the text itself, and not - for standard input");

	/* Without --repeat, a text scrolls until the next line or the loan's end, or else once. */
	job.last_repeat = options->values[OPT_REPEAT] || job.run.loan_ms ? job.run.repeat : 1;

	terminal_hold_signals();
	if (!job.reads)
		record(&job, run_show(&job.run, words));
	follow(&job);
	if (job.status != STATUS_SYSTEM)
		record(&job, run_end(&job.run));
	terminal_release_signals();

	return job.status;
}
