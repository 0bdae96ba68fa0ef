/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a display's node, with one log line for each fault. */
#ifndef LC758XX_PROPERTIES_H
#define LC758XX_PROPERTIES_H

#include <linux/gpio/consumer.h>
#include <linux/types.h>

struct device;
struct fwnode_handle;

bool lc758xx_is_given(struct device *dev, const char *name);
unsigned int lc758xx_count_numbers(struct fwnode_handle *node, const char *name);
int lc758xx_read_number(struct device *dev, struct fwnode_handle *node, const char *name,
			u32 *value);
int lc758xx_read_range(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int lc758xx_read_choice(struct device *dev, const char *name, unsigned long choices, u8 *value);
int lc758xx_read_list(struct device *dev, const char *name, u32 max, u32 *values,
		      unsigned int max_count);
int lc758xx_get_line(struct device *dev, const char *name, enum gpiod_flags flags, bool required,
		     struct gpio_desc **line);

#endif
