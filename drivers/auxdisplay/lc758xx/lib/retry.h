/* SPDX-License-Identifier: GPL-2.0-only */
/* Trying a transfer again at once, as a display starts or stops. In between, it heals later. */
#ifndef LC758XX_RETRY_H
#define LC758XX_RETRY_H

#include <linux/types.h>

bool lc758xx_wait_to_retry(int error, unsigned int *retries);

#endif
