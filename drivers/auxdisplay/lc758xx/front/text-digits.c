// SPDX-License-Identifier: GPL-2.0-only
/* From a digits node to a row of character cells. */

#include <linux/property.h>
#include <linux/sort.h>

#include "text-digits.h"

#define LC758XX_MORE_LISTS	(LC758XX_MAX_LISTS - 1)

static bool has_bit(const struct lc758xx_cell *cell, u32 d)
{
	for (unsigned int i = 0; i < cell->num_bits; i++)
		if (cell->bits[i].d == d)
			return true;

	return false;
}

/* The strokes of a cell may share a bit. */
static int add_bit(struct lc758xx *lcd, struct fwnode_handle *node, struct lc758xx_cell *cell,
		   u32 d, u16 strokes)
{
	int ret;

	if (!has_bit(cell, d)) {
		ret = lc758xx_claim_segment(lcd, node, d);
		if (ret)
			return ret;
	}

	if (!lc758xx_cell_add(cell, d, strokes))
		return dev_err_probe(lcd->dev, -EINVAL, "%pfwP: has more than %d bits\n", node,
				     LC758XX_MAX_CELL_BITS);

	return 0;
}

/* The property is lists of one D number for each stroke. */
static int read_lists(struct lc758xx *lcd, struct fwnode_handle *node, const char *name,
		      unsigned int count, struct lc758xx_cell *cell)
{
	u32 d[LC758XX_MORE_LISTS * LC758XX_STROKES];
	int ret;

	ret = fwnode_property_read_u32_array(node, name, d, count);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < count; i++) {
		u16 strokes = cell->narrow ? lc758xx_narrow_stroke(i % LC758XX_NARROW_STROKES) :
					     BIT(i % LC758XX_STROKES);

		if (!d[i])
			continue;

		ret = add_bit(lcd, node, cell, d[i], strokes);
		if (ret)
			return ret;
	}

	return 0;
}

static int read_strokes(struct lc758xx *lcd, struct fwnode_handle *node, struct lc758xx_cell *cell)
{
	unsigned int count = lc758xx_count_numbers(node, "segments");
	unsigned int more = lc758xx_count_numbers(node, "more-segments");
	int ret;

	cell->narrow = count == LC758XX_NARROW_STROKES;
	if (count != LC758XX_STROKES && !cell->narrow)
		return dev_err_probe(lcd->dev, -EINVAL,
				     "%pfwP: segments: must be 7 or 14 numbers\n", node);

	ret = read_lists(lcd, node, "segments", count, cell);
	if (ret || !fwnode_property_present(node, "more-segments"))
		return ret;

	if (!more || more % count || more > LC758XX_MORE_LISTS * count)
		return dev_err_probe(lcd->dev, -EINVAL,
				     "%pfwP: more-segments: must be 1 to %d times as long as segments\n",
				     node, LC758XX_MORE_LISTS);

	return read_lists(lcd, node, "more-segments", more, cell);
}

static int read_dot(struct lc758xx *lcd, struct fwnode_handle *node, struct lc758xx_cell *cell)
{
	u32 d = 0;
	int ret;

	ret = lc758xx_read_number(lcd->dev, node, "dot", &d);
	if (ret || !d)
		return ret;

	cell->dot = d;

	return lc758xx_claim_segment(lcd, node, d);
}

/* One of a colon's two bits may be the dot's. */
static int read_colon(struct lc758xx *lcd, struct fwnode_handle *node, struct lc758xx_cell *cell)
{
	unsigned int count = lc758xx_count_numbers(node, "colon");
	u32 d[LC758XX_COLON_BITS] = {};
	int ret;

	if (!fwnode_property_present(node, "colon"))
		return 0;
	if (!count || count > ARRAY_SIZE(d) ||
	    fwnode_property_read_u32_array(node, "colon", d, count) || (d[1] && !d[0]))
		return dev_err_probe(lcd->dev, -EINVAL, "%pfwP: colon: must be one number or two\n",
				     node);

	for (unsigned int i = 0; i < count; i++) {
		cell->colon[i] = d[i];
		if (!d[i] || (d[i] == cell->dot && d[1] && d[0] != d[1]))
			continue;

		ret = lc758xx_claim_segment(lcd, node, d[i]);
		if (ret)
			return ret;
	}

	return 0;
}

static int add_cell(struct lc758xx *lcd, struct fwnode_handle *node, struct lc758xx_row *row)
{
	struct lc758xx_cell *cell = &row->cells[row->num_cells++];
	int ret;

	if (!fwnode_property_present(node, "reg"))
		return dev_err_probe(lcd->dev, -EINVAL, "%pfwP: reg: is missing\n", node);

	ret = lc758xx_read_number(lcd->dev, node, "reg", &cell->reg);
	if (ret)
		return ret;

	for (const struct lc758xx_cell *other = row->cells; other < cell; other++)
		if (other->reg == cell->reg)
			return dev_err_probe(lcd->dev, -EINVAL,
					     "%pfwP: reg: another digit has %u\n", node, cell->reg);

	ret = read_strokes(lcd, node, cell);
	if (ret)
		return ret;

	ret = read_dot(lcd, node, cell);
	if (ret)
		return ret;

	return read_colon(lcd, node, cell);
}

/* No two have the same reg. */
static int compare_cells(const void *a, const void *b)
{
	const struct lc758xx_cell *left = a, *right = b;

	return left->reg < right->reg ? -1 : 1;
}

/**
 * lc758xx_read_digits() - read a field's cells and claim their D bits
 * @lcd: the display
 * @digits: the field's node
 * @row: without cells; gets them from left to right, in memory that devres frees
 *
 * Return: 0, also where there are none, or an error that the log explains.
 */
int lc758xx_read_digits(struct lc758xx *lcd, struct fwnode_handle *digits, struct lc758xx_row *row)
{
	unsigned int count = 0;
	int ret;

	lc758xx_for_each_child_of(digits)
		count++;

	row->cells = devm_kcalloc(lcd->dev, count, sizeof(*row->cells), GFP_KERNEL);
	if (!row->cells)
		return -ENOMEM;

	lc758xx_for_each_child_of(digits) {
		/* An overlay has added one since they were counted. */
		if (row->num_cells == count)
			return -EAGAIN;

		ret = add_cell(lcd, child, row);
		if (ret)
			return ret;
	}
	sort(row->cells, row->num_cells, sizeof(*row->cells), compare_cells, NULL);

	return 0;
}
