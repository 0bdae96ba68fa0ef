// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the driver will do with each field of a layout file, to hold against a datasheet
 *
 * The tables come out of the driver's own encoder, so they are what will be sent.
 */

#include <linux/bitrev.h>
#include <stdio.h>
#include <string.h>

#include "layout/bits.h"
#include "layout/layout.h"

#define NAME_WIDTH	10
#define LINE_WIDTH	80

/* No field has more values than P, which counts up to 12 ports. */
#define MAX_VALUES	(LC758XX_MAX_PORTS + 1)

static const char *const meanings[LC758XX_NUM_FIELD_IDS] = {
	[LC758XX_BD] = "1 makes that pin blink",
	[LC758XX_BF] = "the periods of the oscillator in one blink",
	[LC758XX_BU] = "1 saves power",
	[LC758XX_CT] = "the drive voltage",
	[LC758XX_CTC] = "1 lets CT lower the voltage",
	[LC758XX_CU] = "is always 0",
	[LC758XX_DN] = "is always 1",
	[LC758XX_DR] = "the bias",
	[LC758XX_DT] = "the duty",
	[LC758XX_EXF] = "1 is an external clock of about 38 kHz",
	[LC758XX_FC] = "the periods of the oscillator in one frame",
	[LC758XX_K] = "the number of key scan lines",
	[LC758XX_KC] = "are all 1 if DO is wired, to scan every line",
	[LC758XX_OC] = "1 is an external clock",
	[LC758XX_P] = "the number of ports",
	[LC758XX_PAB] = "a port's PnA PnB: 00 = a level, 10 = W1, 01 = W2, 11 = W3",
	[LC758XX_PC] = "the levels of ports that have pins of their own",
	[LC758XX_PF] = "the periods of the oscillator in one of PWM",
	[LC758XX_PS] = "1 gives that port PWM",
	[LC758XX_PS1] = "P1: 00 = a level, 10 = the clock / 2, 01 = the clock / 8, 11 = PWM",
	[LC758XX_S] = "all 1 is sleep, with every key still scanned",
	[LC758XX_SC] = "1 turns the segments off",
	[LC758XX_SP] = "1 is sleep",
	[LC758XX_W] = "the pulse in 64ths, less one, with the lowest bit first",
};

/* One row of a field's table: a display that is set so, and a word for that */
struct example {
	struct lc758xx_setup setup;
	struct lc758xx_state state;
	char word[16];
};

static void take_divider(struct example *row, const u32 *dividers, u8 *rate, unsigned int n)
{
	if (n >= LC758XX_MAX_RATES || !dividers[n])
		return;

	*rate = n;
	compose(row->word, sizeof(row->word), "%u", dividers[n]);
}

static void take_contrast(struct example *row, unsigned int n)
{
	const struct lc758xx_contrast *contrast = row->setup.chip->contrast;

	if (n > contrast->max)
		return;

	/* The step at which CTC is 0 is no value of CT. */
	if (lc758xx_setup_has(&row->setup, LC758XX_CTC) &&
	    !(contrast->steps[n].code >> LC758XX_CTC_SHIFT))
		return;

	row->state.contrast = n;
	if (contrast->steps[n].percent)
		compose(row->word, sizeof(row->word), "%u%%", contrast->steps[n].percent);
	else
		compose(row->word, sizeof(row->word), "step %u", n);
}

/* Gives the setting behind a field its value number @n. If it has none, the word stays empty. */
static void take_value(struct example *row, enum lc758xx_field_id id, unsigned int n)
{
	const struct lc758xx_chip *chip = row->setup.chip;

	if (id == LC758XX_FC) {
		take_divider(row, chip->frame_dividers, &row->state.frame_rate, n);
	} else if (id == LC758XX_BF) {
		take_divider(row, chip->blink_dividers, &row->state.blink_rate, n);
	} else if (id == LC758XX_PF) {
		take_divider(row, chip->pwm_dividers, &row->state.pwm_rate, n);
	} else if (id == LC758XX_CT) {
		take_contrast(row, n);
	} else if (id == LC758XX_DT && n < LC758XX_MAX_DUTIES && chip->formats[n].num_frames) {
		row->state.format = &chip->formats[n];
		duty_append(row->word, sizeof(row->word), chip->formats[n].commons);
	} else if (id == LC758XX_DR && n < ARRAY_SIZE(chip->bias)) {
		row->state.bias = n;
		compose(row->word, sizeof(row->word), "1/%u", chip->bias[n]);
	} else if (id == LC758XX_P && (chip->port_counts & BIT(n))) {
		row->setup.num_ports = n;
		compose(row->word, sizeof(row->word), "%u", n);
	} else if (id == LC758XX_K && n >= lc758xx_min_scan_lines(&row->setup) &&
		   n <= LC758XX_MAX_SCAN_LINES) {
		row->setup.scan_lines = n;
		compose(row->word, sizeof(row->word), "%u", n);
	}
}

static bool can_have_port(const struct lc758xx_chip *chip, unsigned int number)
{
	return chip->port_counts >> number;
}

/* Bit 0 is set if a port can do PWM with W1, and so on. The first port without PWM ends them. */
static unsigned int widths_in_use(const struct lc758xx_chip *chip)
{
	unsigned int widths = 0;

	for (unsigned int n = 0; can_have_port(chip, n + 1) && chip->pwm_widths[n]; n++)
		widths |= chip->pwm_widths[n];

	return widths;
}

