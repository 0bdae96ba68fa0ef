/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_DISPLAY_H
#define LC758XXCTL_DISPLAY_H

#include <limits.h>

#include "glass.h"
#include "sysfs.h"

/**
 * struct display - an open display
 * @path: its device file, with links resolved
 * @dir: its folder in sysfs
 * @fd: the device file
 * @wiring: its chip, duty and pins
 * @glass: from the glass file if one was given, else from the device tree
 */
struct display {
	char path[PATH_MAX];
	char dir[PATH_MAX];
	int fd;
	struct wiring wiring;
	struct glass glass;
};

int display_open(struct display *display, const char *path, bool writable, const char *glass_path);
int display_claim(const struct display *display);
const struct matrix *display_matrix(struct display *display);

int display_read(const struct display *display, struct picture *picture);
int display_write(const struct display *display, const struct picture *picture);
int display_light_alone(const struct display *display, unsigned int d);
int display_change(const struct display *display, const struct picture *clear,
		   const struct picture *flip);
int display_draw(struct display *display, const struct image *image);
int display_set(const struct display *display, const char *name, const char *value);

#endif
