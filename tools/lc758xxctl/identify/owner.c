// SPDX-License-Identifier: GPL-2.0-only
/* Shows trials on the glass, and asks whether it blinked */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "identify/owner.h"
#include "terminal/ask.h"

#define BLINKS_ALONE	5
#define BLINKS_IN_A_ROW	3

enum { ORDER_QUIT = REPLY_UNSURE + 1, ORDER_REPEAT };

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

static void pause_for(struct owner *owner, unsigned int steps)
{
	if (!owner->status && !terminal_sleep(steps * owner->step_ms))
		owner->status = STATUS_UNFINISHED;
}

/* The driver ends the trial as the file is closed, with the frames that were written first. */
static void play(struct owner *owner, const struct trial *trial, unsigned int blinks)
{
	int fd = open(owner->path, O_WRONLY);
	bool sent = fd >= 0 && send_frames(fd, trial, trial->rest);

	for (unsigned int n = 0; sent && !owner->status && n < 2 * blinks; n++) {
		sent = send_frames(fd, trial, trial->sets[n % 2]);
		if (sent)
			pause_for(owner, 1);
	}

	if (!sent)
		owner->status = fail("%s: %s", owner->path, strerror(errno));
	if (fd >= 0)
		close(fd);
}

/* Returns a reply or an order, unless the owner's status has been set. */
static int show_and_ask(struct owner *owner, const struct trial *trials, unsigned int count)
{
	static const char *const words[] = {
		[REPLY_NO] = "no", [REPLY_YES] = "yes", [REPLY_UNSURE] = "skip",
		[ORDER_QUIT] = "quit", [ORDER_REPEAT] = "repeat", NULL,
	};
	char what[32] = "the glass", question[80], remark[ANSWER_SIZE];
	int choice;

	if (trials->lamp)
		compose(what, sizeof(what), "the lamp on port P%u", trials->lamp);
	compose(question, sizeof(question), "Did %s blink? [y/n/r/s/q]", what);

	fprintf(stderr, "\n[%u] Watch %s%s.\n", owner->questions, what,
		trials->faint ? " closely; this may be only a few segments" : "");
	pause_for(owner, 2);
	for (unsigned int i = 0; i < count && !owner->status; i++)
		play(owner, &trials[i], count > 1 ? BLINKS_IN_A_ROW : BLINKS_ALONE);
	if (owner->status)
		return REPLY_UNSURE;

	choice = terminal_choose(question, words, REPLY_UNSURE, remark);
	if (choice == CHOICE_BAD)
		owner->status = STATUS_INPUT;
	if (choice == CHOICE_END || choice == ORDER_QUIT)
		owner->status = STATUS_UNFINISHED;

	return choice;
}

/* Asks whether any of the trials blinks. An owner who can answer no more is unsure. */
enum reply owner_ask(struct owner *owner, const struct trial *trials, unsigned int count)
{
	int choice;

	if (!owner_can_answer(owner))
		return REPLY_UNSURE;

	owner->questions++;
	do
		choice = show_and_ask(owner, trials, count);
	while (choice == ORDER_REPEAT);

	return owner->status ? REPLY_UNSURE : (enum reply)choice;
}

/* Takes the expected reply at once. Any other may be a slip, so then one must come twice. */
enum reply owner_make_sure(struct owner *owner, const struct trial *trials, unsigned int count,
			   enum reply expected)
{
	enum reply first = owner_ask(owner, trials, count);

	if (first == expected || first == REPLY_UNSURE || owner_ask(owner, trials, count) == first)
		return first;

	return owner_ask(owner, trials, count);
}

/* Frames of other lengths may have left something lit, which only the chip's own can clear. */
void owner_clear_glass(struct owner *owner, const struct trial *trial)
{
	if (owner->status != STATUS_SYSTEM)
		play(owner, trial, 0);
}
