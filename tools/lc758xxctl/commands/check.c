// SPDX-License-Identifier: GPL-2.0-only
/* check: takes the user through a checklist, and reports what the chip did */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check/checklist.h"
#include "commands/commands.h"
#include "display/takeover.h"
#include "terminal/ask.h"

enum verdict { NOT_RUN, PASSED, FAILED, SKIPPED, NUM_VERDICTS };

static const char *const answers[] = { "quit", "yes", "no", "skip", NULL };
static const char *const labels[] = { "not run", "ok", "FAILED", "skipped" };

struct result {
	enum verdict verdict;
	char remark[ANSWER_SIZE];
};

static const char intro[] =
	"Each step says what the glass or a pin should do. Answer y or n, and add what you\n"
	"saw if you like. Answer s if you cannot tell, and q to stop. The last steps switch\n"
	"the ports, if there are any: use --skip-ports if that could do harm.\n";

static int ask(const char *question, struct result *result)
{
	int choice = terminal_choose(question, answers, SKIPPED, result->remark);

	result->verdict = choice < 0 ? NOT_RUN : (enum verdict)choice;

	return choice == CHOICE_BAD ? STATUS_INPUT : 0;
}

/* A setting can be out of reach, as a port is that a consumer holds. That skips the step. */
static int skip(const struct step *step, struct result *result, const char *name, int err)
{
	result->verdict = SKIPPED;
	compose(result->remark, sizeof(result->remark), "cannot set %s: %s", name, strerror(-err));
	note("skipping %s: %s", step->title, result->remark);

	return 0;
}

static int show_and_ask(const struct checklist *list, unsigned int n, struct result *result)
{
	const struct step *step = &list->steps[n];
	int ret;

	ret = step->waveform.period ? pwm_start(list->display, &step->waveform) : 0;
	if (ret)
		return skip(step, result, "the PWM", ret);

	fprintf(stderr, "\n[%u/%u] %s\n%s\n", n + 1, list->count, step->title, step->expect);
	ret = ask("Is that so? [y/n/s/q]", result);

	if (step->waveform.period)
		pwm_stop(list->display, &step->waveform);

	return ret;
}

static unsigned long read_levels(const struct display *display)
{
	char text[16];

	sysfs_get(display->dir, "ports", text, sizeof(text));
	return strtoul(text, NULL, 0);
}

/* Sets only the ports in @mask. Returns 0 or a negative errno. */
static int put_levels(const struct display *display, unsigned long mask, unsigned long levels)
{
	unsigned long now = read_levels(display);
	char text[24];

	compose(text, sizeof(text), "%#lx", (now & ~mask) | (levels & mask));

	return (now ^ levels) & mask ? sysfs_set(display->dir, "ports", text) : 0;
}

/* A port whose PWM has stopped is low, so that step too has levels to put back. */
static int run_port_step(const struct checklist *list, unsigned int n, struct result *result)
{
	const struct step *step = &list->steps[n];
	unsigned long before = read_levels(list->display);
	int ret, err;

	err = step->waveform.period ? 0 : put_levels(list->display, step->ports, ~before);
	if (err)
		return skip(step, result, "ports", err);

	ret = show_and_ask(list, n, result);
	err = put_levels(list->display, step->ports, before);

	/* Ports that are busy have an owner, and were never ours to change. */
	return err && err != -EBUSY ? fail("cannot put the ports back: %s", strerror(-err)) : ret;
}

/* Puts back what the step has set, and nothing else, which another program may have changed. */
static int run_step(const struct checklist *list, unsigned int n, struct result *result)
{
	const struct display *display = list->display;
	const struct step *step = &list->steps[n];
	char old[MAX_SETTINGS][ATTR_SIZE];
	unsigned int done;
	int ret, err = 0;

	ret = display_write(display, &step->picture);
	if (ret)
		return ret;
	if (step->ports)
		return run_port_step(list, n, result);

	for (done = 0; done < MAX_SETTINGS && step->settings[done].name; done++) {
		const char *name = step->settings[done].name;

		sysfs_get(display->dir, name, old[done], ATTR_SIZE);
		err = sysfs_set(display->dir, name, step->settings[done].value);
		if (err)
			break;
	}

	if (err)
		ret = skip(step, result, step->settings[done].name, err);
	else
		ret = show_and_ask(list, n, result);

	while (done--)
		if (display_set(display, step->settings[done].name, old[done]))
			ret = STATUS_SYSTEM;

	return ret;
}

