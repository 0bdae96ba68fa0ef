// SPDX-License-Identifier: GPL-2.0-only
/* Text on the digits of a glass file, drawn by the driver's own code */

#include <linux/bitmap.h>
#include <stdlib.h>
#include <string.h>

#include "display/devtree.h"
#include "text/text.h"

/* Whether the field has digits that the driver does not draw on */
bool text_has_own_digits(const struct text *text, const char *field)
{
	static struct lc758xx_cell ours[MAX_CELLS], drivers[MAX_CELLS];
	const struct display *display = text->display;
	unsigned int count = glass_cells(&display->glass, field, ours);
	static struct glass tree;

	if (!count)
		return false;
	if (!sysfs_has(display->dir, text->attribute))
		return true;
	if (!display->glass.path)
		return false;

	devtree_read_glass(display->dir, &tree);

	return glass_cells(&tree, field, drivers) != count ||
	       memcmp(ours, drivers, count * sizeof(*ours));
}

/* If the driver has that field in @dir, its alignment and fonts hold here too. */
void text_use_digits(struct text *text, const char *field, const char *dir)
{
	static struct lc758xx_cell cells[MAX_CELLS];
	static struct lc758xx_font font;
	char align[16];

	font = lc758xx_default_font;
	sysfs_read(text->display->dir, "map_seg7", &font.map7, sizeof(font.map7));
	sysfs_read(text->display->dir, "map_seg14", &font.map14, sizeof(font.map14));
	sysfs_get(dir, "align", align, sizeof(align));

	text->row.font = &font;
	text->row.align_right = !strcmp(align, "right");
	text->row.cells = cells;
	text->row.num_cells = glass_cells(&text->display->glass, field, cells);
}

static int show(const struct text *text, const unsigned long *picture)
{
	struct segments all = {}, lit = {};
	int ret;

	for (unsigned int n = 0; n < text->row.num_cells; n++) {
		const struct lc758xx_cell *cell = &text->row.cells[n];

		for (unsigned int i = 0; i < cell->num_bits; i++)
			segments_put(&all, cell->bits[i].d, true);
		segments_put(&all, cell->dot, true);
		segments_put(&all, cell->colon, true);
	}

	for (unsigned int d = 1; d <= MAX_D; d++)
		segments_put(&lit, d, test_bit(d - 1, picture));

	ret = display_stop_message(text->display, text->attribute);
	if (ret)
		return ret;

	return display_change(text->display, &all, &lit);
}

/* A pass goes once round, and ends with the window with which it began. */
int text_draw_digits(struct text *text)
{
	size_t len = strlen(text->message), next;
	DECLARE_BITMAP(picture, MAX_D) = {};
	int ret = LC758XX_SCROLLS;

	if (!text->pos) {
		struct lc758xx_step *steps =
			grow(NULL, lc758xx_num_steps(&text->row), sizeof(*steps));

		ret = lc758xx_place(&text->row, text->message, len, steps, picture);
		free(steps);
	}
	if (ret < 0)
		return reject_number(text->message);

	text->steps = ret == LC758XX_SCROLLS;
	if (text->steps) {
		next = lc758xx_draw_window(&text->row, text->message, len, text->pos % len,
					   picture);
		if (text->pos == len)
			text->pos = 0;
		else
			text->pos = next ? next : len;
	}

	return show(text, picture);
}
