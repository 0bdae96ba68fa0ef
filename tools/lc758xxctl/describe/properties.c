// SPDX-License-Identifier: GPL-2.0-only
/* A display's description: its node as a small tree, which overlay prints and attach sends */

#include <string.h>

#include "describe/spec.h"
#include "describe/parts.h"

static void add_settings(struct tree_node *root, const struct spec *spec)
{
	tree_add_string(root, "compatible", chip_compatible(spec->layout.relative));
	if (*spec->firmware)
		tree_add_string(root, "firmware-name", spec->firmware);

	for (unsigned int n = 0; n < lc758xx_num_settings; n++) {
		const char *property = lc758xx_settings[n].property;
		const struct setting_value *value = &spec->settings[n];

		if (value->string)
			tree_add_string(root, property, value->string);
		else if (value->is_set)
			tree_add_numbers(root, property, value->numbers, value->count);
	}
}

/* A port's row has its own number, or the first D number of its pin. */
static const char *port_label(const struct pinout *pinout, char labels[][LABEL_SIZE],
			      unsigned int port)
{
	if (*labels[PORT_PART(port)] || port > lc758xx_port_pins(&pinout->setup))
		return labels[PORT_PART(port)];

	return labels[lc758xx_segment_at(pinout->format, port, 1)];
}

static void add_ports(struct tree_node *root, const struct pinout *pinout,
		      char labels[][LABEL_SIZE])
{
	unsigned int count = pinout->setup.num_ports;
	char names[LC758XX_MAX_PORTS * LABEL_SIZE], *end = names;

	if (!count)
		return;

	tree_add_numbers(root, "gpio-controller", NULL, 0);
	tree_add_number(root, "#gpio-cells", 2);

	for (unsigned int port = 1; port <= count; port++)
		end = stpcpy(end, port_label(pinout, labels, port)) + 1;
	if (end > names + count)
		tree_add_property(root, "gpio-line-names", PROPERTY_STRINGS, names, end - names);
}

/* @description starts zeroed. Its root is the display's node, with the compatible first. */
int spec_describe(const struct spec *spec, struct tree *description)
{
	char labels[LAST_PART + 1][LABEL_SIZE] = {};
	struct tree_node *root;
	int ret;

	ret = make_labels(labels, &spec->glass);
	if (ret)
		return ret;

	root = tree_add_node(description, NULL, "");
	add_settings(root, spec);
	add_ports(root, &spec->pinout, labels);
	add_parts(description, &spec->glass, labels);

	return 0;
}
