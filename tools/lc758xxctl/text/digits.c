// SPDX-License-Identifier: GPL-2.0-only
/* Text on the digits of a glass file, drawn by the driver's own code */

#include <linux/bitmap.h>
#include <stdlib.h>
#include <string.h>

#include "display/described.h"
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

	described_glass(&display->description, &tree);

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

	for (const struct lc758xx_cell *cell = cells; cell < cells + text->row.num_cells; cell++) {
		for (unsigned int i = 0; i < cell->num_bits; i++)
			segments_put(&text->area, cell->bits[i].d, true);
		for (unsigned int i = 0; i < LC758XX_COLON_BITS; i++)
			segments_put(&text->area, cell->colon[i], true);
		segments_put(&text->area, cell->dot, true);
	}
}

static int show(const struct text *text, const unsigned long *picture)
{
	struct segments lit = {};
	int ret;

	for (unsigned int d = 1; d <= MAX_D; d++)
		segments_put(&lit, d, test_bit(d - 1, picture));

	ret = display_stop_message(text->display, text->attribute);
	if (ret)
		return ret;

	return display_change(text->display, &text->area, &lit);
}

/* Returns what lc758xx_place() does. */
static int place(struct text *text, unsigned long *picture)
{
	struct lc758xx_step *steps = grow(NULL, lc758xx_num_steps(&text->row), sizeof(*steps));
	int ret = lc758xx_place(&text->row, text->message, strlen(text->message), steps, picture);

	free(steps);

	return ret;
}

bool text_fits_digits(struct text *text)
{
	DECLARE_BITMAP(picture, MAX_D) = {};

	return place(text, picture) != LC758XX_SCROLLS;
}

/* A pass goes once round and rests on its first window, which is blank if it cuts a number. */
int text_draw_digits(struct text *text)
{
	size_t len = strlen(text->message), next;
	DECLARE_BITMAP(picture, MAX_D) = {};
	int ret = text->pos ? LC758XX_SCROLLS : place(text, picture);

	if (ret < 0)
		return reject_number(text->message);

	text->steps = ret == LC758XX_SCROLLS;
	if (text->pos == len) {
		text->pos = 0;
		if (text->steps && !lc758xx_cuts_a_number(&text->row, text->message, len, 0))
			lc758xx_draw_window(&text->row, text->message, len, 0, picture);
	} else if (text->steps) {
		next = lc758xx_draw_window(&text->row, text->message, len, text->pos, picture);
		text->pos = next ? next : len;
	}

	return show(text, picture);
}
