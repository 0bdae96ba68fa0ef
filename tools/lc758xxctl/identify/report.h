/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_REPORT_H
#define LC758XXCTL_REPORT_H

#include "identify/search.h"

void report_layout(const struct search *search, const char *others);

#endif
