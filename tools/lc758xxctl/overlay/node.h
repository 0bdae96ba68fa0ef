/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_NODE_H
#define LC758XXCTL_NODE_H

#include "glass/glass.h"
#include "layout/layout.h"
#include "options.h"

#define NUM_LINES	(OPT_DO - OPT_CE + 1)
#define MAX_LABEL	31

/* A GPIO line, which is not wired if its controller is "" */
struct line {
	char controller[MAX_LABEL + 1];
	unsigned int number;
};

/**
 * struct node - all that goes into an overlay
 * @layout: the chip's frames
 * @firmware: the name of their compiled file, or "" if they are the driver's own
 * @pinout: the chip, its duty and the use of its pins
 * @glass: the glass, empty if there is no file
 * @label: the display's name, or NULL
 * @bias: 2 or 3, or 0 for the default
 * @lines: by option, from OPT_CE
 * @spi_controller: its label, or NULL for the GPIO bus
 * @chip_select: on that controller
 * @spi_hz: the highest clock rate
 * @disable: the label of a node that is in the way, or NULL
 * @keycodes: from KD1
 * @num_keycodes: how many were given
 */
struct node {
	struct layout layout;
	char firmware[MAX_LABEL + sizeof(".bin")];
	struct pinout pinout;
	struct glass glass;
	const char *label;
	unsigned int bias;
	struct line lines[NUM_LINES];
	const char *spi_controller;
	unsigned int chip_select, spi_hz;
	const char *disable;
	unsigned int keycodes[LC758XX_NUM_KEYS];
	unsigned int num_keycodes;
};

int node_parse(struct node *node, const struct options *options);
int node_fit_glass(struct node *node, const struct options *options);

#endif