/* A setting needs all of its fields. Returns why the driver leaves this one at 0, or NULL. */
static const char *why_unused(const struct lc758xx_chip *chip, const struct lc758xx_field *field)
{
	switch (field->id) {
	case LC758XX_BF:
		return chip->blink_dividers ? NULL : "there is no BD";
	case LC758XX_CT:
	case LC758XX_CTC:
		return chip->contrast ? NULL : "the contrast needs both CT and CTC";
	case LC758XX_EXF:
		return chip->clock.max ? NULL : "there is no OC";
	case LC758XX_FC:
		return chip->frame_dividers ? NULL : "the compatible's table is unknown";
	case LC758XX_KC:
		return chip->key_address ? NULL : "keys need an address";
	case LC758XX_PAB:
	case LC758XX_PF:
	case LC758XX_PS:
		return widths_in_use(chip) ? NULL : "the other fields give no port PWM";
	case LC758XX_PS1:
		return can_have_port(chip, 1) ? NULL : "there are no ports";
	case LC758XX_W:
		return widths_in_use(chip) & BIT(field->first / 10 - 1) ?
			NULL : "no port can do PWM with it";
	default:
		return NULL;
	}
}

/* Such as "0001 = 1" */
static void describe_row(const struct example *row, enum lc758xx_field_id id, char *text,
			 size_t size)
{
	struct place place = place_of(row->state.format, id);
	struct lc758xx_frame frames[LC758XX_MAX_FRAMES];

	lc758xx_encode(&row->setup, &row->state, frames);
	*text = '\0';
	for (unsigned int n = 0; n < place.len; n++)
		append(text, size, "%d", frame_bit(&frames[place.frame], place.pos + n));
	append(text, size, " = %s", row->word);
}

static void explain_field(const struct lc758xx_chip *chip, const struct lc758xx_field *field)
{
	const char *unused = why_unused(chip, field);
	char name[256] = "", text[64];
	unsigned int rows = 0;
	int column;

	if (field->id == LC758XX_PAB)
		compose(name, sizeof(name), "PnA PnB");
	else
		layout_append_field(name, sizeof(name), field);
	if (unused) {
		fprintf(stderr, "  %-*sis always 0, as %s\n", NAME_WIDTH, name, unused);
		return;
	}

	column = fprintf(stderr, "  %-*s%s", NAME_WIDTH, name, meanings[field->id]);
	for (unsigned int n = 0; n < MAX_VALUES; n++) {
		struct example row = {
			.setup = { chip, chip->formats, .scan_lines = LC758XX_MAX_SCAN_LINES },
			.state = { chip->formats },
		};

		take_value(&row, field->id, n);
		if (!*row.word)
			continue;

		describe_row(&row, field->id, text, sizeof(text));
		column += fprintf(stderr, "%c", rows++ ? ',' : ':');
		if (column + 1 + strlen(text) >= LINE_WIDTH)
			column = fprintf(stderr, "\n %*s", NAME_WIDTH, "") - 1;
		column += fprintf(stderr, " %s", text);
	}

	fputc('\n', stderr);
}

static void explain_display_bits(const struct lc758xx_format *format)
{
	char duty[16] = "";

	duty_append(duty, sizeof(duty), format->commons);
	fprintf(stderr, "  %-*s%s: D1 is S1 with COM%u, and D%u is S%u with COM%u\n", NAME_WIDTH,
		"D", duty, lc758xx_common_of(format, 1), lc758xx_segments(format),
		lc758xx_pin_of(format, lc758xx_segments(format)),
		lc758xx_common_of(format, lc758xx_segments(format)));
}

/* A program that sends its bytes highest bit first has the address the other way round. */
void layout_explain_address(const struct layout *layout)
{
	u16 address = layout->file.chip.address;

	fprintf(stderr, "  %-*s", NAME_WIDTH, "Address");
	if (address == LC758XX_NO_ADDRESS) {
		fputs(NO_ADDRESS_WORD "\n", stderr);
		return;
	}

	fprintf(stderr, "0x%02x, sent as", address);
	for (unsigned int bit = 0; bit < BITS_PER_BYTE; bit++)
		fprintf(stderr, " %d", address >> bit & 1);
	fprintf(stderr, "; read highest bit first, that is 0x%02x\n", bitrev8(address));
}

/* @layout has been adopted. */
void layout_explain(const struct layout *layout)
{
	const struct lc758xx_chip *chip = &layout->file.chip;
	const struct lc758xx_field *field;

	note("%s borrows these meanings from the %s; compare them with your datasheet:",
	     layout->path, layout->relative->name);

	layout_explain_address(layout);
	for (const struct lc758xx_format *format = chip->formats; format->num_frames; format++)
		explain_display_bits(format);
	for (struct lc758xx_walk walk = { chip->formats }; lc758xx_next_field(&walk, &field);)
		if (lc758xx_is_control(field))
			explain_field(chip, field);
	if (chip->key_address)
		fprintf(stderr, "  %-*s%u, read at the address 0x%02x\n", NAME_WIDTH, "Keys",
			LC758XX_NUM_KEYS, chip->key_address);
}
