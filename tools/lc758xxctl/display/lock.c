// SPDX-License-Identifier: GPL-2.0-only
/*
 * Locks between processes of the tool, which lapse unless they are renewed
 *
 * They are the kernel's locks on ranges of the device file, so a process that is killed
 * leaves none behind. Each lock has a stretch of the file with a byte for every
 * millisecond since the boot, and a process locks the bytes from now until a little
 * later. So a process that is stopped, as by Ctrl-Z, is soon in nobody's way.
 */

#include <errno.h>
#include <time.h>

#include "display/lock.h"

#define STRETCH	BIT_ULL(40)

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static struct flock range_of(unsigned int number, short type, long long from_ms, long long ms)
{
	return (struct flock){
		.l_type = type,
		.l_whence = SEEK_SET,
		.l_start = number * STRETCH + from_ms,
		.l_len = ms,
	};
}

/* Also renews. False only if another process is in the way: a kernel may have no file locks. */
bool lock_get(int fd, unsigned int number, short type, long long ms)
{
	struct flock range = range_of(number, type, now_ms(), ms);

	return !fcntl(fd, F_SETLK, &range) || errno != EAGAIN;
}

void lock_drop(int fd, unsigned int number)
{
	struct flock range = range_of(number, F_UNLCK, 0, STRETCH);

	fcntl(fd, F_SETLK, &range);
}

static bool meets_another(int fd, struct flock range)
{
	return !fcntl(fd, F_GETLK, &range) && range.l_type != F_UNLCK;
}

/* Whether lock_get() would fail */
bool lock_is_barred(int fd, unsigned int number, short type)
{
	return meets_another(fd, range_of(number, type, now_ms(), LOCK_MS));
}

/* Whether another process has got the lock and not dropped it, though it may have lapsed */
bool lock_has_holder(int fd, unsigned int number)
{
	return meets_another(fd, range_of(number, F_WRLCK, 0, STRETCH));
}
