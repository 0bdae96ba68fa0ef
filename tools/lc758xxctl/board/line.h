/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_LINE_H
#define LC758XXCTL_LINE_H

#include "board/gpiochip.h"

#define MAX_LABEL	63
#define MAX_LINE_CELLS	3
#define BANK_LINES	32

/* Rockchip divides a bank into the groups A to D. */
#define GROUP_LINES	8

/* GPIO 0 to 27 are on the header of every Raspberry Pi that has 40 pins. */
#define PI_HEADER_LINES	28

/* Allwinner's banks from L on are those of a second controller. */
#define FIRST_R_BANK	('L' - 'A')

/**
 * struct target - a node of the board that an overlay refers to
 * @label: its label, or "" if it has none or there is no such node
 * @node: the node, or NULL without a tree
 */
struct target {
	char label[MAX_LABEL + 1];
	const struct tree_node *node;
};

/**
 * struct line - a GPIO line, as a device tree has it and as the running kernel does
 * @controller: its controller's node
 * @cells: the cells before the flags
 * @count: their number; 0 if the line is not wired, or we cannot tell them
 * @chip: its controller in the running kernel; NULL if we cannot tell
 * @offset: its number there, which gpio-line-names and gpioinfo go by
 */
struct line {
	struct target controller;
	unsigned int cells[MAX_LINE_CELLS], count;
	const struct gpiochip *chip;
	unsigned int offset;
};

void target_set(struct target *target, const struct tree *tree, const struct tree_node *node);
int target_find(struct target *target, const struct tree *tree, const char *option,
		const char *name, bool (*wanted)(const struct tree_node *node), const char *kind);
bool target_equal(const struct target *a, const struct target *b);

bool is_gpio_controller(const struct tree_node *node);
bool is_allwinner(const struct tree_node *node);
bool is_allwinner_r(const struct tree_node *node);
bool is_raspberry_pi(const struct tree_node *node);
bool is_raspberry_pi_label(const char *label);
const struct tree_node *rockchip_bank(const struct tree *tree, unsigned int bank);

bool line_equal(const struct line *a, const struct line *b);
int line_complete(struct line *line, const struct tree *tree, const char *option);
bool line_is_unconfirmed(const struct line *line);
void line_name(const struct line *line, char *name, size_t size);
bool line_second_name(const struct line *line, char *name, size_t size);
bool line_path_is_gone(const struct tree *board, const char *name);

#endif
