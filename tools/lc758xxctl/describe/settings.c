// SPDX-License-Identifier: GPL-2.0-only
/* What a chip makes of each row of the table of settings: whether it has it, and its values */

#include <ctype.h>
#include <linux/minmax.h>
#include <string.h>

#include "describe/spec.h"

/* A word that can stand in the source as it is: letters, digits and those of @others */
bool is_own_name(const char *s, size_t len, const char *others)
{
	for (size_t i = 0; i < len; i++)
		if (!isalnum((unsigned char)s[i]) && !strchr(others, s[i]))
			return false;

	return len && len <= MAX_OWN_NAME;
}

static const char *lacks_feature(const struct lc758xx_chip *chip, enum lc758xx_feature feature)
{
	switch (feature) {
	case LC758XX_WITH_BIAS:
		return lc758xx_find_field(chip->formats, LC758XX_DR) ? NULL : "choice of bias";
	case LC758XX_WITH_SCANNER:
	case LC758XX_WITH_KEYS:
		return chip->key_address ? NULL : "keys";
	case LC758XX_WITH_PWM:
		return chip->pwm_dividers ? NULL : "PWM";
	case LC758XX_WITH_OSCILLATOR:
		return chip->oscillator_hz ? NULL : "setting that follows its oscillator";
	case LC758XX_WITH_CONTRAST:
		return chip->contrast ? NULL : "contrast circuit";
	case LC758XX_WITH_FRAME_RATES:
		return chip->frame_dividers ? NULL : "choice of frame rate";
	default:
		return NULL;
	}
}

/* Returns what a chip lacks for an option, or NULL. */
const char *chip_lacks(const struct lc758xx_chip *chip, enum option_id id)
{
	switch (id) {
	case OPT_INH:
		return chip->flags & LC758XX_HAS_INH ? NULL : "INH pin";
	case OPT_RESET:
		return chip->flags & LC758XX_HAS_RES ? NULL : "RES pin";
	case OPT_DO:
		return chip->key_address ? NULL : "DO pin";
	default:
		return id < OPT_SETTINGS ? NULL : lacks_feature(chip, option_setting(id)->feature);
	}
}

static unsigned int frame_rate(const struct lc758xx_chip *chip, unsigned int oscillator_hz,
			       unsigned int index)
{
	unsigned int divider = chip->frame_dividers[index];

	if (!oscillator_hz)
		oscillator_hz = chip->oscillator_hz;

	return divider ? (oscillator_hz + divider / 2) / divider : 0;
}

/* What the driver starts with. @oscillator_hz is 0 for the chip's typical rate. */
unsigned int setting_default(const struct lc758xx_chip *chip, unsigned int oscillator_hz,
			     enum option_id id)
{
	switch (option_setting(id)->feature) {
	case LC758XX_WITH_BIAS:
		return chip->bias[0];
	case LC758XX_WITH_CONTRAST:
		return chip->contrast->max;
	case LC758XX_WITH_FRAME_RATES:
		return frame_rate(chip, oscillator_hz, 0);
	default:
		return 0;
	}
}

/* The least of the chip's frame rates that is above @last, or 0 */
static unsigned int next_frame_rate(const struct spec *spec, unsigned int last)
{
	unsigned int oscillator_hz = spec->settings[LC758XX_SET_OSCILLATOR].numbers[0], next = 0;

	for (unsigned int i = 0; i < LC758XX_MAX_RATES; i++) {
		unsigned int rate = frame_rate(spec->pinout.setup.chip, oscillator_hz, i);

		if (rate > last)
			next = next ? min(next, rate) : rate;
	}

	return next;
}

/* As the driver does, this takes the nearest rate unless it is out by a factor of two. */
static int parse_frame_rate(const struct spec *spec, const char *option, const char *text,
			    unsigned int *hz)
{
	unsigned int lowest = next_frame_rate(spec, 0), highest = 0;
	bool is_number = parse_uint(text, hz), is_exact = false;
	char list[128] = "";

	for (unsigned int rate = lowest; rate; rate = next_frame_rate(spec, rate)) {
		append(list, sizeof(list), " %u", rate);
		highest = rate;
		if (is_number && rate == *hz)
			is_exact = true;
	}

	if (!is_number || *hz < lowest / 2 || *hz > highest * 2)
		return reject("--%s on the %s must be near one of:%s", option,
			      spec->pinout.setup.chip->name, list);
	if (!is_exact)
		note_about(dashed(option), "the %s takes the nearest of:%s",
			   spec->pinout.setup.chip->name, list);

	return 0;
}

static int parse_number(const struct spec *spec, const struct options *options, enum option_id id,
			unsigned int *number)
{
	const struct lc758xx_chip *chip = spec->pinout.setup.chip;
	const struct lc758xx_setting *setting = option_setting(id);
	struct lc758xx_range range = setting->range;

	if (setting->feature == LC758XX_WITH_FRAME_RATES)
		return parse_frame_rate(spec, setting->option, options->values[id], number);
	if (setting->feature == LC758XX_WITH_OSCILLATOR)
		range = chip->oscillator;
	if (setting->feature == LC758XX_WITH_CONTRAST)
		range.max = chip->contrast->max;

	return option_uint(options, id, range.min, range.max, number);
}

static int parse_setting(struct spec *spec, const struct options *options, enum option_id id)
{
	const struct lc758xx_setting *setting = option_setting(id);
	struct setting_value *value = &spec->settings[id - OPT_SETTINGS];
	const char *text = options->values[id];
	unsigned int number = setting->range.max;

	switch (setting->kind) {
	case LC758XX_IS_STRING:
		/* It becomes part of a link in /dev, and of a label in an overlay. */
		if (!is_own_name(text, strlen(text), "-"))
			return reject("--%s takes up to %d letters, digits and hyphens",
				      setting->option, MAX_OWN_NAME);
		value->is_set = true;
		value->string = text;
		return 0;
	case LC758XX_IS_FLAG:
		if (number)
			break;
		value->is_set = true;
		return 0;
	case LC758XX_IS_FRACTION:
		number = duty_parse(text);
		if (number < setting->range.min || number > setting->range.max)
			return reject("--%s is 1/%u or 1/%u", setting->option, setting->range.min,
				      setting->range.max);
		break;
	default:
		if (parse_number(spec, options, id, &number))
			return STATUS_INPUT;
	}

	*value = value_of(number);

	return 0;
}

static int check_wiring(const struct options *options, enum option_id id)
{
	enum lc758xx_feature feature = option_setting(id)->feature;

	if (feature == LC758XX_WITH_KEYS && !options->values[OPT_DO])
		return reject("--%s needs --do", option_name(id));
	if (feature == LC758XX_WITH_GPIO_BUS && options->values[OPT_SPI])
		return reject("--%s is for GPIO lines; with --spi, give --spi-frequency",
			      option_name(id));

	return 0;
}

/* All but those in which the glass has a say. The chip lacks nothing that the options ask for. */
int spec_parse_settings(struct spec *spec, const struct options *options)
{
	for (unsigned int id = OPT_SETTINGS; id < NUM_OPTIONS; id++) {
		if (!options->values[id])
			continue;
		if (check_wiring(options, id))
			return STATUS_INPUT;
		if (!option_setting(id)->fits_glass && parse_setting(spec, options, id))
			return STATUS_INPUT;
	}

	return 0;
}
