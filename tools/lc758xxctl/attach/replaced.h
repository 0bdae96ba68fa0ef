/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_REPLACED_H
#define LC758XXCTL_REPLACED_H

#include "attach/attached.h"

int replaced_find(const struct attached **replaced, const struct tree *board,
		  const struct options *options);

#endif
