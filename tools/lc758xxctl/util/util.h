/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_UTIL_H
#define LC758XXCTL_UTIL_H

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/types.h>
#include <stdio.h>

#define __printf(a, b)	__attribute__((__format__(printf, a, b)))

/*
 * A function that can fail says why on standard error, and returns one of
 * these. Its callers pass that on until it becomes the exit status.
 */
enum status {
	STATUS_OK,
	STATUS_SYSTEM,		/* the display or a file could not be used */
	STATUS_INPUT,		/* a bad argument, answer, glass file or image */
	STATUS_MISMATCH,	/* check: a step failed; identify: nothing answers */
	STATUS_UNFINISHED,	/* check or identify: stopped before the end */
};

struct buffer {
	char *data;		/* allocated, with a NUL after its last byte */
	size_t size;
};

__printf(4, 5) int tell(enum status status, const char *path, unsigned int line, const char *fmt,
			...);

#define note(...)			tell(STATUS_OK, NULL, 0, __VA_ARGS__)
#define fail(...)			tell(STATUS_SYSTEM, NULL, 0, __VA_ARGS__)
#define reject(...)			tell(STATUS_INPUT, NULL, 0, __VA_ARGS__)
#define reject_at(path, line, ...)	tell(STATUS_INPUT, path, line, __VA_ARGS__)
#define note_about(subject, ...)	tell(STATUS_OK, subject, 0, __VA_ARGS__)
#define fail_about(subject, ...)	tell(STATUS_SYSTEM, subject, 0, __VA_ARGS__)
#define reject_about(subject, ...)	tell(STATUS_INPUT, subject, 0, __VA_ARGS__)

void tell_about(const char *path);
void tell_with(const char *text);
void tell_nothing(bool on);
const char *dashed(const char *option);

int flush_output(void);

__printf(3, 4) void compose(char *buf, size_t size, const char *fmt, ...);
__printf(3, 4) void append(char *buf, size_t size, const char *fmt, ...);
void append_word(char *buf, size_t size, const char *word);

bool scan_word(const char **s, const char *word);
bool scan_uint(const char **s, unsigned int *value);
bool parse_uint(const char *s, unsigned int *value);
u32 hash_of(const char *s);

void *zalloc(size_t size);
char *copy_of(const char *s);
void *grow(void *array, size_t count, size_t size);
FILE *buffer_open(struct buffer *buf);
void buffer_close(FILE *file);
int read_input(const char *path, size_t limit, struct buffer *buf);
const char *input_name(const char *path);

#endif
