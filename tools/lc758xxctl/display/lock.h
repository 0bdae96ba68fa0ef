/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_LOCK_H
#define LC758XXCTL_LOCK_H

#include <fcntl.h>

#include "util/util.h"

/* How long a lock lasts unless it is renewed, and a time that no process will outlive */
#define LOCK_MS		1000
#define LOCK_FOR_GOOD	BIT_ULL(39)

/* How often a process that waits for a lock tries to get it */
#define LOCK_POLL_MS	1

/* The locks' numbers, of which there are 2^22 */
enum { LOCK_CHANGE, LOCK_TAKEOVER, LOCK_FIRST_TURN };

long long now_ms(void);

/* @type is F_RDLCK for a shared lock, and F_WRLCK for an exclusive one. */
bool lock_get(int fd, unsigned int number, short type, long long ms);
void lock_drop(int fd, unsigned int number);
bool lock_is_barred(int fd, unsigned int number, short type);
bool lock_has_holder(int fd, unsigned int number);

#endif
