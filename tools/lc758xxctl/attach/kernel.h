/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_KERNEL_H
#define LC758XXCTL_KERNEL_H

#include <limits.h>

#include "board/tree.h"

int kernel_open(int *fd);
int kernel_attach(int fd, const struct tree *description, char path[NAME_MAX]);
int kernel_detach(const char *dir);

#endif
