// SPDX-License-Identifier: GPL-2.0-only
/* overlay's options, as lines of NAME=VALUE; then a form feed and a glass file */

#include "overlay/node.h"
#include "fuzz.h"
#include "glass/read.h"

static void set_option(struct options *options, char *line)
{
	const char *name = strsep(&line, "=");

	for (unsigned int id = OPT_CHIP; id < NUM_OPTIONS; id++)
		if (id != OPT_LAYOUT && !strcmp(name, option_name(id)))
			options->values[id] = line;
}

static void check_node(const struct node *node)
{
	const struct pinout *pinout = &node->pinout;

	assert((pinout->setup.chip->port_counts | 1) & BIT(pinout->setup.num_ports));

	for (unsigned int d = 1; d <= MAX_D; d++)
		if (node->glass.parts[d].role == ROLE_PORT)
			assert(pinout_pin(pinout, d) <= lc758xx_port_pins(&pinout->setup));
}

int fuzz_one(const unsigned char *data, size_t size)
{
	struct buffer raw = fuzz_buffer(data, size);
	char *glass = raw.data, *lines = strsep(&glass, "\f");
	struct options options = {};
	static struct node node;
	struct header header;

	while (lines)
		set_option(&options, strsep(&lines, "\n"));

	memset(&node, 0, sizeof(node));
	if ((!glass || !glass_parse("fuzz", glass, &node.glass, &header)) &&
	    !node_parse(&node, &options) && !node_fit_glass(&node, &options))
		check_node(&node);

	free(raw.data);
	return 0;
}
