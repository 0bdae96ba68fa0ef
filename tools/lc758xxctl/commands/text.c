// SPDX-License-Identifier: GPL-2.0-only
/* text: hands words or lines to the driver, or draws and scrolls them itself */

#include <linux/minmax.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "commands/commands.h"
#include "pixels/font.h"
#include "terminal/terminal.h"
#include "text/interlude.h"

#define COLUMN_STEP_MS	100
#define LETTER_STEP_MS	500
#define MAX_SECONDS	86400

/**
 * struct job - a run of text
 * @text: what is shown
 * @draw: draws its next window
 * @driver_draws: the driver has these digits, and so can do that instead
 * @folder: of the field's attributes, with its slash; "" for the main field
 * @step_ms: the time of a step
 * @repeat: the number of passes; 0 is for ever
 * @passes: how many are done
 * @drawn_ms: when the last window was drawn
 * @options: the command line
 */
struct job {
	struct text text;
	int (*draw)(struct text *text);
	bool driver_draws;
	char folder[MAX_FIELD + 16];
	unsigned int step_ms, repeat, passes;
	long long drawn_ms;
	const struct options *options;
};

static int reject_field(const struct display *display, const char *typed)
{
	const char *field = "";
	char list[256] = "";

	while ((field = glass_next_field(&display->glass, ROLE_STROKE, field)))
		append(list, sizeof(list), " %s", field);

	if (!*list)
		return reject("--field %s: this glass has no named field", typed);

	return reject("%s%s: --field must be one of:%s", *typed ? "no field " : "no main field",
		      typed, list);
}

static int choose_where(struct job *job, struct display *display)
{
	const char *typed = option_or(job->options, OPT_FIELD, "");
	char field[MAX_FIELD + 2], dir[PATH_MAX], *name = job->text.attribute;
	unsigned int cell_width = 0;
	bool on_dots, own_digits;

	if (option_uint(job->options, OPT_CELL_WIDTH, FONT_WIDTH, MAX_COLUMNS, &cell_width))
		return STATUS_INPUT;

	glass_field_name(typed, field);
	if (*typed)
		compose(job->folder, sizeof(job->folder), "digits-%s/", field);
	compose(dir, sizeof(dir), "%s/%s", display->dir, job->folder);
	compose(name, NAME_MAX, "%smessage", job->folder);
	job->text.display = display;

	/* A glass that has both takes its text on the dots, unless --field is given. */
	on_dots = cell_width || (display->glass.dots.height >= FONT_HEIGHT &&
				 !job->options->values[OPT_FIELD]);
	own_digits = (*field || !*typed) && text_has_own_digits(&job->text, field);
	if (!on_dots && (own_digits || sysfs_has(display->dir, name))) {
		job->draw = text_draw_digits;
		job->driver_draws = !own_digits;
		text_use_digits(&job->text, field, dir);
		return 0;
	}

	if (*typed || (!display->glass.dots.width &&
		       glass_next_field(&display->glass, ROLE_STROKE, "")))
		return reject_field(display, typed);

	*name = '\0';
	job->draw = text_draw_dots;
	return text_use_dots(&job->text, cell_width);
}

static int hand_to_driver(const struct job *job, const char *message)
{
	char step_name[NAME_MAX], old_step[16], new_step[16];
	const struct display *display = job->text.display;
	int ret;

	if (!job->options->values[OPT_STEP])
		return display_set(display, job->text.attribute, message);

	compose(step_name, sizeof(step_name), "%sscroll_step_ms", job->folder);
	sysfs_get(display->dir, step_name, old_step, sizeof(old_step));
	compose(new_step, sizeof(new_step), "%u", job->step_ms);
	ret = display_set(display, step_name, new_step);
	if (ret)
		return ret;

	ret = display_set(display, job->text.attribute, message);
	if (ret)
		display_set(display, step_name, old_step);

	return ret;
}

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static int step(struct job *job)
{
	int ret = job->draw(&job->text);

	job->passes += !job->text.pos;
	job->drawn_ms = now_ms();

	return ret;
}

/* The driver scrolls for ever, so a number of passes is the tool's work. */
static bool is_the_drivers(struct job *job)
{
	bool counted = job->options->values[OPT_REPEAT] && job->repeat && job->text.row.num_cells;

	return job->driver_draws && (!counted || text_fits_digits(&job->text));
}

