// SPDX-License-Identifier: GPL-2.0-only
/* Works out a board from overlay's options and glass, and refuses what the probe would */

#include <ctype.h>
#include <string.h>

#include "board.h"

#define DEFAULT_SPI_HZ	1000000
#define MAX_SPI_HZ	3125000
#define MAX_CHIP_SELECT	255
#define MAX_GPIO	65535
#define MAX_KEYCODE	0x2ff

/* Options that only some chips have a use for */
static const struct {
	enum option_id id;
	unsigned int flag;
	bool wanted;
	const char *what;
} features[] = {
	{ OPT_BIAS, CHIP_BIAS, true, "choice of bias" },
	{ OPT_INH, CHIP_KEYS, false, "INH pin" },
	{ OPT_RESET, CHIP_RESET, true, "RES pin" },
	{ OPT_DO, CHIP_KEYS, true, "DO pin" },
	{ OPT_KEYCODES, CHIP_KEYS, true, "keys" },
	{ OPT_KEY_SCAN_LINES, CHIP_KEYS, true, "keys" },
};

/* Options that mean nothing without another */
static const struct {
	enum option_id id, needs;
} dependencies[] = {
	{ OPT_KEYCODES, OPT_DO },
	{ OPT_SPI_CONTROLLER, OPT_SPI },
	{ OPT_SPI_FREQUENCY, OPT_SPI },
};

static int parse_chip(struct board *board, const struct options *options)
{
	const char *name = options->values[OPT_CHIP], *duty = options->values[OPT_DUTY];
	const struct chip *chip = name ? chip_find(name) : NULL;
	char list[128] = "";

	if (!chip) {
		chip_list_names(list, sizeof(list));
		return reject("--chip must be one of: %s", list);
	}

	board->wiring.chip = chip;
	board->wiring.format = duty ? chip_find_duty(chip, duty) : chip->formats;
	if (board->wiring.format)
		return 0;

	for (const struct format *format = chip->formats; format->commons; format++)
		append(list, sizeof(list), format->commons > 1 ? " 1/%u" : " static",
		       format->commons);

	return reject("--duty on the %s must be one of:%s", chip->name, list);
}

static int check_combination(struct board *board, const struct options *options)
{
	const struct chip *chip = board->wiring.chip;
	const char *const *given = options->values;

	for (size_t i = 0; i < ARRAY_SIZE(features); i++) {
		bool flagged = chip->flags & features[i].flag;

		if (given[features[i].id] && flagged != features[i].wanted)
			return reject("--%s: the %s has no %s", option_name(features[i].id),
				      chip->name, features[i].what);
	}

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

/* A word that can stand in the source as it is: letters, digits and those of @others */
static bool is_word(const char *s, size_t len, const char *others)
{
	for (size_t i = 0; i < len; i++)
		if (!isalnum((unsigned char)s[i]) && !strchr(others, s[i]))
			return false;

	return len && len <= MAX_LABEL;
}

static int check_node_label(enum option_id id, const char *label, size_t len)
{
	if (!is_word(label, len, "_") || isdigit((unsigned char)*label))
		return reject("--%s: '%.*s' is not the label of a device tree node, such as gpio1",
			      option_name(id), (int)len, label);

	return 0;
}

static int parse_labels(struct board *board, const struct options *options)
{
	static const enum option_id nodes[] = {
		OPT_GPIO_CONTROLLER, OPT_SPI_CONTROLLER, OPT_DISABLE
	};

	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++) {
		const char *label = options->values[nodes[i]];

		if (label && check_node_label(nodes[i], label, strlen(label)))
			return STATUS_INPUT;
	}

	board->disable = options->values[OPT_DISABLE];
	board->label = options->values[OPT_LABEL];

	/* It becomes part of the node's name and of the link in /dev. */
	if (board->label && !is_word(board->label, strlen(board->label), "-"))
		return reject("--label takes up to %d letters, digits and hyphens", MAX_LABEL);

	return 0;
}

static int parse_line(struct line *line, const struct options *options, enum option_id id)
{
	const char *controller = options->values[OPT_GPIO_CONTROLLER];
	const char *text = options->values[id];
	const char *colon = strchr(text, ':');

	if (colon && check_node_label(id, text, colon - text))
		return STATUS_INPUT;
	if (!parse_uint(colon ? colon + 1 : text, &line->number) || line->number > MAX_GPIO)
		return reject("--%s takes a GPIO line such as 8 or gpio1:8, not '%s'",
			      option_name(id), text);

	if (colon)
		compose(line->controller, sizeof(line->controller), "%.*s", (int)(colon - text),
			text);
	else
		compose(line->controller, sizeof(line->controller), "%s",
			controller ? controller : "gpio");

	return 0;
}

static int parse_lines(struct board *board, const struct options *options)
{
	for (unsigned int i = 0; i < NUM_LINES; i++) {
		struct line *line = &board->lines[i];

		if (!options->values[OPT_CE + i])
			continue;
		if (parse_line(line, options, OPT_CE + i))
			return STATUS_INPUT;

		for (unsigned int j = 0; j < i; j++)
			if (board->lines[j].number == line->number &&
			    !strcmp(board->lines[j].controller, line->controller))
				return reject("--%s and --%s are the same line",
					      option_name(OPT_CE + j), option_name(OPT_CE + i));
	}

	return 0;
}

