/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_GPIOCHIP_H
#define LC758XXCTL_GPIOCHIP_H

#include <linux/gpio.h>

#include "board/tree.h"

/**
 * struct gpiochip - a GPIO controller of the running kernel
 * @next: the next of all, or NULL
 * @name: such as "gpiochip1"
 * @word: its label as one line of a text file can hold it
 * @device: the name of the device that it belongs to
 * @node: its node in the running tree, which several banks may share; or NULL
 * @is_ports: it is the ports of a display
 * @info: its label and its number of lines; empty if we may not ask it
 */
struct gpiochip {
	const struct gpiochip *next;
	char name[GPIO_MAX_NAME_SIZE];
	char word[GPIO_MAX_NAME_SIZE];
	char device[64];
	const struct tree_node *node;
	bool is_ports;
	struct gpiochip_info info;
};

const struct gpiochip *gpiochips(const struct tree *tree);
const struct gpiochip *gpiochip_of(const struct tree *tree, const struct tree_node *node);
const struct gpiochip *gpiochip_twin(const struct tree *tree, const struct gpiochip *chip);
void gpiochip_list(const struct tree *tree, char *buf, size_t size);
struct gpio_v2_line_info gpiochip_ask(const struct gpiochip *chip, unsigned int offset);

#endif
