// SPDX-License-Identifier: GPL-2.0-only
/* What a search has found: a layout file, and comments on what the answers left open */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "identify/report.h"
#include "terminal/terminal.h"

static const char *const features[LC758XX_NUM_FIELD_IDS] = {
	[LC758XX_D] = "the picture",
	[LC758XX_BD] = "blinking",
	[LC758XX_BF] = "the blink period",
	[LC758XX_BU] = "power save",
	[LC758XX_CT] = "the contrast",
	[LC758XX_DN] = "the last two pins",
	[LC758XX_DT] = "the other duty",
	[LC758XX_EXF] = "a slow external clock",
	[LC758XX_FC] = "the frame rate",
	[LC758XX_OC] = "an external clock",
	[LC758XX_P] = "the ports",
	[LC758XX_PAB] = "the choice of PWM",
	[LC758XX_PF] = "the PWM period",
	[LC758XX_PS] = "PWM on P2 to P4",
	[LC758XX_PS1] = "PWM and the clock on P1",
	[LC758XX_SC] = "blank",
	[LC758XX_W] = "the PWM widths",
};

static bool is_proven(const struct search *search, enum lc758xx_field_id id)
{
	const struct candidate *best = search_best(search), *all = search->bench.candidates;
	u64 ours = variant_places(&best->own.format, BIT_ULL(id));

	for (const struct candidate *c = all; c < all + search->bench.count; c++)
		if (c->known == best->known && c->refuted < best->refuted + MARGIN &&
		    variant_places(&c->own.format, BIT_ULL(id)) != ours)
			return false;

	return true;
}

static void say(const char *text)
{
	printf("# %s\n", text);
	if (!terminal_shows_output())
		fprintf(stderr, "%s\n", text);
}

static void say_unproven(const struct search *search)
{
	char text[512] = "";

	for (unsigned int id = 0; id < LC758XX_NUM_FIELD_IDS; id++)
		if (features[id] && !is_proven(search, id))
			append(text, sizeof(text), "%s%s",
			       *text ? ", " : "Unproven: ", features[id]);
	if (*text)
		say(text);
}

/* @others names further chips that the answers fit. */
void report_layout(const struct search *search, const char *others)
{
	const struct candidate *best = search_best(search);
	const struct layout *known = best->known;
	struct lc758xx_format formats[LC758XX_MAX_DUTIES + 1] = {};
	struct own_format own[LC758XX_MAX_DUTIES];
	char text[512];

	compose(text, sizeof(text), "After %u question%s, the chip answers as an %s%s.",
		search->questions, search->questions == 1 ? "" : "s", known->file.name,
		best->variant ? ", in another layout than the driver's own" : "");
	say(text);
	if (*others) {
		compose(text, sizeof(text), "No answer rules out:%s", others);
		say(text);
	}
	say_unproven(search);

	for (unsigned int n = 0; known->file.formats[n].num_frames; n++) {
		variant_make(known, &known->file.formats[n], best->variant, &own[n]);
		formats[n] = own[n].format;
		formats[n].evidence = LC758XX_USER;
	}
	layout_print(&known->file.chip, formats, known->relative);

	fprintf(stderr, "Give the display's node compatible = \"onnn,%s\".\n%s",
		known->relative->name,
		"To use this layout, save it as FILE, run\n"
		"  lc758xxctl layout FILE | sudo tee /lib/firmware/mine.bin >/dev/null\n"
		"and add firmware-name = \"mine.bin\" to the node.\n");
}
