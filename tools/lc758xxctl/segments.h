/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SEGMENTS_H
#define LC758XXCTL_SEGMENTS_H

#include "glass.h"

#define DESCRIPTION_SIZE	(MAX_NAME + 32)

int segments_parse(const struct wiring *wiring, const struct glass *glass, const char *arg,
		   struct picture *set);
int segments_select(const struct wiring *wiring, const struct glass *glass, char **args,
		    struct picture *set);
void segments_add_range(const struct wiring *wiring, unsigned int first, unsigned int last,
			struct picture *set);
void segments_note_other_uses(const struct wiring *wiring);
void segment_describe(const struct wiring *wiring, const struct glass *glass, unsigned int d,
		      char text[DESCRIPTION_SIZE]);

#endif
