// SPDX-License-Identifier: GPL-2.0-only
/* From the digits node to a row of character cells. */

#include <linux/property.h>
#include <linux/sort.h>

#include "cells.h"
#include "core.h"

static int read_strokes(struct lc758xx *lcd, struct fwnode_handle *node, struct lc758xx_cell *cell)
{
	int count = fwnode_property_count_u8(node, "segments");
	u32 d[LC758XX_STROKES];
	int ret;

	if (count != sizeof(d) && count != sizeof(d) / 2)
		return dev_err_probe(lcd->dev, -EINVAL,
				     "%pfwP: segments: must be 7 or 14 numbers\n", node);

	cell->num_strokes = count / sizeof(d[0]);
	ret = fwnode_property_read_u32_array(node, "segments", d, cell->num_strokes);

	for (unsigned int i = 0; !ret && i < cell->num_strokes; i++) {
		unsigned int first = 0;

		/* The strokes of one cell may share a bit. */
		while (d[first] != d[i])
			first++;
		if (d[i] && first == i)
			ret = lc758xx_claim_segment(lcd, node, d[i]);
		cell->strokes[i] = d[i];
	}

	return ret;
}

static int read_mark(struct lc758xx *lcd, struct fwnode_handle *node, const char *name, u16 *mark)
{
	u32 d = 0;
	int ret;

	ret = lc758xx_read_number(lcd->dev, node, name, &d);
	if (ret || !d)
		return ret;

	*mark = d;

	return lc758xx_claim_segment(lcd, node, d);
}

static int add_cell(struct lc758xx *lcd, struct fwnode_handle *node, struct lc758xx_row *row)
{
	struct lc758xx_cell *cell = &row->cells[row->num_cells++];
	int ret;

	ret = lc758xx_read_reg(lcd->dev, node, &cell->reg);
	if (ret)
		return ret;

	for (const struct lc758xx_cell *other = row->cells; other < cell; other++)
		if (other->reg == cell->reg)
			return dev_err_probe(lcd->dev, -EINVAL,
					     "%pfwP: reg: another digit has %u\n", node, cell->reg);

	return read_strokes(lcd, node, cell) ?:
	       read_mark(lcd, node, "dot", &cell->dot) ?:
	       read_mark(lcd, node, "colon", &cell->colon);
}

static int compare_cells(const void *a, const void *b)
{
	const struct lc758xx_cell *left = a, *right = b;

	return left->reg < right->reg ? -1 : left->reg > right->reg;
}

/**
 * lc758xx_read_digits() - read a display's cells and claim their D bits
 * @lcd: the display
 * @row: without cells; gets them from left to right, in memory that devres frees
 *
 * Return: 0, also where there are none, or an error that the log explains.
 */
int lc758xx_read_digits(struct lc758xx *lcd, struct lc758xx_row *row)
{
	struct fwnode_handle *digits = lc758xx_get_child(lcd->dev, "digits");
	struct fwnode_handle *node;
	unsigned int count = 0;
	int ret;

	if (IS_ERR_OR_NULL(digits))
		return PTR_ERR_OR_ZERO(digits);

	fwnode_for_each_available_child_node(digits, node)
		count++;

	row->cells = devm_kcalloc(lcd->dev, count, sizeof(*row->cells), GFP_KERNEL);
	if (!row->cells)
		return -ENOMEM;

	fwnode_for_each_available_child_node(digits, node) {
		ret = row->num_cells < count ? add_cell(lcd, node, row) : -EAGAIN;
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}
	sort(row->cells, row->num_cells, sizeof(*row->cells), compare_cells, NULL);

	return 0;
}
