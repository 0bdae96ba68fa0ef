// SPDX-License-Identifier: GPL-2.0-only
/* --duty, --commons and --pins: from a table's pins and commons to D numbers */

#include <string.h>

#include "import/import.h"
#include "import/range.h"
#include "pure/layout.h"

#define LIST_SIZE	2048

/* The chip's output for each of the table's pins, or 0, and its common for each of the table's */
struct wires {
	unsigned int outputs[MAX_NUMBER + 1];
	unsigned int commons[LC758XX_MAX_COMMONS + 1];
};

static int choose_duty(struct import *import)
{
	const char *duty = import->options->values[OPT_DUTY];
	struct pinout *pinout = &import->pinout;
	unsigned int commons = import->table.num_commons;
	char list[64];

	pinout->format = lc758xx_find_duty(pinout->setup.formats,
					   duty ? duty_parse(duty) : commons);
	if (pinout->format && pinout->format->commons >= commons)
		return 0;

	duty_list(list, sizeof(list), pinout->setup.formats);

	return reject("--duty must have room for the table's %u common%s; the %s has: %s",
		      commons, commons == 1 ? "" : "s", pinout->setup.chip->name, list);
}

static int parse_commons(const struct import *import, struct wires *wires)
{
	unsigned int wanted = import->table.num_commons, most = import->pinout.format->commons;
	const char *given = import->options->values[OPT_COMMONS], *s = given;
	unsigned int count = 0, taken = 0;
	struct range range;

	for (unsigned int i = 0; i < wanted; i++)
		wires->commons[i] = i + 1;
	if (!given)
		return 0;

	do {
		if (!scan_range(&s, "COM", &range))
			return reject("--commons takes numbers, as in 4,3,2,1, not '%s'", given);

		for (unsigned int i = 0; i < range_length(range); i++) {
			unsigned int common = range_at(range, i);

			if (!common || common > most)
				return reject("--commons: no COM%u; this duty has COM1-%u", common,
					      most);
			if (taken & BIT(common))
				return reject("--commons names COM%u twice", common);

			taken |= BIT(common);
			wires->commons[count++] = common;
		}
	} while (scan_word(&s, ","));

	if (*s || count != wanted)
		return reject_about("--commons",
				    "takes a number for each of the table's %u commons, not '%s'",
				    wanted, given);

	return 0;
}

static bool has_output(const struct import *import, unsigned int output)
{
	return lc758xx_segment_at(import->pinout.format, output, 1);
}

static unsigned int last_output(const struct import *import)
{
	return pinout_pin(&import->pinout, pinout_segments(&import->pinout));
}

/* The table's pins in their order, on the outputs from S1 up */
static int propose_wiring(const struct import *import)
{
	const enum pin_use *uses = import->table.pins;
	unsigned int output = 0;
	char list[LIST_SIZE] = "";

	for (unsigned int pin = 0; pin <= MAX_NUMBER; pin++) {
		struct range pins = { pin }, outputs;

		if (uses[pin] != PIN_OF_SEGMENTS)
			continue;
		if (++output == import->pinout.format->missing_pin)
			output++;
		if (!has_output(import, output))
			return reject_about("--pins",
					    "must say which output each pin goes to, and the table has more pins than the %u outputs of the %s",
					    import->pinout.format->pins,
					    import->pinout.setup.chip->name);

		outputs.first = output;
		while (pin < MAX_NUMBER && uses[pin + 1] == PIN_OF_SEGMENTS &&
		       has_output(import, output + 1)) {
			pin++;
			output++;
		}
		pins.last = pin;
		outputs.last = output;
		range_append(list, sizeof(list), *list ? "," : "", pins);
		range_append(list, sizeof(list), "=S", outputs);
	}

	return reject("say which output each pin goes to; wired straight, that is --pins %s", list);
}

static int wire_pin(const struct import *import, struct wires *wires, unsigned int pin,
		    unsigned int output)
{
	if (import->table.pins[pin] == PIN_ABSENT)
		return reject("--pins: the table has no pin %u", pin);
	if (wires->outputs[pin])
		return reject("--pins names pin %u twice", pin);
	if (output && output == import->pinout.format->missing_pin)
		return reject("--pins: S%u is a common in this duty; go on with S%u", output,
			      output + 1);
	if (!has_output(import, output))
		return reject("--pins: no S%u; the %s has S1-%u in this duty", output,
			      import->pinout.setup.chip->name, last_output(import));

	for (unsigned int other = 0; other <= MAX_NUMBER; other++)
		if (wires->outputs[other] == output)
			return reject("--pins gives S%u to both pin %u and pin %u", output, other,
				      pin);

	wires->outputs[pin] = output;

	return 0;
}

static int parse_pins(const struct import *import, struct wires *wires)
{
	const char *s = import->options->values[OPT_PINS];
	struct range pins, outputs;

	if (!s)
		return propose_wiring(import);

	do {
		const char *item = s;
		int len = strcspn(item, ",");

		if (!scan_range(&s, "SEG", &pins) || !scan_word(&s, "=") ||
		    !scan_range(&s, "S", &outputs) || s != item + len)
			return reject_about("--pins",
					    "takes the table's pins and the chip's outputs, as in 1-11=S2-12, not '%.*s'",
					    len, item);
		if (range_length(pins) != range_length(outputs))
			return reject_about("--pins",
					    "'%.*s' has %u of the table's pins for %u of the chip's outputs",
					    len, item, range_length(pins), range_length(outputs));

		for (unsigned int i = 0; i < range_length(pins); i++)
			if (wire_pin(import, wires, range_at(pins, i), range_at(outputs, i)))
				return STATUS_INPUT;
	} while (scan_word(&s, ","));

	return 0;
}

/* Gives @text, and then the pins of that use that have an output, or that have none. */
static void note_pins(const struct import *import, const struct wires *wires, enum pin_use use,
		      bool wired, const char *text)
{
	char list[LIST_SIZE] = "";
	bool has[MAX_NUMBER + 1];

	for (unsigned int pin = 0; pin <= MAX_NUMBER; pin++)
		has[pin] = import->table.pins[pin] == use && (bool)wires->outputs[pin] == wired;

	ranges_append(list, sizeof(list), has, ARRAY_SIZE(has));
	if (*list)
		note("%s: %s", text, list);
}

/* Chooses the duty, and gives each name on a wired pin its crossing. */
int import_wire(struct import *import)
{
	const struct table *table = &import->table;
	struct wires wires = {};

	if (choose_duty(import) || parse_commons(import, &wires) || parse_pins(import, &wires))
		return STATUS_INPUT;

	note_pins(import, &wires, PIN_OF_SEGMENTS, false,
		  "these pins are left out, as --pins does not name them");
	note_pins(import, &wires, PIN_OF_COMMON, true,
		  "--pins names pins of the commons, whose outputs stay unused");

	for (unsigned int i = 0; i < table->num_entries; i++) {
		const struct entry *entry = &table->entries[i];
		unsigned int output = wires.outputs[entry->pin];
		unsigned int common = wires.commons[entry->common - table->first_common];
		unsigned int d = lc758xx_segment_at(import->pinout.format, output, common);

		if (d)
			import->crossings[d].entry = entry;
	}

	return 0;
}
