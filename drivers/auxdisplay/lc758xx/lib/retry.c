// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/errno.h>

#include "retry.h"

/* Each wait is twice the one before, so the last try comes after 140 ms. */
#define LC758XX_RETRIES		3
#define LC758XX_FIRST_RETRY_MS	20

/* The controller is absent, or has said no. Any other error may come from one bad transfer. */
static bool is_final(int error)
{
	return error == -ENODEV || error == -EPROBE_DEFER || error == -EBUSY || error == -EINVAL;
}

/**
 * lc758xx_wait_to_retry() - sleep until the next try, if there is to be one
 * @error: the result of the last try
 * @retries: counts the tries after the first; the caller starts it at 0
 *
 * Return: true if the caller is to try again.
 */
bool lc758xx_wait_to_retry(int error, unsigned int *retries)
{
	if (!error || is_final(error) || *retries == LC758XX_RETRIES)
		return false;

	msleep(LC758XX_FIRST_RETRY_MS << *retries);
	++*retries;

	return true;
}