static int parse_spi(struct board *board, const struct options *options)
{
	const char *controller = options->values[OPT_SPI_CONTROLLER];
	int ret;

	if (!options->values[OPT_SPI])
		return 0;

	board->spi_controller = controller ? controller : "spi0";
	board->spi_hz = DEFAULT_SPI_HZ;
	ret = option_uint(options, OPT_SPI, 0, MAX_CHIP_SELECT, &board->chip_select);

	return ret ? ret : option_uint(options, OPT_SPI_FREQUENCY, 1, MAX_SPI_HZ, &board->spi_hz);
}

static int parse_bias(struct board *board, const struct options *options)
{
	const char *s = options->values[OPT_BIAS];

	if (!s)
		return 0;

	scan_word(&s, "1/");
	if (!parse_uint(s, &board->bias) || board->bias < 2 || board->bias > 3)
		return reject("--bias is 1/2 or 1/3");

	return 0;
}

static int parse_keycodes(struct board *board, const struct options *options)
{
	const char *s = options->values[OPT_KEYCODES];
	unsigned int code;

	if (!s)
		return 0;

	while (board->num_keycodes < MAX_KEYS && scan_uint(&s, &code) && code <= MAX_KEYCODE) {
		board->keycodes[board->num_keycodes++] = code;
		if (!*s)
			return 0;
		if (!scan_word(&s, ","))
			break;
	}

	return reject("--keycodes takes up to %d numbers from 0 to %d, with commas between",
		      MAX_KEYS, MAX_KEYCODE);
}

/* @board starts zeroed. */
int board_parse(struct board *board, const struct options *options)
{
	static int (*const stages[])(struct board *board, const struct options *options) = {
		parse_chip, check_combination, parse_labels, parse_lines, parse_spi, parse_bias,
		parse_keycodes,
	};
	int ret = 0;

	for (size_t i = 0; !ret && i < ARRAY_SIZE(stages); i++)
		ret = stages[i](board, options);

	return ret;
}

/* Returns the lowest number of ports from @count up that the chip can have, or 0. */
static unsigned int round_up_ports(const struct chip *chip, unsigned int count)
{
	for (; count <= MAX_PORTS; count++)
		if (chip->port_counts & BIT(count))
			return count;

	return 0;
}

static int fit_port(struct board *board, unsigned int d)
{
	struct wiring *wiring = &board->wiring;
	unsigned int line = board->glass.parts[d].line, pin = wiring_pin(wiring, d);
	unsigned int first = wiring_segment(wiring, pin, 1);

	wiring->port_pins = round_up_ports(wiring->chip, pin);
	if (!wiring->port_pins)
		return reject_at(board->glass.path, line,
				 "D%u is on S%u, which the %s cannot make a port", d, pin,
				 wiring->chip->name);
	if (d != first)
		return reject_at(board->glass.path, line,
				 "port P%u follows D%u, not D%u; is --duty right?", pin, first, d);

	return 0;
}

static int fit_ports(struct board *board, const struct options *options)
{
	struct wiring *wiring = &board->wiring;
	unsigned int count, last_line = 0;
	char list[64] = "";

	for (unsigned int d = 1; d <= MAX_SEGMENTS; d++) {
		if (board->glass.parts[d].role != ROLE_PORT)
			continue;
		if (fit_port(board, d))
			return STATUS_INPUT;
		last_line = board->glass.parts[d].line;
	}

	if (!options->values[OPT_NUM_PORTS])
		return 0;

	if (!parse_uint(options->values[OPT_NUM_PORTS], &count) ||
	    round_up_ports(wiring->chip, count) != count) {
		for (count = 0; count <= MAX_PORTS; count++)
			if (wiring->chip->port_counts & BIT(count))
				append(list, sizeof(list), " %u", count);
		return reject("--num-ports on the %s must be one of:%s", wiring->chip->name, list);
	}
	if (count < wiring->port_pins)
		return reject_at(board->glass.path, last_line, "this port needs --num-ports %u",
				 wiring->port_pins);

	wiring->port_pins = count;
	return 0;
}

/* Returns the first segment of the glass whose pin has another use, or 0. */
static unsigned int find_conflict(const struct board *board)
{
	for (unsigned int d = 1; d <= wiring_segments(&board->wiring); d++)
		if (part_is_visible(&board->glass.parts[d]) && wiring_other_use(&board->wiring, d))
			return d;

	return 0;
}

static int fit_scan_lines(struct board *board, const struct options *options)
{
	unsigned int *lines = &board->wiring.scan_lines;

	if (!(board->wiring.chip->flags & CHIP_KEYS))
		return 0;

	*lines = MAX_SCAN_LINES;
	while (*lines > MIN_SCAN_LINES && find_conflict(board))
		(*lines)--;

	return option_uint(options, OPT_KEY_SCAN_LINES, MIN_SCAN_LINES, MAX_SCAN_LINES, lines);
}

/* Gives the pins that the glass leaves free to the ports and the key scanner. */
int board_fit_glass(struct board *board, const struct options *options)
{
	const struct glass *glass = &board->glass;
	unsigned int d;

	if (glass_check_size(glass, &board->wiring) || fit_ports(board, options) ||
	    fit_scan_lines(board, options))
		return STATUS_INPUT;

	d = find_conflict(board);
	if (d)
		return reject_at(glass->path, glass->parts[d].line,
				 "D%u (%s) cannot light, as pin S%u has to be %s", d,
				 glass->parts[d].name, wiring_pin(&board->wiring, d),
				 wiring_other_use(&board->wiring, d));

	return 0;
}
