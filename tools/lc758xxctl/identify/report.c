// SPDX-License-Identifier: GPL-2.0-only
/* What identify has found, as a layout file whose comments say how far that goes */

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "identify/report.h"
#include "terminal/terminal.h"

/* Another chip is named if it has at least this share of the winner's weight. */
#define RIVAL_SHARE	0.02

/* Of a layout file */
#define MAX_PINS	255

/* Each feature, and the fields that it rests on */
static const struct {
	const char *name;
	enum lc758xx_field_id ids[3];
} features[] = {
	{ "the picture", { LC758XX_D } },
	{ "blinking", { LC758XX_BD } },
	{ "the blink period", { LC758XX_BF } },
	{ "power save", { LC758XX_BU, LC758XX_S, LC758XX_SP } },
	{ "the contrast", { LC758XX_CT } },
	{ "the last two pins", { LC758XX_DN, LC758XX_K } },
	{ "the bias", { LC758XX_DR } },
	{ "a slow external clock", { LC758XX_EXF } },
	{ "the frame rate", { LC758XX_FC } },
	{ "an external clock", { LC758XX_OC } },
	{ "the ports", { LC758XX_P, LC758XX_PC } },
	{ "the choice of PWM", { LC758XX_PAB } },
	{ "the PWM period", { LC758XX_PF } },
	{ "PWM on P2 to P4", { LC758XX_PS } },
	{ "PWM and the clock on P1", { LC758XX_PS1 } },
	{ "blank", { LC758XX_SC } },
	{ "the PWM widths", { LC758XX_W } },
};

/* A comment in the file, which the owner sees too */
static __printf(1, 2) void say(const char *fmt, ...)
{
	char text[512];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	printf("# %s\n", text);
	if (!terminal_shows_output())
		fprintf(stderr, "%s\n", text);
}

static bool has_held(const struct check *check)
{
	return check->reply == check->expected;
}

static void say_checks(const struct checks *checks)
{
	for (const struct check *check = checks->all; check < checks->all + checks->count; check++)
		if (check->reply != REPLY_UNSURE)
			say("  %s %s", has_held(check) ? "Seen:    " : "Not seen:", check->claim);
}

static bool is_rival(const struct suspects *suspects, const struct family *family,
		     const struct family *winner)
{
	return strcmp(family->known->file.name, winner->known->file.name) &&
	       suspects_weigh(suspects, family) >= RIVAL_SHARE * suspects_weigh(suspects, winner);
}

/* Whether a chip that no answer rules out starts some frame at another D number */
static bool has_rival_numbering(const struct suspects *suspects, const struct suspect *winner)
{
	const struct lc758xx_format *ours = winner->format;

	for (unsigned int n = 0; n < suspects->num_families; n++) {
		const struct family *family = &suspects->families[n];
		const struct lc758xx_format *theirs;

		if (!is_rival(suspects, family, winner->family))
			continue;

		theirs = lc758xx_default_duty(family->known->file.formats);
		for (unsigned int i = 0; i < ours->num_frames && i < theirs->num_frames; i++)
			if (ours->layouts[i].fields->first != theirs->layouts[i].fields->first)
				return true;
	}

	return false;
}

static void say_unproven(const struct checks *checks, const struct suspects *suspects)
{
	const struct lc758xx_chip *chip = &checks->suspect->layout->file.chip;
	u64 proven = checks->provable;
	char list[512] = "";

	for (const struct check *check = checks->all; check < checks->all + checks->count; check++)
		if ((check->use & FOR_PROOF) && !has_held(check))
			proven &= ~check->fields;
	if (has_rival_numbering(suspects, checks->suspect))
		proven &= ~BIT_ULL(LC758XX_D);

	for (size_t i = 0; i < ARRAY_SIZE(features); i++) {
		bool unproven = false;

		for (size_t n = 0; n < ARRAY_SIZE(features[i].ids) && features[i].ids[n]; n++)
			if (lc758xx_find_field(chip->formats, features[i].ids[n]) &&
			    !(proven & BIT_ULL(features[i].ids[n])))
				unproven = true;
		if (unproven)
			append(list, sizeof(list), ", %s", features[i].name);
	}

	/* No trial reads a key, and all are in one duty. */
	if (chip->key_address)
		append(list, sizeof(list), ", the keys");
	if (chip->formats[1].num_frames || lc758xx_find_field(chip->formats, LC758XX_DT))
		append(list, sizeof(list), ", the other duty");

	if (*list)
		say("Unproven:%s", list + 1);
}

