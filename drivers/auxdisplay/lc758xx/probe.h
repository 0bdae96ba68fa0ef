/* SPDX-License-Identifier: GPL-2.0-only */
/* The core's part in a display's start and end. Front ends have no use for it. */
#ifndef LC758XX_PROBE_H
#define LC758XX_PROBE_H

#include <linux/pm.h>

#include "core.h"

/* firmware.c */
int lc758xx_load_firmware(struct lc758xx *lcd);

/* configure.c */
int lc758xx_configure(struct lc758xx *lcd);

/* power.c */
int lc758xx_get_power(struct lc758xx *lcd);
int lc758xx_power_on(struct lc758xx *lcd);
void lc758xx_shutdown(struct device *dev);
extern const struct dev_pm_ops lc758xx_pm_ops;

#endif