/* A refused text leaves the one before as it is. One that only has new digits scrolls on. */
static int start(struct job *job, const char *typed)
{
	struct job next = *job;
	int ret;

	ret = text_transliterate(typed, next.text.message);
	if (ret)
		return ret;

	if (is_the_drivers(&next)) {
		ret = hand_to_driver(job, next.text.message);
		if (!ret)
			job->text.steps = 0;
		return ret;
	}

	if (job->text.steps && strlen(job->text.message) == strlen(next.text.message) &&
	    lc758xx_same_but_for_digits(job->text.message, next.text.message, &(size_t){ 0 }) &&
	    (job->text.pos || !strcmp(job->text.message, next.text.message))) {
		*job = next;
		return 0;
	}

	next.text.pos = 0;
	next.passes = 0;
	ret = step(&next);
	if (!ret)
		*job = next;

	return ret;
}

static bool goes_on(const struct job *job, unsigned int repeat)
{
	return job->text.steps && (job->text.pos || !repeat || job->passes < repeat);
}

/* Whether someone else has given the driver a message for these digits */
static bool is_displaced(const struct job *job)
{
	struct sight now;

	text_look(&job->text, &now);

	return *now.message;
}

static int finish(struct job *job)
{
	int ret = 0;

	while (!ret && goes_on(job, job->repeat) &&
	       terminal_sleep(job->step_ms * job->text.steps) && !is_displaced(job))
		ret = step(job);

	return ret;
}

static long long next_step_ms(const struct job *job)
{
	return job->drawn_ms + job->step_ms * job->text.steps;
}

static int parse_seconds(const char *text, long long *ms)
{
	char *end;
	double seconds = strtod(text, &end);

	if (*end || !(seconds > 0 && seconds <= MAX_SECONDS))
		return reject("--for takes seconds, such as 2 or 0.5, up to %d; not '%s'",
			      MAX_SECONDS, text);

	*ms = seconds * 1000;

	return 0;
}

/* A signal ends it early, with the text before put back. */
static int show_for_a_while(struct job *job, const char *words)
{
	unsigned int repeat = job->options->values[OPT_REPEAT] ? job->repeat : 0;
	char step_name[NAME_MAX], old_step[16];
	static struct interlude interlude;
	long long ms = 0, end_ms;
	int ret;

	if (parse_seconds(job->options->values[OPT_FOR], &ms))
		return STATUS_INPUT;

	interlude_begin(&interlude, &job->text);
	terminal_hold_signals();
	compose(step_name, sizeof(step_name), "%sscroll_step_ms", job->folder);
	sysfs_get(job->text.display->dir, step_name, old_step, sizeof(old_step));

	ret = start(job, words);
	text_look(&job->text, &interlude.own);
	for (end_ms = now_ms() + ms; !ret && now_ms() < end_ms;) {
		if (!terminal_sleep(INTERLUDE_POLL_MS) || !interlude_goes_on(&interlude))
			break;
		if (goes_on(job, repeat) && now_ms() >= next_step_ms(job)) {
			ret = step(job);
			text_look(&job->text, &interlude.own);
		}
	}

	if (!ret && job->driver_draws && job->options->values[OPT_STEP])
		ret = display_set(job->text.display, step_name, old_step);
	if (!ret)
		ret = interlude_end(&interlude);
	terminal_release_signals();

	return ret;
}

/* A line that is refused does not end the run, since a clock or a player will send another. */
static int follow_input(struct job *job)
{
	unsigned int repeat = job->options->values[OPT_REPEAT] ? job->repeat : 0;
	char line[4 * MAX_TEXT + 2];
	int ret, refused = 0;

	for (;;) {
		long long wait = next_step_ms(job) - now_ms();

		if (goes_on(job, repeat) && !terminal_wait(STDIN_FILENO, max(wait, 0)))
			ret = step(job);
		else if (terminal_read_line(line, sizeof(line), &(struct asking){}))
			ret = start(job, line);
		else
			break;

		if (ret == STATUS_SYSTEM)
			return ret;
		if (ret)
			refused = ret;
	}

	ret = finish(job);

	return ret ? ret : refused;
}

int cmd_text(struct display *display, const struct options *options)
{
	struct job job = { .options = options, .repeat = 1 };
	char words[4 * MAX_TEXT + 2] = "";
	int ret;

	ret = choose_where(&job, display);
	if (ret)
		return ret;

	job.step_ms = job.text.row.cells || job.text.num_places ? LETTER_STEP_MS : COLUMN_STEP_MS;
	ret = option_pace(options, &job.step_ms, &job.repeat);
	if (ret)
		return ret;

	for (char **word = options->args; *word; word++)
		append(words, sizeof(words), "%s%s", *word, word[1] ? " " : "");
	if (!strcmp(words, "-") && !options->literal && options->values[OPT_FOR])
		return reject("--for takes the text itself, and not - for standard input");
	if (!strcmp(words, "-") && !options->literal)
		return follow_input(&job);
	if (options->values[OPT_FOR])
		return show_for_a_while(&job, words);

	ret = start(&job, words);
	if (ret)
		return ret;

	return finish(&job);
}
