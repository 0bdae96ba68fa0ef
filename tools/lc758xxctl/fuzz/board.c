// SPDX-License-Identifier: GPL-2.0-only
/* overlay's options, as lines of NAME=VALUE; then a form feed and a glass file */

#include "board.h"
#include "fuzz.h"
#include "glassfile.h"

static void set_option(struct options *options, char *line)
{
	const char *name = strsep(&line, "=");

	for (unsigned int id = OPT_CHIP; id < NUM_OPTIONS; id++)
		if (!strcmp(name, option_name(id)))
			options->values[id] = line;
}

static void check_board(const struct board *board)
{
	const struct wiring *wiring = &board->wiring;

	assert(wiring->chip->port_counts & BIT(wiring->port_pins));

	for (unsigned int d = 1; d <= MAX_SEGMENTS; d++)
		if (board->glass.parts[d].role == ROLE_PORT)
			assert(wiring_pin(wiring, d) <= wiring->port_pins);
}

int fuzz_one(const unsigned char *data, size_t size)
{
	struct buffer raw = fuzz_buffer(data, size);
	char *glass = raw.data, *lines = strsep(&glass, "\f");
	struct options options = {};
	static struct board board;
	struct header header;

	while (lines)
		set_option(&options, strsep(&lines, "\n"));

	memset(&board, 0, sizeof(board));
	if (!board_parse(&board, &options) &&
	    (!glass || !glassfile_parse("fuzz", glass, &board.glass, &header)) &&
	    !board_fit_glass(&board, &options))
		check_board(&board);

	free(raw.data);
	return 0;
}
