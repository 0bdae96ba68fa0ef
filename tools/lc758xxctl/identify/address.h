/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_ADDRESS_H
#define LC758XXCTL_ADDRESS_H

#include "identify/owner.h"
#include "identify/suspects.h"

int find_address_and_length(struct suspects *suspects, struct owner *owner);

#endif
