/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SELECT_H
#define LC758XXCTL_SELECT_H

#include "glass/glass.h"

#define DESCRIPTION_SIZE	(NAME_SIZE + 32)

bool select_is_number(const char *arg);
int select_argument(const struct pinout *pinout, const struct glass *glass, const char *arg,
		    struct segments *set);
int select_segments(const struct pinout *pinout, const struct glass *glass, char **args,
		    struct segments *set);
void select_range(const struct pinout *pinout, unsigned int first, unsigned int last,
		  struct segments *set);
void select_note_other_uses(const struct pinout *pinout);
void segment_describe(const struct pinout *pinout, const struct glass *glass, unsigned int d,
		      char text[DESCRIPTION_SIZE]);

#endif
