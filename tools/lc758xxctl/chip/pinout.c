// SPDX-License-Identifier: GPL-2.0-only
/* Finding chips and duties in the driver's tables, by the names that people type */

#include <ctype.h>
#include <string.h>

#include "chip/pinout.h"
#include "util/words.h"

/* The Makefile makes a row of each file. */
const struct shipped_layout shipped_layouts[] = {
#include "shipped-layouts.h"
	{}
};

/* The letters after the number, as in LC75853N, tell the package, and no table depends on that. */
bool chip_has_name(const char *chip, const char *name)
{
	if (!scan_word(&name, chip))
		return false;

	while (isalpha((unsigned char)*name))
		name++;

	return !*name;
}

const struct lc758xx_chip *chip_find(const char *name)
{
	for (const struct spi_device_id *id = lc758xx_spi_ids; id->name; id++)
		if (chip_has_name(id->name, name))
			return (const struct lc758xx_chip *)id->driver_data;

	return NULL;
}

/* The 75823 of "tm75823e", or 0 */
unsigned int chip_number(const char *name)
{
	unsigned int number = 0;

	name += strcspn(name, "0123456789");
	scan_uint(&name, &number);

	return number;
}

/*
 * The name of the first known chip whose number is in that line, or "". A copy by another
 * maker mostly keeps the number.
 */
const char *chip_meant_in(const char *line)
{
	char word[WORD_SIZE];

	while (next_word(&line, word)) {
		for (const struct spi_device_id *id = lc758xx_spi_ids; id->name; id++)
			if (chip_number(word) == chip_number(id->name))
				return ((const struct lc758xx_chip *)id->driver_data)->name;

		for (const struct shipped_layout *file = shipped_layouts; file->name; file++)
			if (chip_number(word) == chip_number(file->name))
				return file->name;
	}

	return "";
}

/* Follows a refusal by chip_find(). Returns whether it has one of the driver's chips to propose. */
bool chip_propose(const char *name)
{
	const struct lc758xx_chip *chip = chip_find(chip_meant_in(name));

	if (chip)
		note(CHIP_PROPOSAL, name, chip->name);

	return chip;
}

/* @chip is one of the driver's tables. */
const char *chip_compatible(const struct lc758xx_chip *chip)
{
	const struct of_device_id *id = lc758xx_of_match;

	while (id->data != chip)
		id++;

	return id->compatible;
}

void chip_list_names(char *buf, size_t size)
{
	*buf = '\0';
	for (const struct spi_device_id *id = lc758xx_spi_ids; id->name; id++)
		append(buf, size, "%s%s", *buf ? " " : "", id->name);
}

void duty_list(char *buf, size_t size, const struct lc758xx_format *formats)
{
	*buf = '\0';
	for (const struct lc758xx_format *format = formats; format->num_frames; format++) {
		append(buf, size, "%s", *buf ? " " : "");
		duty_append(buf, size, format->commons);
	}
}

/* Returns the number of commons for "1/4", "4" or "static", or else 0. */
unsigned int duty_parse(const char *duty)
{
	unsigned int commons;

	if (!strcasecmp(duty, "static"))
		return 1;

	scan_word(&duty, "1/");
	return parse_uint(duty, &commons) ? commons : 0;
}

void duty_append(char *buf, size_t size, unsigned int commons)
{
	append(buf, size, commons > 1 ? "1/%u" : "static", commons);
}
