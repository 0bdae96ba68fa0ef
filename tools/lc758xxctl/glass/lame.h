/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_LAME_H
#define LC758XXCTL_LAME_H

#include "glass/glass.h"

void glass_note_lame(const struct glass *glass);

#endif
