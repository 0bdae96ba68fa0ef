/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_NODE_H
#define LC758XXCTL_NODE_H

#include "board/tree.h"
#include "glass/glass.h"
#include "layout/layout.h"
#include "options.h"

/* Of a display, and of its layout file */
#define MAX_OWN_NAME	31

/**
 * struct node - all that is known of a display, but for its wiring
 * @layout: the chip's frames
 * @firmware: the name of their compiled file, or "" if they are the driver's own
 * @pinout: the chip, its duty and the use of its pins
 * @glass: the glass, empty if there is no file
 * @label: the display's name, or NULL
 * @bias: 2 or 3, or 0 for the default
 * @retains: the glass stays on at a halt
 * @keycodes: from KD1
 * @num_keycodes: how many were given
 */
struct node {
	struct layout layout;
	char firmware[MAX_OWN_NAME + sizeof(".bin")];
	struct pinout pinout;
	struct glass glass;
	const char *label;
	unsigned int bias;
	bool retains;
	unsigned int keycodes[LC758XX_NUM_KEYS];
	unsigned int num_keycodes;
};

/* node.c */
bool is_own_name(const char *s, size_t len, const char *others);
const char *chip_lacks(const struct lc758xx_chip *chip, enum option_id id);
int node_choose_chip(struct node *node, const struct options *options);
int node_parse(struct node *node, const struct options *options);

/* fit.c */
int node_fit_glass(struct node *node, const struct options *options);

/* notes.c */
void node_note_surprises(const struct node *node, const struct options *options);

/* properties.c */
int node_describe(const struct node *node, struct tree *description);

#endif
