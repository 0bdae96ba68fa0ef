/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SPELLING_H
#define LC758XXCTL_SPELLING_H

#define MAX_TEXT	1024
#define MESSAGE_SIZE	(2 * MAX_TEXT + 1)
#define UTF8_DEGREE	"\xc2\xb0"

/* A message is printable ASCII, and UTF8_DEGREE. */
int transliterate(const char *typed, char message[MESSAGE_SIZE]);

#endif
