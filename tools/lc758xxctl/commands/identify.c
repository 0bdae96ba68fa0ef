// SPDX-License-Identifier: GPL-2.0-only
/* identify: shows trials on the glass, asks what blinked, and prints the layout that answers */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"
#include "display/takeover.h"
#include "identify/stages.h"
#include "terminal/ask.h"

#define DEFAULT_STEP_MS	250
#define MAX_STEP_MS	500
#define BLINKS_ALONE	5
#define BLINKS_IN_A_ROW	3

static const char intro[] =
	"Watch the glass during each trial, which takes a few seconds. Then say whether any\n"
	"part of it blinked, which means that it went on and off several times. A glass that\n"
	"lights up once and stays so has not blinked. Answer y or n, r to see the trial again,\n"
	"s if you cannot tell, or q to stop. The trials can switch whatever is on the ports.\n";

static char trial_path[PATH_MAX];
static unsigned int step_ms = DEFAULT_STEP_MS;
static int status;

static bool send_frames(int fd, const struct trial *trial, const struct lc758xx_frame *frames)
{
	u8 list[MAX_TRIAL_FRAMES * (2 + LC758XX_MAX_FRAME_BYTES)], *end = list;

	for (unsigned int i = 0; i < trial->count; i++) {
		*end++ = trial->address;
		*end++ = frames[i].len;
		end = mempcpy(end, frames[i].data, frames[i].len);
	}

	return write(fd, list, end - list) == end - list;
}

/* The driver ends the trial as the file is closed, with the frames that were written first. */
static bool play(const struct trial *trial, unsigned int blinks)
{
	int fd = open(trial_path, O_WRONLY);
	bool sent = fd >= 0 && send_frames(fd, trial, trial->rest), awake = true;

	for (unsigned int n = 0; sent && awake && n < 2 * blinks; n++) {
		sent = send_frames(fd, trial, trial->sets[n % 2]);
		awake = !sent || terminal_sleep(step_ms);
	}

	if (!sent)
		status = fail("%s: %s", trial_path, strerror(errno));
	if (fd >= 0)
		close(fd);

	return sent && awake;
}

static void rest(const struct trial *trial)
{
	play(trial, 0);
}

static enum reply ask(const struct trial *trials, unsigned int count, unsigned int number)
{
	static const char *const words[] = {
		[REPLY_NO] = "no", [REPLY_YES] = "yes", [REPLY_UNSURE] = "skip",
		[REPLY_QUIT] = "quit", "repeat", NULL,
	};
	char what[32] = "the glass", question[80], remark[ANSWER_SIZE];
	int reply;

	if (trials->lamp)
		compose(what, sizeof(what), "the lamp on port P%u", trials->lamp);
	compose(question, sizeof(question), "Did %s blink? [y/n/r/s/q]", what);

	do {
		fprintf(stderr, "\n[%u] Watch %s.\n", number, what);
		if (!terminal_sleep(2 * step_ms))
			return REPLY_QUIT;
		for (unsigned int i = 0; i < count; i++)
			if (!play(&trials[i], count > 1 ? BLINKS_IN_A_ROW : BLINKS_ALONE))
				return REPLY_QUIT;

		reply = terminal_choose(question, words, REPLY_UNSURE, remark);
	} while (reply > REPLY_QUIT);

	if (reply == CHOICE_BAD)
		status = STATUS_INPUT;

	return reply < 0 ? REPLY_QUIT : (enum reply)reply;
}

static int find_trial_file(const struct display *display)
{
	compose(trial_path, sizeof(trial_path), "%s/kernel/debug/lc758xx%s/trial", sysfs_root(),
		strrchr(display->path, '/'));
	if (!access(trial_path, W_OK))
		return 0;

	if (errno != ENOENT)
		return fail("%s: %s; identify needs root", trial_path, strerror(errno));

	return fail_about(trial_path,
			  "%s; run 'mount -t debugfs none /sys/kernel/debug', and see that the driver has CONFIG_LC758XX_DEBUGFS",
			  strerror(errno));
}

/* Fills @known with the layouts to try. A neighbour on the same CE must not get trials. */
static int gather(const struct display *display, const char *name, struct layout *known,
		  unsigned int *count)
{
	static struct layout named;
	int ret = name ? layout_find(&named, name) : 0;

	for (unsigned int n = 0; !ret && *count < MAX_KNOWN && !layout_known(&known[*count], n);
	     n++) {
		const struct lc758xx_chip *chip = &known[*count].file.chip;

		if (name && strcmp(chip->name, named.file.name))
			continue;
		if (display_neighbour_has(display, chip->address))
			note("leaving out the %s, as another display on this bus has its address",
			     chip->name);
		else
			++*count;
	}

	if (ret)
		return ret;

	return *count ? 0 : STATUS_INPUT;
}

int cmd_identify(struct display *display, const struct options *options)
{
	static struct search search = { .ask = ask, .rest = rest };
	const struct pinout *pinout = &display->pinout;
	static struct layout known[MAX_KNOWN];
	struct takeover takeover;
	unsigned int count = 0;
	int ret;

	if (option_uint(options, OPT_STEP, 0, MAX_STEP_MS, &step_ms) ||
	    gather(display, options->values[OPT_CHIP], known, &count))
		return STATUS_INPUT;

	ret = find_trial_file(display);
	if (ret)
		return ret;

	ret = takeover_begin(&takeover, display);
	if (ret)
		return ret;

	search.bench.ports = lc758xx_port_pins(&pinout->setup);
	search.bench.lamps = options->values[OPT_SKIP_LAMPS] ? 0 : BIT(search.bench.ports) - 1;

	fputs(intro, stderr);
	ret = display_light_alone(display, 0);
	if (!ret)
		ret = identify_among(&search, known, count, pinout->format->dt);
	if (ret == STATUS_MISMATCH)
		fprintf(stderr, "\nNo known layout answers. %s%s", dark_glass_causes,
			"If all of that is sound, record the head unit with the sigrok decoder.\n");

	return takeover_end(&takeover, status ? status : ret);
}
