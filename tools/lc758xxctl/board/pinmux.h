/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_PINMUX_H
#define LC758XXCTL_PINMUX_H

#include "board/gpiochip.h"

/**
 * struct pin - what the running kernel's pin controllers say of a GPIO line
 * @is_known: one of them has pins of that line's controller, and we may ask it
 * @exists: it has a pin for this line
 * @owner: the device that has the pin, or ""
 */
struct pin {
	bool is_known, exists;
	char owner[64];
};

struct pin pinmux_ask(const struct gpiochip *chip, unsigned int offset);

#endif
