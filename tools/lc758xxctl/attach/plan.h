/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PLAN_H
#define LC758XXCTL_PLAN_H

#include "attach/tuning.h"
#include "describe/spec.h"

/**
 * struct plan - a display that is about to be attached. It starts zeroed, and lasts.
 * @board: the running tree
 * @request: what is asked for
 * @replaced: the display that has its CE now, or NULL
 * @tuned: the settings that were tuned on that display
 * @spec: its chip and its glass
 * @lines: by option, from OPT_CE
 * @names: a name of each that lasts
 * @second_names: another, or ""
 * @duty: the name of its duty
 * @glass_file: the text of a glass file from the command line
 * @layout_file: the text of its own layout
 * @settled: the request as it is kept, with those names and that duty
 * @text: the same as text
 * @description: what the kernel gets
 */
struct plan {
	struct tree board;
	struct request request;
	const struct attached *replaced;
	char tuned[LC758XX_MAX_SETTINGS][TUNED_SIZE];
	struct spec spec;
	struct line lines[NUM_LINES];
	char names[NUM_LINES][PATH_MAX];
	char second_names[NUM_LINES][64];
	char duty[16];
	char *glass_file;
	struct buffer layout_file;
	struct request settled;
	struct buffer text;
	struct tree description;
};

int plan_read_files(struct plan *plan, const struct options *options);
int plan_from_command(struct plan *plan);
int plan_from_request(struct plan *plan);
void plan_add_note(struct plan *plan, u32 origin);

#endif
