/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_REPORT_H
#define LC758XXCTL_REPORT_H

#include "identify/checks.h"
#include "identify/survey.h"

void report_layout(const struct checks *checks, const struct suspects *suspects,
		   unsigned int questions);
void report_survey(const struct survey *survey, const struct checks *checks,
		   unsigned int questions);

#endif
