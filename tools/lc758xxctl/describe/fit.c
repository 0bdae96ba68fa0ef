// SPDX-License-Identifier: GPL-2.0-only
/* Shares the pins out among the glass, the ports and the key scanner */

#include "describe/spec.h"

#define KEYS_A_LINE	5

/* Returns the lowest number of ports from @count up that the chip can have, or 0. */
static unsigned int round_up_ports(const struct lc758xx_chip *chip, unsigned int count)
{
	for (; count <= LC758XX_MAX_PORTS; count++)
		if (chip->port_counts & BIT(count))
			return count;

	return 0;
}

/* For a row that names a port by the first D number of its pin */
static int check_port_pin(const struct spec *spec, unsigned int d, unsigned int pin)
{
	const struct pinout *pinout = &spec->pinout;
	unsigned int line = spec->glass.parts[d].line;
	unsigned int first = lc758xx_segment_at(pinout->format, pin, 1);

	if (!pinout_has(pinout, LC758XX_P) || !round_up_ports(pinout->setup.chip, pin))
		return reject_at(spec->glass.path, line,
				 "D%u is on S%u, which the %s cannot make a port%s", d, pin,
				 pinout->setup.chip->name,
				 pinout_has(pinout, LC758XX_PC) ? "; write P1 for its first" : "");
	if (d != first)
		return reject_at(spec->glass.path, line,
				 "port P%u follows D%u, not D%u; is --duty right?", pin, first, d);
	if (spec->glass.parts[PORT_PART(pin)].role == ROLE_PORT)
		return reject_at(spec->glass.path, line, "D%u is port P%u, which line %u has too",
				 d, pin, spec->glass.parts[PORT_PART(pin)].line);

	return 0;
}

static int fit_port(struct spec *spec, unsigned int d)
{
	struct lc758xx_setup *setup = &spec->pinout.setup;
	unsigned int port = d > MAX_D ? d - PORT_PART(0) : pinout_pin(&spec->pinout, d);
	unsigned int count = round_up_ports(setup->chip, port);

	if (d <= MAX_D && check_port_pin(spec, d, port))
		return STATUS_INPUT;
	if (!count)
		return reject_at(spec->glass.path, spec->glass.parts[d].line,
				 "the %s has no port P%u", setup->chip->name, port);

	if (count > setup->num_ports)
		setup->num_ports = count;

	return 0;
}

static int fit_ports(struct spec *spec, const struct options *options)
{
	struct pinout *pinout = &spec->pinout;
	unsigned int count, last_line = 0;
	char list[64] = "";

	for (unsigned int d = 1; d <= LAST_PART; d++) {
		if (spec->glass.parts[d].role != ROLE_PORT)
			continue;
		if (fit_port(spec, d))
			return STATUS_INPUT;
		last_line = spec->glass.parts[d].line;
	}

	if (!options->values[OPT_NUM_PORTS])
		return 0;

	if (!parse_uint(options->values[OPT_NUM_PORTS], &count) ||
	    (count && round_up_ports(pinout->setup.chip, count) != count)) {
		for (count = 0; count <= LC758XX_MAX_PORTS; count++)
			if (pinout->setup.chip->port_counts & BIT(count))
				append(list, sizeof(list), " %u", count);
		return reject("--num-ports on the %s must be one of:%s", pinout->setup.chip->name,
			      list);
	}
	if (count < pinout->setup.num_ports)
		return reject_at(spec->glass.path, last_line, "this port needs --num-ports %u",
				 pinout->setup.num_ports);

	pinout->setup.num_ports = count;
	return 0;
}

/* Returns the first segment of the glass whose pin has another use, or 0. */
static unsigned int find_conflict(const struct spec *spec)
{
	for (unsigned int d = 1; d <= pinout_segments(&spec->pinout); d++)
		if (part_is_visible(&spec->glass.parts[d]) && pinout_other_use(&spec->pinout, d))
			return d;

	return 0;
}

static int fit_scan_lines(struct spec *spec, const struct options *options)
{
	u8 *lines = &spec->pinout.setup.scan_lines;
	unsigned int least = lc758xx_min_scan_lines(&spec->pinout.setup), wanted;
	int ret;

	if (!pinout_has(&spec->pinout, LC758XX_K)) {
		if (options->values[OPT_KEY_SCAN_LINES])
			note("--key-scan-lines is not needed: the %s has no choice of scan lines",
			     spec->pinout.setup.chip->name);
		return 0;
	}

	*lines = LC758XX_MAX_SCAN_LINES;
	while (*lines > least && find_conflict(spec))
		(*lines)--;

	wanted = *lines;
	ret = option_uint(options, OPT_KEY_SCAN_LINES, least, LC758XX_MAX_SCAN_LINES, &wanted);
	*lines = wanted;

	/* It is the first scan lines whose pins go to the glass. */
	for (unsigned int i = 0; !ret && i / KEYS_A_LINE < LC758XX_MAX_SCAN_LINES - wanted; i++)
		if (spec->settings[LC758XX_SET_KEYCODES].numbers[i])
			note("KD%u cannot work with %u key scan lines", i + 1, wanted);

	return ret;
}

/* Gives the pins that the glass leaves free to the ports and the key scanner. */
int spec_fit_glass(struct spec *spec, const struct options *options)
{
	const struct lc758xx_setup *setup = &spec->pinout.setup;
	const struct glass *glass = &spec->glass;
	unsigned int d;

	if (glass_check_fit(glass, &spec->pinout, true) || fit_ports(spec, options) ||
	    fit_scan_lines(spec, options))
		return STATUS_INPUT;

	d = find_conflict(spec);
	if (d)
		return reject_at(glass->path, glass->parts[d].line,
				 "D%u (%s) cannot light, as pin S%u has to be %s", d,
				 glass->parts[d].name, pinout_pin(&spec->pinout, d),
				 pinout_other_use(&spec->pinout, d));
	if (options->values[OPT_PWM] && !setup->num_ports)
		return reject("--pwm needs ports; give --num-ports, or name them in the glass");

	spec->settings[LC758XX_SET_DUTY] = value_of(spec->pinout.format->commons);
	if (setup->scan_lines)
		spec->settings[LC758XX_SET_SCAN_LINES] = value_of(setup->scan_lines);
	if (setup->num_ports)
		spec->settings[LC758XX_SET_NUM_PORTS] = value_of(setup->num_ports);

	return 0;
}
