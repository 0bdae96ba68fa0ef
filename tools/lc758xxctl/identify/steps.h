/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_STEPS_H
#define LC758XXCTL_STEPS_H

#include "identify/checks.h"

int identify(struct suspects *suspects, const struct wishes *wishes, struct owner *owner,
	     const struct layout **found);

#endif
