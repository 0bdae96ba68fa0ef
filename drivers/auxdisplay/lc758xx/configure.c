// SPDX-License-Identifier: GPL-2.0-only
/* From the properties of a display's node to its first state. */

#include <linux/bitops.h>
#include <linux/clk.h>
#include <linux/property.h>
#include <linux/string.h>

#include "probe.h"
#include "pure/settings.h"

/* EXF chooses between clocks of about 38 and 300 kHz. This is their geometric mean. */
#define LC758XX_SLOW_CLOCK_BELOW_HZ	106771

static bool chip_has(const struct lc758xx_chip *chip, enum lc758xx_field_id id)
{
	return lc758xx_find_field(lc758xx_fullest(chip), id);
}

static int refuse_missing_features(struct lc758xx *lcd)
{
	const struct lc758xx_chip *chip = lcd->setup.chip;
	const struct {
		const char *name;
		bool possible;
	} properties[] = {
		{ "inh-gpios", chip->flags & LC758XX_HAS_INH },
		{ "reset-gpios", chip->flags & LC758XX_HAS_RES },
		{ "vlcd-supply", chip->flags & LC758XX_HAS_VLCD },
		{ "clocks", chip->clock.max },
		{ "onnn,oscillator-hz", chip->oscillator_hz },
		{ "onnn,bias", chip->bias[0] },
		{ "onnn,default-contrast", chip->contrast },
		{ "onnn,frame-rate-hz", chip->frame_dividers },
		{ "#pwm-cells", chip->pwm_dividers },
		{ "onnn,pwm-channels", chip->pwm_dividers },
		{ "#clock-cells", chip_has(chip, LC758XX_PS1) },
		{ "do-gpios", chip->key_address },
		{ "linux,keycodes", chip->key_address },
		{ "onnn,key-scan-lines", chip_has(chip, LC758XX_K) },
		{ "wakeup-source", chip->key_address },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(properties); i++) {
		const char *name = properties[i].name;

		if (!properties[i].possible && lc758xx_is_given(lcd->dev, name))
			return dev_err_probe(lcd->dev, -EINVAL, "%s: must be absent on the %s\n",
					     name, chip->name);
	}

	return 0;
}

static int read_label(struct lc758xx *lcd)
{
	lcd->label = lcd->setup.chip->name;
	if (!device_property_present(lcd->dev, "label"))
		return 0;

	if (device_property_read_string(lcd->dev, "label", &lcd->label) ||
	    strlen(lcd->label) > LC758XX_MAX_LABEL)
		return dev_err_probe(lcd->dev, -EINVAL,
				     "label: must be a string of at most %d bytes\n",
				     LC758XX_MAX_LABEL);

	return 0;
}

/* A clock stops when the system does, and a glass that was left on would then get DC. */
static const char * const without_clocks[] = { "onnn,oscillator-hz", "retain-state-shutdown" };

static int read_oscillator(struct lc758xx *lcd)
{
	const struct lc758xx_chip *chip = lcd->setup.chip;
	unsigned long hz;

	if (!lcd->clk) {
		lcd->oscillator_hz = chip->oscillator_hz;
		return lc758xx_read_range(lcd->dev, "onnn,oscillator-hz", chip->oscillator.min,
					  chip->oscillator.max, &lcd->oscillator_hz);
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(without_clocks); i++)
		if (device_property_present(lcd->dev, without_clocks[i]))
			return dev_err_probe(lcd->dev, -EINVAL,
					     "%s: must be absent where there is clocks\n",
					     without_clocks[i]);

	hz = clk_get_rate(lcd->clk);
	if (hz < chip->clock.min || hz > chip->clock.max)
		return dev_err_probe(lcd->dev, -EINVAL, "clocks: must be %u to %u Hz, not %lu\n",
				     chip->clock.min, chip->clock.max, hz);

	lcd->oscillator_hz = hz;
	lcd->setup.external_clock = true;
	lcd->setup.slow_clock = hz < LC758XX_SLOW_CLOCK_BELOW_HZ && chip_has(chip, LC758XX_EXF);

	return 0;
}

/* The full formats rest on less evidence, so they serve only where they are needed. */
static const struct lc758xx_format *choose_formats(struct lc758xx *lcd)
{
	const struct lc758xx_chip *chip = lcd->setup.chip;
	bool needed = lcd->setup.slow_clock || device_property_present(lcd->dev, "#pwm-cells") ||
		      device_property_present(lcd->dev, "#clock-cells");

	return needed ? lc758xx_fullest(chip) : chip->formats;
}

static int read_duty(struct lc758xx *lcd)
{
	const struct lc758xx_format *format;
	unsigned long choices = 0;
	u8 commons;
	int ret;

	lcd->setup.formats = choose_formats(lcd);
	for (format = lcd->setup.formats; format->num_frames; format++)
		choices |= BIT(format->commons);

	commons = lc758xx_default_duty(lcd->setup.formats)->commons;
	ret = lc758xx_read_choice(lcd->dev, "onnn,duty", choices, &commons);
	lcd->state.format = lc758xx_find_duty(lcd->setup.formats, commons);

	return ret;
}

