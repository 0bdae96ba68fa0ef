// SPDX-License-Identifier: GPL-2.0-only
/* The bits of a frame, counted in the order of the wire */

#include "layout/bits.h"

void frame_set_bits(struct lc758xx_frame *frame, unsigned int pos, unsigned int count)
{
	for (unsigned int n = pos; n < pos + count; n++)
		frame->data[n / BITS_PER_BYTE] |= BIT(n % BITS_PER_BYTE);
}

/* Of the first such field */
struct place place_of(const struct lc758xx_format *format, enum lc758xx_field_id id)
{
	for (unsigned int frame = 0; frame < format->num_frames; frame++) {
		const struct lc758xx_field *field = format->layouts[frame].fields;

		for (unsigned int pos = 0; field->id; pos += lc758xx_field_len(field++))
			if (field->id == id)
				return (struct place){ frame, pos, lc758xx_field_len(field) };
	}

	return (struct place){};
}