static void print_setup(const struct checklist *list)
{
	static const char *const names[] = { "model", "duty", "layout_evidence", "num_ports" };
	const struct display *display = list->display;
	char value[ATTR_SIZE];

	puts("lc758xxctl " VERSION " check report");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (sysfs_get(display->dir, names[i], value, sizeof(value)))
			printf("%s: %s\n", names[i], value);
	if (display->pinout.setup.scan_lines)
		printf("key scan lines: %u\n", display->pinout.setup.scan_lines);
	printf("clock: %s\n\n", display->pinout.setup.external_clock ? "external" : "internal");
}

static void print_failure(const struct step *step)
{
	const char *separator = "";

	printf("%11sexpected: %s\n%11scorrect: ", "", step->expect, "");
	for (unsigned int i = 0; i < LC758XX_MAX_FRAMES; i++) {
		if (step->suspects & BIT(i)) {
			printf("%sframe %u", separator, i + 1);
			separator = ", ";
		}
	}
	putchar('\n');
}

static int print_report(const struct checklist *list, const struct result *results)
{
	unsigned int counts[NUM_VERDICTS] = {};

	print_setup(list);

	for (unsigned int i = 0; i < list->count; i++) {
		const struct step *step = &list->steps[i];

		counts[results[i].verdict]++;
		printf("%2u %-8s%s\n", i + 1, labels[results[i].verdict], step->title);
		if (*results[i].remark)
			printf("%11sremark: %s\n", "", results[i].remark);
		if (results[i].verdict == FAILED)
			print_failure(step);
	}

	printf("\n%u ok, %u failed, %u skipped, %u not run\n", counts[PASSED], counts[FAILED],
	       counts[SKIPPED], counts[NOT_RUN]);
	if (counts[FAILED])
		puts("'lc758xxctl layout' prints the frames in use, to hold against a datasheet.\n"
		     "Without one, 'lc758xxctl identify' searches for better frames.");
	puts("Please post this report, with the chip's marking, where you got lc758xx.");

	if (counts[FAILED])
		return STATUS_MISMATCH;

	return counts[NOT_RUN] || !counts[PASSED] ? STATUS_UNFINISHED : 0;
}

/* A dead display passes every step that expects darkness. */
static void discount_darkness(const struct checklist *list, struct result *results)
{
	for (unsigned int i = 0; i < list->count; i++)
		if (results[i].verdict == PASSED && list->steps[i].lights)
			return;

	for (unsigned int i = 0; i < list->count; i++) {
		if (results[i].verdict != PASSED || !list->steps[i].darkens)
			continue;

		results[i].verdict = SKIPPED;
		compose(results[i].remark, ANSWER_SIZE, "proves nothing, as no step lit the glass");
	}
}

static int run_steps(const struct checklist *list, struct result *results)
{
	struct result anything = { PASSED };
	int ret;

	ret = run_step(list, 0, results);
	if (results->verdict == FAILED)
		ret = ask("Is anything lit at all? [y/n/s/q]", &anything);
	if (anything.verdict == FAILED)
		fprintf(stderr, "\n%s%s\n", dark_glass_causes,
			"If all of that is sound, the frames are wrong: run 'lc758xxctl identify'.\n");
	if (anything.verdict == FAILED || anything.verdict == NOT_RUN)
		return ret;

	for (unsigned int i = 1; !ret && i < list->count && results[i - 1].verdict != NOT_RUN; i++)
		ret = run_step(list, i, &results[i]);

	return ret;
}

int cmd_check(struct display *display, const struct options *options)
{
	struct result results[MAX_STEPS] = {};
	struct takeover takeover;
	struct checklist list = {};
	int ret, outcome;

	checklist_make(&list, display, !options->values[OPT_SKIP_PORTS]);

	ret = takeover_begin(&takeover, display);
	if (ret)
		return ret;

	fputs(intro, stderr);
	ret = run_steps(&list, results);
	discount_darkness(&list, results);
	outcome = print_report(&list, results);

	return takeover_end(&takeover, ret ? ret : outcome);
}
