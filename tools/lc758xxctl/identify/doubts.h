/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_DOUBTS_H
#define LC758XXCTL_DOUBTS_H

#include "layout/layout.h"

#define DOUBT_SIZE	1024

bool doubt_write(const struct layout *known, unsigned int n, char text[DOUBT_SIZE]);

#endif
