// SPDX-License-Identifier: GPL-2.0-only
/* Works out a display's spec from the options, and refuses what the probe would */

#include <stdlib.h>
#include <string.h>

#include "describe/spec.h"
#include "glass/keycodes.h"

/* Options that mean nothing without another */
static const struct {
	enum option_id id, needs;
} dependencies[] = {
	{ OPT_SPI_CONTROLLER, OPT_SPI },
	{ OPT_SPI_FREQUENCY, OPT_SPI },
};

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

/* Some chips have their PWM only in longer frames. The result lasts until the next call. */
static const char *table_for(const char *name, const struct options *options)
{
	const struct lc758xx_chip *chip = chip_find(name);
	static char full[LC758XX_NAME_SIZE + sizeof(FULL_SUFFIX)];

	if (!options->values[OPT_PWM] || !chip || !chip->full_formats)
		return name;

	compose(full, sizeof(full), "%s" FULL_SUFFIX, chip->name);

	return full;
}

/* @spec starts zeroed, but for its glass and for the layout of a file. */
int spec_choose_chip(struct spec *spec, const struct options *options)
{
	const char *name = options->values[OPT_CHIP];
	struct layout *layout = &spec->layout;
	char list[512];
	int ret;

	spec->pinout.setup.chip = &layout->file.chip;
	spec->pinout.setup.formats = layout->file.formats;
	if (*spec->firmware)
		return adopt_layout(layout, name);

	if (!name && *spec->glass.origin.chip && !chip_find(spec->glass.origin.chip))
		return reject_at(spec->glass.path, spec->glass.origin.line,
				 "it was mapped on the %s, which needs --layout",
				 spec->glass.origin.chip);

	if (!name)
		name = spec->glass.origin.chip;
	if (!*name) {
		chip_list_names(list, sizeof(list));
		return reject("give --layout, or --chip with one of: %s", list);
	}

	ret = layout_find(layout, table_for(name, options));
	if (!ret && !chip_find(name))
		return reject("the %s needs --layout; 'lc758xxctl layout --chip %s' prints it",
			      name, name);

	return ret;
}

static int parse_duty(struct spec *spec, const struct options *options)
{
	const struct lc758xx_format *formats = spec->pinout.setup.formats;
	const char *duty = options->values[OPT_DUTY];
	unsigned int commons = duty ? duty_parse(duty) : spec->glass.origin.commons;
	char list[64] = "";

	spec->pinout.format = lc758xx_find_duty(formats, commons);
	if (!spec->pinout.format && !duty)
		spec->pinout.format = lc758xx_default_duty(formats);
	if (spec->pinout.format)
		return 0;

	for (const struct lc758xx_format *format = formats; format->num_frames; format++) {
		append(list, sizeof(list), " ");
		duty_append(list, sizeof(list), format->commons);
	}

	return reject("--duty on the %s must be one of:%s", spec->layout.file.name, list);
}

static int check_combination(struct spec *spec, const struct options *options)
{
	const struct lc758xx_chip *chip = spec->pinout.setup.chip;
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

/* --keycodes takes the place of the glass file's keys. */
static int parse_keycodes(struct spec *spec, const struct options *options)
{
	struct setting_value *codes = &spec->settings[LC758XX_SET_KEYCODES];
	const char *s = options->values[OPT_KEYCODES];
	char name[MAX_NAME + 1];

	for (unsigned int kd = 1; !s && kd <= LC758XX_NUM_KEYS; kd++) {
		codes->numbers[kd - 1] = spec->glass.parts[KEY_PART(kd)].number;
		if (codes->numbers[kd - 1])
			codes->count = kd;
	}

	if (codes->count && !options->values[OPT_DO]) {
		note("%s: its keys are left out, as they need --do", spec->glass.path);
		codes->count = 0;
	}

	for (; s; s = strchr(s, ',') ? strchr(s, ',') + 1 : NULL) {
		s += strspn(s, " ");
		compose(name, sizeof(name), "%.*s", (int)strcspn(s, ","), s);
		if (codes->count == LC758XX_NUM_KEYS || strcspn(s, ",") > strlen(name) ||
		    !keycode_parse(name, &codes->numbers[codes->count++]))
			return reject("--keycodes takes up to %d names or codes, not '%s'",
				      LC758XX_NUM_KEYS, name);
	}
	codes->is_set = codes->count;

	return 0;
}

/* It follows spec_choose_chip(). */
int spec_parse(struct spec *spec, const struct options *options)
{
	static int (*const stages[])(struct spec *spec, const struct options *options) = {
		parse_duty, check_combination, spec_parse_settings, parse_keycodes, spec_fit_glass,
	};
	int ret = 0;

	for (size_t i = 0; !ret && i < ARRAY_SIZE(stages); i++)
		ret = stages[i](spec, options);

	return ret;
}

/* Whether spec_parse() would succeed. This says nothing, and changes nothing. */
bool spec_would_take(const struct spec *spec, const struct options *options)
{
	struct spec *copy = memcpy(zalloc(sizeof(*copy)), spec, sizeof(*copy));
	int ret;

	tell_nothing(true);
	ret = spec_parse(copy, options);
	tell_nothing(false);
	free(copy);

	return !ret;
}
