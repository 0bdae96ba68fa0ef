/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SIGHT_H
#define LC758XXCTL_SIGHT_H

#include "identify/suspects.h"

/*
 * The chances that a trial blinks: if nothing changes, if it depends on what nobody
 * knows, and if most pins change. Fewer pins, or a lamp, lie between the last two.
 */
#define STEADY	0.0
#define UNKNOWN	0.4
#define SURE	0.999

double chance_to_blink(const struct trial *trial, const struct suspect *suspect);
unsigned int ports_for_code(const struct suspect *suspect, unsigned int code);

#endif
