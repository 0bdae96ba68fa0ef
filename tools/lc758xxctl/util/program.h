/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PROGRAM_H
#define LC758XXCTL_PROGRAM_H

#include <stdbool.h>

bool program_succeeds(char *const argv[]);

#endif
