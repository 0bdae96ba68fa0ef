/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_COMMANDS_H
#define LC758XXCTL_COMMANDS_H

#include "display/display.h"
#include "options.h"

/* The options' args are the words after the command. See main.c for whose display is open. */
int cmd_info(struct display *display, const struct options *options);
int cmd_show(struct display *display, const struct options *options);
int cmd_on(struct display *display, const struct options *options);
int cmd_off(struct display *display, const struct options *options);
int cmd_toggle(struct display *display, const struct options *options);
int cmd_clear(struct display *display, const struct options *options);
int cmd_fill(struct display *display, const struct options *options);
int cmd_keys(struct display *display, const struct options *options);
int cmd_text(struct display *display, const struct options *options);
int cmd_image(struct display *display, const struct options *options);
int cmd_walk(struct display *display, const struct options *options);
int cmd_map(struct display *display, const struct options *options);
int cmd_import(struct display *display, const struct options *options);
int cmd_attach(struct display *display, const struct options *options);
int cmd_restore(struct display *display, const struct options *options);
int cmd_detach(struct display *display, const struct options *options);
int cmd_udev(struct display *display, const struct options *options);
int cmd_overlay(struct display *display, const struct options *options);
int cmd_layout(struct display *display, const struct options *options);
int cmd_identify(struct display *display, const struct options *options);
int cmd_check(struct display *display, const struct options *options);

#endif
