// SPDX-License-Identifier: GPL-2.0-only
/* Text on digits, by the driver's own code */

#include <linux/bitmap.h>
#include <stdlib.h>
#include <string.h>

#include "display/described.h"
#include "text/text.h"

/* Whether the field has digits that the driver does not draw on */
bool digits_are_own(const struct text_field *field, const char *name)
{
	static struct lc758xx_cell ours[MAX_CELLS], drivers[MAX_CELLS];
	const struct display *display = field->display;
	unsigned int count = glass_cells(&display->glass, name, ours);
	static struct glass tree;

	if (!count)
		return false;
	if (!sysfs_has(display->dir, field->attribute))
		return true;
	if (!display->glass.path)
		return false;

	described_glass(&display->description, &tree);

	return glass_cells(&tree, name, drivers) != count ||
	       memcmp(ours, drivers, count * sizeof(*ours));
}

/* If the driver has that field, its alignment and fonts hold here too. */
void digits_use(struct text_field *field, const char *name)
{
	static struct lc758xx_cell cells[MAX_CELLS];
	static struct lc758xx_font font;
	char dir[PATH_MAX], align[16];

	font = lc758xx_default_font;
	sysfs_read(field->display->dir, "map_seg7", &font.map7, sizeof(font.map7));
	sysfs_read(field->display->dir, "map_seg14", &font.map14, sizeof(font.map14));
	compose(dir, sizeof(dir), "%s/%s", field->display->dir, field->folder);
	sysfs_get(dir, "align", align, sizeof(align));

	field->row.font = &font;
	field->row.align_right = !strcmp(align, "right");
	field->row.cells = cells;
	field->row.num_cells = glass_cells(&field->display->glass, name, cells);

	for (const struct lc758xx_cell *cell = cells; cell < cells + field->row.num_cells; cell++) {
		for (unsigned int i = 0; i < cell->num_bits; i++)
			segments_put(&field->area, cell->bits[i].d, true);
		for (unsigned int i = 0; i < LC758XX_COLON_BITS; i++)
			segments_put(&field->area, cell->colon[i], true);
		segments_put(&field->area, cell->dot, true);
	}
}

/* Returns what lc758xx_place() does. */
static int place(struct lc758xx_row *row, const char *message, unsigned long *picture)
{
	struct lc758xx_step *steps = grow(NULL, lc758xx_num_steps(row), sizeof(*steps));
	int ret = lc758xx_place(row, message, strlen(message), steps, picture);

	free(steps);

	return ret;
}

/* A pass goes once round. If only the driver knows the cells, as with ACPI, everything fits. */
int digits_window(struct text_field *field, const char *message, size_t pos, struct window *window)
{
	struct lc758xx_row *row = &field->row;
	DECLARE_BITMAP(picture, MAX_D) = {};
	size_t len = strlen(message);
	int ret;

	if (!row->num_cells)
		return 0;

	ret = pos ? LC758XX_SCROLLS : place(row, message, picture);
	if (ret < 0)
		return reject_number(message);

	if (ret == LC758XX_SCROLLS) {
		window->steps = 1;
		window->cuts_a_number = lc758xx_cuts_a_number(row, message, len, pos);
		window->next = lc758xx_draw_window(row, message, len, pos, picture);
	}
	for (unsigned int d = 1; d <= MAX_D; d++)
		segments_put(&window->lit, d, test_bit(d - 1, picture));

	return 0;
}
