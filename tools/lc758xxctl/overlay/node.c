// SPDX-License-Identifier: GPL-2.0-only
/* Works out a display's node from overlay's options, and refuses what the probe would */

#include <ctype.h>
#include <string.h>

#include "glass/keycodes.h"
#include "overlay/node.h"

/* Options that mean nothing without another */
static const struct {
	enum option_id id, needs;
} dependencies[] = {
	{ OPT_KEYCODES, OPT_DO },
	{ OPT_SPI_CONTROLLER, OPT_SPI },
	{ OPT_SPI_FREQUENCY, OPT_SPI },
};

/* A word that can stand in the source as it is: letters, digits and those of @others */
static bool is_word(const char *s, size_t len, const char *others)
{
	for (size_t i = 0; i < len; i++)
		if (!isalnum((unsigned char)s[i]) && !strchr(others, s[i]))
			return false;

	return len && len <= MAX_OWN_NAME;
}

/* The driver wants the compiled file, so mine.layout is taken to be there as mine.bin. */
static int name_firmware(struct node *node, const char *path, bool is_text)
{
	const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
	const char *end = is_text && strrchr(name, '.') ? strrchr(name, '.') : strchr(name, '\0');

	if (!is_word(name, end - name, "-_.+"))
		return reject("--layout: name the file with up to %d letters, digits and - _ . +",
			      MAX_OWN_NAME);

	compose(node->firmware, sizeof(node->firmware), "%.*s%s", (int)(end - name), name,
		is_text ? ".bin" : "");

	return 0;
}

/* With a layout file, --chip is the compatible. */
static int parse_layout(struct node *node, const char *path, const char *name)
{
	struct layout *layout = &node->layout;
	const struct lc758xx_chip *relative;
	int ret;

	if (!strcmp(path, "-"))
		return reject("--layout needs a file, whose name goes into the overlay");

	ret = layout_load(layout, path);
	if (ret)
		return ret;

	relative = name ? chip_find(name) : layout->relative;
	if (!relative) {
		ret = reject("--chip must name the driver's chip that is most like the %s",
			     layout->file.name);
		layout_propose_relatives(layout);
		return ret;
	}

	ret = layout_adopt(layout, relative);
	if (ret)
		return ret;

	return name_firmware(node, path, layout->lines[0][0]);
}

static int parse_chip(struct node *node, const struct options *options)
{
	const char *name = options->values[OPT_CHIP], *path = options->values[OPT_LAYOUT];
	struct layout *layout = &node->layout;
	char list[512];
	int ret;

	node->pinout.setup.chip = &layout->file.chip;
	node->pinout.setup.formats = layout->file.formats;
	if (path)
		return parse_layout(node, path, name);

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
	const struct {
		enum option_id id;
		bool possible;
		const char *what;
	} features[] = {
		{ OPT_BIAS, pinout_has(&node->pinout, LC758XX_DR), "choice of bias" },
		{ OPT_INH, chip->flags & LC758XX_HAS_INH, "INH pin" },
		{ OPT_RESET, chip->flags & LC758XX_HAS_RES, "RES pin" },
		{ OPT_DO, chip->key_address, "DO pin" },
		{ OPT_KEYCODES, chip->key_address, "keys" },
		{ OPT_KEY_SCAN_LINES, chip->key_address, "keys" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(features); i++)
		if (given[features[i].id] && !features[i].possible)
			return reject_about(dashed(option_name(features[i].id)), "the %s has no %s",
					    chip->name, features[i].what);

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
	if (node->label && !is_word(node->label, strlen(node->label), "-"))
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
		if (node->num_keycodes == LC758XX_NUM_KEYS ||
		    !keycode_parse(name, &node->keycodes[node->num_keycodes++]))
			return reject("--keycodes takes up to %d names or codes, not '%s'",
				      LC758XX_NUM_KEYS, name);
	}

	return 0;
}

/* @node starts zeroed, but for its glass. */
int node_parse(struct node *node, const struct options *options)
{
	static int (*const stages[])(struct node *node, const struct options *options) = {
		parse_chip, parse_duty, check_combination, parse_label, parse_bias, parse_keycodes,
	};
	int ret = 0;

	for (size_t i = 0; !ret && i < ARRAY_SIZE(stages); i++)
		ret = stages[i](node, options);

	return ret;
}
