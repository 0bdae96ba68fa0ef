/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SOURCE_H
#define LC758XXCTL_SOURCE_H

#include "overlay/wiring.h"

/**
 * struct source - the output around a display's own properties
 * @wiring: where the display is
 * @is_fragment: it is for a board's own source, not an overlay
 * @label: the label of the display's node
 */
struct source {
	const struct wiring *wiring;
	bool is_fragment;
	char label[MAX_LABEL + 1];
};

void source_open(const struct source *source, const struct options *options);
void source_print_bus(const struct source *source);
void source_close(const struct source *source, const struct tree *description);

#endif
