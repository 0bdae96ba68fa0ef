// SPDX-License-Identifier: GPL-2.0-only
/* overlay's options, as lines of NAME=VALUE; a form feed; a glass file or a board's tree */

#include "board/load.h"
#include "fuzz.h"
#include "glass/read.h"
#include "describe/spec.h"
#include "overlay/wiring.h"

static void set_option(struct options *options, char *line)
{
	const char *name = strsep(&line, "=");

	for (unsigned int id = OPT_CHIP; id < NUM_OPTIONS; id++)
		if (id != OPT_LAYOUT && !strcmp(name, option_name(id)))
			options->values[id] = line;
}

static void check_spec(const struct spec *spec)
{
	const struct pinout *pinout = &spec->pinout;

	assert((pinout->setup.chip->port_counts | 1) & BIT(pinout->setup.num_ports));

	for (unsigned int d = 1; d <= MAX_D; d++)
		if (spec->glass.parts[d].role == ROLE_PORT)
			assert(pinout_pin(pinout, d) <= lc758xx_port_pins(&pinout->setup));
}

static void try_wiring(const struct options *options, const struct buffer *rest)
{
	struct buffer file = fuzz_buffer((const unsigned char *)rest->data, rest->size);
	struct wiring wiring = {};

	if (tree_parse(&wiring.tree, "fuzz", &file))
		tree_free(&wiring.tree);
	if (!wiring_parse(&wiring, options))
		for (unsigned int n = 0; n < NUM_LINES; n++)
			assert(!wiring.lines[n].count == !options->values[OPT_CE + n]);

	tree_free(&wiring.tree);
	free(file.data);
}

int fuzz_one(const unsigned char *data, size_t size)
{
	struct buffer raw = fuzz_buffer(data, size);
	char *glass = raw.data, *lines = strsep(&glass, "\f");
	struct options options = {};
	static struct spec spec;
	struct header header;

	while (lines)
		set_option(&options, strsep(&lines, "\n"));

	memset(&spec, 0, sizeof(spec));
	if ((!glass || !glass_parse("fuzz", glass, &spec.glass, &header)) &&
	    !spec_choose_chip(&spec, &options) && !spec_parse(&spec, &options))
		check_spec(&spec);
	if (glass && options.values[OPT_CE])
		try_wiring(&options, &(struct buffer){ glass, raw.data + size - glass });

	free(raw.data);
	return 0;
}
