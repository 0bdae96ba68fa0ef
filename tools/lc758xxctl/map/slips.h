/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SLIPS_H
#define LC758XXCTL_SLIPS_H

#include "terminal/terminal.h"

/* How sure it is that an answer means what it says */
enum doubt {
	DOUBT_NONE,
	DOUBT_SOME,	/* a legend such as 3D, or a stroke typed in capitals */
	DOUBT_SLIP,	/* an icon only if the user insists */
};

enum doubt answer_doubt(const char *typed);

#endif
