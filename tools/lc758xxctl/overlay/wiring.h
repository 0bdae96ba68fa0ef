/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_WIRING_H
#define LC758XXCTL_WIRING_H

#include "board/line.h"
#include "options.h"

/* Every label that an overlay of ours adds starts so. */
#define OWN_LABEL	"lc758xx"

/**
 * struct wiring - where on a board a display is
 * @tree: the board's tree, which is empty if none was given
 * @lines: by option, from OPT_CE
 * @on_spi: it is on an SPI controller, not on GPIO lines alone
 * @spi: that controller
 * @chip_select: on that controller
 * @spi_hz: the highest clock rate
 * @disables: a node is in the way
 * @disabled: that node
 * @replaces: the running board has a display there, whose overlay is to go
 * @name: the name of the display's node
 */
struct wiring {
	struct tree tree;
	struct line lines[NUM_LINES];
	bool on_spi;
	struct target spi;
	unsigned int chip_select, spi_hz;
	bool disables;
	struct target disabled;
	bool replaces;
	char name[MAX_LABEL + 32];
};

int wiring_load_tree(struct wiring *wiring, const struct options *options);
int wiring_parse(struct wiring *wiring, const struct options *options);
void wiring_note_traps(const struct wiring *wiring);

#endif
