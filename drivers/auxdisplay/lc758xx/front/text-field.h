/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XX_TEXT_FIELD_H
#define LC758XX_TEXT_FIELD_H

#include <linux/sysfs.h>

#include "../core.h"
#include "../pure/cells.h"

#define LC758XX_FIELD_ATTRS	4

/**
 * struct lc758xx_text_field - a row of cells with a message of its own
 * @lcd: the display, whose lock guards all of this
 * @row: its cells
 * @scroll_work: moves the window
 * @listener: starts @scroll_work again
 * @scroll_step_ms: the time between two windows, or 0
 * @message: NULL until there has been one
 * @len: its length
 * @scrolls: it does not fit
 * @start: where the window on the glass starts
 * @next: where the one after it does
 * @attrs: the field's own copies of the attributes, each with a way back to it
 * @attr_list: those attributes
 * @group: their folder
 */
struct lc758xx_text_field {
	struct lc758xx *lcd;
	struct lc758xx_row row;
	struct delayed_work scroll_work;
	struct notifier_block listener;
	unsigned int scroll_step_ms;
	char *message;
	size_t len;
	bool scrolls;
	size_t start;
	size_t next;
	struct dev_ext_attribute attrs[LC758XX_FIELD_ATTRS];
	struct attribute *attr_list[LC758XX_FIELD_ATTRS + 1];
	struct attribute_group group;
};

int lc758xx_start_field(struct lc758xx *lcd, struct lc758xx_text_field *field);

/* With the display locked. */
int lc758xx_show_message(struct lc758xx_text_field *field, const char *message, size_t len);
int lc758xx_set_scroll_step(struct lc758xx_text_field *field, unsigned int ms);

#endif
