/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XX_TRIAL_H
#define LC758XX_TRIAL_H

#include <linux/fs.h>

/* The file's private data is the display. */
extern const struct file_operations lc758xx_trial_fops;

#endif
