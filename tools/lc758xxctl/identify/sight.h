/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SIGHT_H
#define LC758XXCTL_SIGHT_H

#include "identify/suspects.h"

/* The chances that a trial blinks: if nothing changes, and if most pins do */
#define STEADY	0.0
#define SURE	0.999

double chance_to_blink(const struct trial *trial, const struct suspect *suspect);
unsigned int ports_for_code(const struct suspect *suspect, unsigned int code);

#endif
