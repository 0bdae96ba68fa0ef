// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text: a field for each digits node.
 *
 * The linedisp module cannot serve: its header is private to the kernel's tree,
 * and it has one kind of cell to a display and no marks between them.
 */

#include <linux/property.h>
#include <linux/string.h>

#include "front.h"
#include "text-digits.h"
#include "text-sysfs.h"

#define LC758XX_MAIN_FIELD	"digits"

static int add_font(struct lc758xx *lcd)
{
	if (lcd->font)
		return 0;

	lcd->font = devm_kmemdup(lcd->dev, &lc758xx_default_font, sizeof(*lcd->font), GFP_KERNEL);
	if (!lcd->font)
		return -ENOMEM;

	return lc758xx_add_group(lcd, &lc758xx_font_group);
}

/* The main field's attributes are in the display's own folder, so there is room for only one. */
static int add_field(struct lc758xx *lcd, struct fwnode_handle *node, bool is_main, bool *has_main)
{
	struct lc758xx_text_field *field = devm_kzalloc(lcd->dev, sizeof(*field), GFP_KERNEL);
	const char *name = devm_kstrdup(lcd->dev, fwnode_get_name(node), GFP_KERNEL);
	int ret;

	if (!field || !name)
		return -ENOMEM;

	ret = lc758xx_read_digits(lcd, node, &field->row);
	if (ret || !field->row.num_cells)
		return ret;

	if (is_main && *has_main)
		return dev_err_probe(lcd->dev, -EINVAL,
				     "%pfwP: is a second main field; name it digits-NAME\n", node);
	if (is_main)
		*has_main = true;

	ret = add_font(lcd);
	if (ret)
		return ret;

	ret = lc758xx_start_field(lcd, field);
	if (ret)
		return ret;

	lc758xx_init_field_group(field, is_main ? NULL : name);

	return lc758xx_add_group(lcd, &field->group);
}

int lc758xx_text_register(struct lc758xx *lcd)
{
	bool has_main = false;
	int ret;

	lc758xx_for_each_child_of(dev_fwnode(lcd->dev)) {
		const char *name = fwnode_get_name(child);
		size_t len = str_has_prefix(name, LC758XX_MAIN_FIELD);

		if (!len || (name[len] && name[len] != '@' && name[len] != '-'))
			continue;

		ret = add_field(lcd, child, name[len] != '-', &has_main);
		if (ret)
			return ret;
	}

	return 0;
}