static void say_rivals(const struct suspects *suspects, const struct family *winner)
{
	char list[256] = "";

	for (unsigned int i = 0; i < suspects->num_families; i++) {
		const struct family *family = &suspects->families[i];

		if (is_rival(suspects, family, winner))
			append(list, sizeof(list), " %s", family->known->file.name);
	}

	if (*list)
		say("No answer rules out:%s", list);
}

static void print_file(const struct layout *layout)
{
	struct lc758xx_format formats[LC758XX_MAX_DUTIES + 1];

	memcpy(formats, layout->file.formats, sizeof(formats));
	for (struct lc758xx_format *format = formats; format->num_frames; format++)
		format->evidence = LC758XX_USER;
	layout_print(stdout, &layout->file.chip, formats, layout->relative);
}

void report_layout(const struct checks *checks, const struct suspects *suspects,
		   unsigned int questions)
{
	const struct suspect *winner = checks->suspect;
	bool is_known = winner->layout == winner->family->known;

	say("After %u questions, the chip answers as an %s%s.", questions,
	    winner->layout->file.name,
	    is_known ? "" : ", in another layout than the driver's own");
	say_rivals(suspects, winner->family);
	say_checks(checks);
	say_unproven(checks, suspects);
	say("No blink tells the order of the frames, so D numbers may differ from a datasheet's.");
	print_file(winner->layout);
}

/* If no frame has lit, that says nothing of which have D bits. */
static bool may_have_d_bits(const struct survey *survey, unsigned int code)
{
	for (unsigned int other = 0; other < BIT(survey->code_bits); other++)
		if (survey->lights[other] == REPLY_YES)
			return survey->lights[code] != REPLY_NO;

	return true;
}

/* Half of a frame in whole pins, and then zeros and DD */
static void append_frame(char *text, size_t size, const struct survey *survey, unsigned int code,
			 unsigned int *segments)
{
	unsigned int commons = survey->nearest->format->commons, count = 0;

	if (may_have_d_bits(survey, code))
		count = survey->bits / 2 / commons * commons;
	if (*segments + count > LC758XX_MAX_SEGMENTS || *segments + count > MAX_PINS * commons)
		count = 0;
	if (count)
		append(text, size, " D%u-%u", *segments + 1, *segments + count);
	*segments += count;

	append(text, size, " 0*%u", survey->bits - count - survey->code_bits);
	for (unsigned int n = survey->code_bits; n--;)
		append(text, size, "%s%u", n + 1 == survey->code_bits ? " DD=" : "", code >> n & 1);
}

void report_survey(const struct survey *survey, const struct checks *checks,
		   unsigned int questions)
{
	static const char *const remarks[] = {
		[REPLY_NO] = "lights nothing in its first half",
		[REPLY_YES] = "lights",
		[REPLY_UNSURE] = "got no answer",
	};
	const struct layout *nearest = survey->nearest->layout;
	char address[ADDRESS_SIZE], duty[16] = "";
	unsigned int segments = 0;

	layout_name_address(nearest->file.chip.address, address);
	duty_append(duty, sizeof(duty), survey->nearest->format->commons);

	say("After %u questions, no layout is confirmed. One of the %s came nearest.", questions,
	    nearest->file.name);
	say_checks(checks);
	say("The chip's address is %s. Its frames %s %u bits.", address,
	    survey->length_is_sure ? "have" : "may or may not have", survey->bits);
	say("Unproven: the picture");
	say("This file is a start. The duty and the length of DD are guesses, and only the");
	say("first half of each frame is written as D bits. Correct it from the datasheet.");

	printf("# compatible: %s\n", chip_compatible(nearest->relative));
	printf("format unknown %s %s %u user\n", duty, address, survey->bits);
	for (unsigned int code = 0; code < BIT(survey->code_bits); code++) {
		char frame[64] = "";

		append_frame(frame, sizeof(frame), survey, code, &segments);
		printf(" %-32s# %s\n", frame,
		       survey->was_asked[code] ? remarks[survey->lights[code]] : "was not tried");
	}
}