static int read_bias(struct lc758xx *lcd)
{
	const u8 *biases = lcd->setup.chip->bias;
	unsigned long choices = BIT(biases[0]);
	u8 bias = biases[0];
	int ret;

	if (biases[1])
		choices |= BIT(biases[1]);

	ret = lc758xx_read_choice(lcd->dev, "onnn,bias", choices, &bias);
	lcd->state.bias = bias != biases[0];

	return ret;
}

static int read_ports(struct lc758xx *lcd)
{
	static const char * const providers[] = { "gpio-controller", "#pwm-cells", "#clock-cells" };
	struct device *dev = lcd->dev;
	int ret;

	lcd->setup.num_ports = __ffs(lcd->setup.chip->port_counts);
	ret = lc758xx_read_choice(dev, "onnn,num-ports", lcd->setup.chip->port_counts,
				  &lcd->setup.num_ports);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(providers); i++)
		if (!lcd->setup.num_ports && device_property_present(dev, providers[i]))
			return dev_err_probe(dev, -EINVAL, "%s: needs onnn,num-ports above 0\n",
					     providers[i]);

	if (lcd->setup.slow_clock && device_property_present(dev, "#pwm-cells"))
		return dev_err_probe(dev, -EINVAL, "#pwm-cells: needs a clock of %u Hz or more\n",
				     LC758XX_SLOW_CLOCK_BELOW_HZ);

	return 0;
}

static int read_pwm_channels(struct lc758xx *lcd)
{
	u32 channels[LC758XX_MAX_PORTS];
	unsigned int ports = 0;
	int count;

	if (lc758xx_has(lcd, LC758XX_W) && !lcd->setup.slow_clock)
		while (ports < lcd->setup.num_ports && lcd->setup.chip->pwm_widths[ports])
			ports++;

	if (!ports && device_property_present(lcd->dev, "onnn,pwm-channels"))
		return dev_err_probe(lcd->dev, -EINVAL, "onnn,pwm-channels: needs #pwm-cells\n");

	count = lc758xx_read_list(lcd->dev, "onnn,pwm-channels", ports - 1, channels, ports);
	if (count < 0)
		return count;

	lcd->num_pwms = ports;
	for (unsigned int port = 0; port < ports; port++)
		lcd->pwm_channels[port] = port < count ? channels[port] : port;

	return 0;
}

static int read_scan_lines(struct lc758xx *lcd)
{
	unsigned int least = lc758xx_min_scan_lines(&lcd->setup);

	lcd->setup.keys = lc758xx_is_given(lcd->dev, "do-gpios");
	lcd->setup.scan_lines = LC758XX_MAX_SCAN_LINES;

	return lc758xx_read_choice(lcd->dev, "onnn,key-scan-lines",
				   GENMASK(LC758XX_MAX_SCAN_LINES, least),
				   &lcd->setup.scan_lines);
}

static int read_contrast(struct lc758xx *lcd)
{
	const struct lc758xx_contrast *contrast = lcd->setup.chip->contrast;

	if (!contrast)
		return 0;

	lcd->state.contrast = contrast->max;

	return lc758xx_read_choice(lcd->dev, "onnn,default-contrast",
				   GENMASK(contrast->max, lc758xx_min_contrast(lcd)),
				   &lcd->state.contrast);
}

static int read_frame_rate(struct lc758xx *lcd)
{
	const struct lc758xx_rates *rates = &lcd->frame_rates_hz;
	u32 hz, lowest, highest;
	int ret;

	lc758xx_derive_rates(lcd);
	lowest = lc758xx_next_rate(rates, 0);
	highest = rates->values[lc758xx_nearest_rate(rates, U32_MAX)];
	hz = rates->values[0];

	/* The nearest rate will do, unless it is out by more than a factor of two. */
	ret = lc758xx_read_range(lcd->dev, "onnn,frame-rate-hz", lowest / 2, highest * 2, &hz);
	lcd->state.frame_rate = lc758xx_nearest_rate(rates, hz);

	return ret;
}

static int read_updates(struct lc758xx *lcd)
{
	u32 full = U32_MAX;
	int ret;

	ret = lc758xx_read_range(lcd->dev, "onnn,full-updates", 0, 1, &full);
	if (ret)
		return ret;

	lcd->full_updates_set = full != U32_MAX;
	lcd->full_updates = full;

	return lc758xx_read_range(lcd->dev, "onnn,refresh-ms", 0, LC758XX_MAX_REFRESH_MS,
				  &lcd->refresh_ms);
}

/* Each may use what those before it have found. */
static int (* const readers[])(struct lc758xx *lcd) = {
	refuse_missing_features,
	lc758xx_get_power,
	read_label,
	read_oscillator,
	read_duty,
	read_bias,
	read_ports,
	read_pwm_channels,
	read_scan_lines,
	read_contrast,
	read_frame_rate,
	read_updates,
};

/**
 * lc758xx_configure() - get a display's resources and set its first state
 * @lcd: a new display, which no one else knows yet
 *
 * Return: 0, or an error that the log explains.
 */
int lc758xx_configure(struct lc758xx *lcd)
{
	int ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(readers); i++) {
		ret = readers[i](lcd);
		if (ret)
			return ret;
	}

	return 0;
}
