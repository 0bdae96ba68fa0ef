// SPDX-License-Identifier: GPL-2.0-only
/* Writes frames in the notation of a layout file */

#include <linux/minmax.h>
#include <stdio.h>

#include "layout/layout.h"

void layout_name_address(u16 address, char name[ADDRESS_SIZE])
{
	compose(name, ADDRESS_SIZE, address == LC758XX_NO_ADDRESS ? NO_ADDRESS_WORD : "0x%02x",
		address);
}

static void append_direction(char *buf, size_t size, const struct lc758xx_field *field)
{
	append(buf, size, "DD=");

	/* The DD of a refused file may be longer than its value. */
	for (unsigned int bit = min(lc758xx_field_len(field), 8U); bit--;)
		append(buf, size, "%d", field->direction >> bit & 1);
}

/* Such as "D1-48", "0*5", "S0 S1" or "DD=01" */
void layout_append_field(char *buf, size_t size, const struct lc758xx_field *field)
{
	const char *name = lc758xx_field_kinds[field->id].name;
	/* No frame is longer. But the field of a refused file can be, if it runs backwards. */
	unsigned int len = min(lc758xx_field_len(field), 8U * LC758XX_MAX_FRAME_BYTES);

	if (field->id == LC758XX_DD)
		append_direction(buf, size, field);
	else if (field->id == LC758XX_PAD || field->id == LC758XX_ONE)
		append(buf, size, len > 1 ? "%d*%u" : "%d", field->id == LC758XX_ONE, len);
	else if (field->id == LC758XX_PAB)
		for (unsigned int port = 1; port <= len / 2; port++)
			append(buf, size, "%sP%uA P%uB", port > 1 ? " " : "", port, port);
	else if (len == 1)
		append(buf, size, field->first ? "%s%u" : "%s", name, field->first);
	else if (len == 2)
		append(buf, size, "%s%u %s%u", name, field->first, name, field->last);
	else
		append(buf, size, "%s%u-%u", name, field->first, field->last);
}

static void print_frame(FILE *out, const struct lc758xx_layout *frame)
{
	fputc(' ', out);
	for (const struct lc758xx_field *field = frame->fields; field->id; field++) {
		char word[256] = "";

		layout_append_field(word, sizeof(word), field);
		fprintf(out, " %s", word);
	}
	fputc('\n', out);
}

void layout_print(FILE *out, const struct lc758xx_chip *chip, const struct lc758xx_format *formats,
		  const struct lc758xx_chip *relative)
{
	char address[ADDRESS_SIZE];

	layout_name_address(chip->address, address);
	fputs("# format CHIP DUTY ADDRESS BITS EVIDENCE, and then a line for each frame, with its\n"
	      "# bits in the order in which they are sent. lc758xxctl(1) explains the notation.\n",
	      out);
	if (relative)
		fprintf(out, "# compatible: %s\n", chip_compatible(relative));

	for (const struct lc758xx_format *format = formats; format->num_frames; format++) {
		char duty[16] = "";

		duty_append(duty, sizeof(duty), format->commons);
		fprintf(out, "format %s %s %s %u %s\n", chip->name, duty, address,
			lc758xx_layout_bits(format->layouts),
			lc758xx_evidence_names[format->evidence]);
		for (unsigned int i = 0; i < format->num_frames; i++)
			print_frame(out, &format->layouts[i]);
	}
}
