/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_DISPLAY_H
#define LC758XXCTL_DISPLAY_H

#include <limits.h>

#include "board/tree.h"
#include "glass/glass.h"
#include "layout/layout.h"
#include "util/sysfs.h"

#define FIELD_MESSAGES	"digits-*/message"
#define KEPT_FOLDER	"/etc/lc758xx"

/**
 * struct display - an open display
 * @path: its device file, with links resolved
 * @dir: its folder in sysfs, which is held so that it never leads to another display
 * @fd: the device file
 * @description: its node, from the device tree or as it was attached
 * @layout: the frames that the driver uses for it
 * @pinout: its chip, duty and pins
 * @glass: from the glass file if one was given, else from @description
 */
struct display {
	char path[PATH_MAX];
	char dir[PATH_MAX];
	int fd;
	struct tree description;
	struct layout layout;
	struct pinout pinout;
	struct glass glass;
};

extern const char dark_glass_causes[];

bool display_find(struct display *display, const char *path);
int display_open(struct display *display, const char *path, bool writable, const char *glass_path);
void display_close(struct display *display);
bool display_neighbour_has(const struct display *display, u16 address);
int display_check(const struct display *display);
int display_claim(const struct display *display);
bool display_is_claimed(const struct display *display);
int fail_as_claimed(const struct display *display);
const struct dots *display_dots(struct display *display);

bool display_bus_is_failing(void);
int display_read(const struct display *display, struct segments *picture);
int display_write(const struct display *display, const struct segments *picture);
int display_light_alone(const struct display *display, unsigned int d);
int display_change(const struct display *display, const struct segments *clear,
		   const struct segments *flip);
int reject_number(const char *message);
int display_store(const struct display *display, const char *name, const void *buf, size_t size);
int display_set(const struct display *display, const char *name, const char *value);
int display_stop_message(const struct display *display, const char *name);

#endif
