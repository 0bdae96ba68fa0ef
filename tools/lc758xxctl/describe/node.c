// SPDX-License-Identifier: GPL-2.0-only
/* Works out a display's node from the options, and refuses what the probe would */

#include <ctype.h>
#include <string.h>

#include "glass/keycodes.h"
#include "describe/node.h"

/* Options that mean nothing without another */
static const struct {
	enum option_id id, needs;
} dependencies[] = {
	{ OPT_KEYCODES, OPT_DO },
	{ OPT_SPI_CONTROLLER, OPT_SPI },
	{ OPT_SPI_FREQUENCY, OPT_SPI },
};

/* A word that can stand in the source as it is: letters, digits and those of @others */
bool is_own_name(const char *s, size_t len, const char *others)
{
	for (size_t i = 0; i < len; i++)
		if (!isalnum((unsigned char)s[i]) && !strchr(others, s[i]))
			return false;

	return len && len <= MAX_OWN_NAME;
}

/* With a layout file, --chip is the compatible. */
static int adopt_layout(struct layout *layout, const char *name)
{
	const struct lc758xx_chip *relative = name ? chip_find(name) : layout->relative;

	if (relative)
		return layout_adopt(layout, relative);

	reject("--chip must name the driver's chip that is most like the %s", layout->file.name);
	if (!name || !chip_propose(name))
		layout_propose_relatives(layout);

	return STATUS_INPUT;
}

/* @node starts zeroed, but for its glass and for the layout of a file. */
int node_choose_chip(struct node *node, const struct options *options)
{
	const char *name = options->values[OPT_CHIP];
	struct layout *layout = &node->layout;
	char list[512];
	int ret;

	node->pinout.setup.chip = &layout->file.chip;
	node->pinout.setup.formats = layout->file.formats;
	if (*node->firmware)
		return adopt_layout(layout, name);

	if (!name && *node->glass.origin.chip && !chip_find(node->glass.origin.chip))
		return reject_at(node->glass.path, node->glass.origin.line,
				 "it was mapped on the %s, which needs --layout",
				 node->glass.origin.chip);

	if (!name)
		name = node->glass.origin.chip;
	if (!*name) {
		chip_list_names(list, sizeof(list));
		return reject("give --layout, or --chip with one of: %s", list);
	}

	ret = layout_find(layout, name);
	if (!ret && !chip_find(name))
		return reject("the %s needs --layout; 'lc758xxctl layout --chip %s' prints it",
			      name, name);

	return ret;
}

/* Returns what a chip lacks for an option, or NULL. */
const char *chip_lacks(const struct lc758xx_chip *chip, enum option_id id)
{
	switch (id) {
	case OPT_BIAS:
		return lc758xx_find_field(chip->formats, LC758XX_DR) ? NULL : "choice of bias";
	case OPT_INH:
		return chip->flags & LC758XX_HAS_INH ? NULL : "INH pin";
	case OPT_RESET:
		return chip->flags & LC758XX_HAS_RES ? NULL : "RES pin";
	case OPT_DO:
		return chip->key_address ? NULL : "DO pin";
	case OPT_KEYCODES:
	case OPT_KEY_SCAN_LINES:
		return chip->key_address ? NULL : "keys";
	default:
		return NULL;
	}
}

static int parse_duty(struct node *node, const struct options *options)
{
	const struct lc758xx_format *formats = node->pinout.setup.formats;
	const char *duty = options->values[OPT_DUTY];
	unsigned int commons = duty ? duty_parse(duty) : node->glass.origin.commons;
	char list[64] = "";

	node->pinout.format = lc758xx_find_duty(formats, commons);
	if (!node->pinout.format && !duty)
		node->pinout.format = lc758xx_default_duty(formats);
	if (node->pinout.format)
		return 0;

	for (const struct lc758xx_format *format = formats; format->num_frames; format++) {
		append(list, sizeof(list), " ");
		duty_append(list, sizeof(list), format->commons);
	}

	return reject("--duty on the %s must be one of:%s", node->layout.file.name, list);
}

static int check_combination(struct node *node, const struct options *options)
{
	const struct lc758xx_chip *chip = node->pinout.setup.chip;
	const char *const *given = options->values;

	for (unsigned int id = 0; id < NUM_OPTIONS; id++)
		if (given[id] && chip_lacks(chip, id))
			return reject_about(dashed(option_name(id)), "the %s has no %s", chip->name,
					    chip_lacks(chip, id));

	for (size_t i = 0; i < ARRAY_SIZE(dependencies); i++)
		if (given[dependencies[i].id] && !given[dependencies[i].needs])
			return reject("--%s needs --%s", option_name(dependencies[i].id),
				      option_name(dependencies[i].needs));

	if (given[OPT_SPI] && (given[OPT_CL] || given[OPT_DI]))
		return reject("with --spi, CL and DI are the controller's; drop --cl and --di");
	if (!given[OPT_SPI] && !(given[OPT_CE] && given[OPT_CL] && given[OPT_DI]))
		return reject("say how the chip is wired: --ce, --cl and --di, or --spi");

	return 0;
}

/* It becomes part of the link in /dev. */
static int parse_label(struct node *node, const struct options *options)
{
	node->label = options->values[OPT_LABEL];
	if (node->label && !is_own_name(node->label, strlen(node->label), "-"))
		return reject("--label takes up to %d letters, digits and hyphens", MAX_OWN_NAME);

	return 0;
}

static int parse_bias(struct node *node, const struct options *options)
{
	const char *s = options->values[OPT_BIAS];

	if (!s)
		return 0;

	scan_word(&s, "1/");
	if (!parse_uint(s, &node->bias) || node->bias < 2 || node->bias > 3)
		return reject("--bias is 1/2 or 1/3");

	return 0;
}

/* --keycodes takes the place of the glass file's keys. */
static int parse_keycodes(struct node *node, const struct options *options)
{
	const char *s = options->values[OPT_KEYCODES];
	char name[MAX_NAME + 1];

	for (unsigned int kd = 1; !s && kd <= LC758XX_NUM_KEYS; kd++) {
		node->keycodes[kd - 1] = node->glass.parts[KEY_PART(kd)].number;
		if (node->keycodes[kd - 1])
			node->num_keycodes = kd;
	}

	if (node->num_keycodes && !options->values[OPT_DO]) {
		note("%s: its keys are left out, as they need --do", node->glass.path);
		node->num_keycodes = 0;
	}

	for (; s; s = strchr(s, ',') ? strchr(s, ',') + 1 : NULL) {
		s += strspn(s, " ");
		compose(name, sizeof(name), "%.*s", (int)strcspn(s, ","), s);
		if (node->num_keycodes == LC758XX_NUM_KEYS || strcspn(s, ",") > strlen(name) ||
		    !keycode_parse(name, &node->keycodes[node->num_keycodes++]))
			return reject("--keycodes takes up to %d names or codes, not '%s'",
				      LC758XX_NUM_KEYS, name);
	}

	return 0;
}

/* It follows node_choose_chip(). */
int node_parse(struct node *node, const struct options *options)
{
	static int (*const stages[])(struct node *node, const struct options *options) = {
		parse_duty, check_combination, parse_label, parse_bias, parse_keycodes,
	};
	int ret = 0;

	node->retains = options->values[OPT_RETAIN];
	for (size_t i = 0; !ret && i < ARRAY_SIZE(stages); i++)
		ret = stages[i](node, options);

	return ret;
}
