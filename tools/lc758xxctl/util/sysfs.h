/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_SYSFS_H
#define LC758XXCTL_SYSFS_H

#include <glob.h>
#include <sys/types.h>

#include "util/util.h"

/* An attribute holds a page at most, and no text of ours needs a larger one. */
#define ATTR_SIZE	4097

const char *sysfs_root(void);
void sysfs_hold(const char *dir);
void sysfs_release(void);
bool sysfs_has(const char *dir, const char *name);
ssize_t sysfs_read(const char *dir, const char *name, void *buf, size_t size);
bool sysfs_get(const char *dir, const char *name, char *value, size_t size);
bool sysfs_get_uint(const char *dir, const char *name, unsigned int *value);
int sysfs_write(const char *dir, const char *name, const void *buf, size_t size);
int sysfs_set(const char *dir, const char *name, const char *value);
void sysfs_find(const char *dir, const char *pattern, glob_t *found);
const char *sysfs_match(const char *dir, const glob_t *found, size_t index);

#endif
