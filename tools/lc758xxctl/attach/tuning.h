/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_TUNING_H
#define LC758XXCTL_TUNING_H

#include "attach/attached.h"

#define TUNED_SIZE	16

int tuning_read(const struct attached *attached, char tuned[LC758XX_MAX_SETTINGS][TUNED_SIZE]);

#endif
