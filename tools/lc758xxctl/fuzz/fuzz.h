/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_FUZZ_H
#define LC758XXCTL_FUZZ_H

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "util/util.h"

/* Each harness defines this, which libFuzzer calls with every input. */
int fuzz_one(const unsigned char *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

/* The input as read_input() would give it, in a block of just its size */
static inline struct buffer fuzz_buffer(const unsigned char *data, size_t size)
{
	struct buffer buf = { .data = zalloc(size + 1), .size = size };

	memcpy(buf.data, data, size);
	return buf;
}

#endif
