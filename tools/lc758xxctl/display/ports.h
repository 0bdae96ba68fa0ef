/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PORTS_H
#define LC758XXCTL_PORTS_H

#include "display/display.h"

const char *port_name(const struct display *display, unsigned int port);
unsigned int port_find(const struct display *display, const char *name);
int ports_change(const struct display *display, unsigned int clear, unsigned int flip);

#endif
