/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XX_TEXT_SYSFS_H
#define LC758XX_TEXT_SYSFS_H

#include "text-field.h"

extern const struct attribute_group lc758xx_font_group;
void lc758xx_init_field_group(struct lc758xx_text_field *field, const char *name);

#endif
