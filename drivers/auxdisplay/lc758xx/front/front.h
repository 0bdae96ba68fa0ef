/* SPDX-License-Identifier: GPL-2.0-only */
/* The front ends. Each does nothing on a display without its feature, and is undone by devres. */
#ifndef LC758XX_FRONT_H
#define LC758XX_FRONT_H

#include "../core.h"

int lc758xx_chardev_register(struct lc758xx *lcd);
int lc758xx_sysfs_register(struct lc758xx *lcd);
int lc758xx_text_register(struct lc758xx *lcd);
int lc758xx_leds_register(struct lc758xx *lcd);
int lc758xx_keys_register(struct lc758xx *lcd);
int lc758xx_gpio_register(struct lc758xx *lcd);
int lc758xx_pwm_register(struct lc758xx *lcd);
int lc758xx_clk_register(struct lc758xx *lcd);

void lc758xx_debugfs_init(void);
void lc758xx_debugfs_exit(void);
int lc758xx_debugfs_register(struct lc758xx *lcd);

#endif
