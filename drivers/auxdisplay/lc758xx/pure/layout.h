/* SPDX-License-Identifier: GPL-2.0-only */
/* Frames that come from a file, not from a table. */
#ifndef LC758XX_LAYOUT_H
#define LC758XX_LAYOUT_H

#include "chips.h"

#define LC758XX_LAYOUT_MAGIC		"LC758XX"
#define LC758XX_MAGIC_SIZE		(sizeof(LC758XX_LAYOUT_MAGIC) - 1)
#define LC758XX_LAYOUT_VERSION		1
#define LC758XX_LAYOUT_NO_ADDRESS	0x80
#define LC758XX_MAX_DUTIES		4
#define LC758XX_MAX_COMMONS		16
#define LC758XX_NAME_SIZE		16
#define LC758XX_MAX_LAYOUT_FIELDS	256
#define LC758XX_MAX_LAYOUT_BYTES	2048

/* In a software node, the bytes of the file that firmware-name names */
#define LC758XX_LAYOUT_PROPERTY		"linux,firmware-data"

/**
 * struct lc758xx_layout_file - a chip's table, and the memory that it points into
 * @chip: has the name, the address and the formats; lc758xx_layout_adopt() adds the rest
 * @name: the chip's name
 * @formats: its duties
 * @layouts: their frames
 * @fields: the fields of all frames, each frame's followed by an end
 * @num_fields: how many of those are in use
 * @contrast: the relative's contrast steps that the frames can carry
 * @frame_dividers: the same for FC
 * @blink_dividers: the same for BF
 * @pwm_dividers: the same for PF
 * @narrow_pulses: its W fields are too narrow for PWM, for the reason LC758XX_NARROW_PULSES
 */
struct lc758xx_layout_file {
	struct lc758xx_chip chip;
	char name[LC758XX_NAME_SIZE];
	struct lc758xx_format formats[LC758XX_MAX_DUTIES + 1];
	struct lc758xx_layout layouts[LC758XX_MAX_DUTIES][LC758XX_MAX_FRAMES];
	struct lc758xx_field fields[LC758XX_MAX_LAYOUT_FIELDS];
	unsigned int num_fields;
	struct lc758xx_contrast contrast;
	u32 frame_dividers[LC758XX_MAX_RATES];
	u32 blink_dividers[LC758XX_MAX_RATES];
	u32 pwm_dividers[LC758XX_MAX_RATES];
	bool narrow_pulses;
};

#define LC758XX_NARROW_PULSES \
	"gives no PWM, as the steps of a W field with fewer than 6 bits are unknown"

/**
 * struct lc758xx_layout_fault - why a file is refused
 * @cause: a phrase
 * @format: the duty that has the fault, if it is not the whole file's
 * @frame: the index of the frame in that duty
 * @field: the field that @cause speaks of, or NULL
 */
struct lc758xx_layout_fault {
	const char *cause;
	const struct lc758xx_format *format;
	unsigned int frame;
	const struct lc758xx_field *field;
};

static inline bool lc758xx_refuse(struct lc758xx_layout_fault *fault, const char *cause)
{
	fault->cause = cause;

	return false;
}

static inline bool lc758xx_is_control(const struct lc758xx_field *field)
{
	return field->id != LC758XX_D && field->id != LC758XX_DD && field->id != LC758XX_PAD &&
	       field->id != LC758XX_ONE;
}

static inline u8 lc758xx_layout_sum(const u8 *bytes, size_t size)
{
	u8 total = 0;

	for (size_t i = 0; i < size; i++)
		total += bytes[i];

	return total;
}

/* layout-save.c */
size_t lc758xx_layout_save(const struct lc758xx_chip *chip, const struct lc758xx_format *formats,
			   u8 *bytes);

/* layout-load.c */
bool lc758xx_layout_load(struct lc758xx_layout_file *file, const u8 *bytes, size_t size,
			 struct lc758xx_layout_fault *fault);

/* layout-check.c */
bool lc758xx_layout_check(struct lc758xx_layout_file *file, struct lc758xx_layout_fault *fault);

/* layout-adopt.c */
const char *lc758xx_cannot_lend(const struct lc758xx_chip *relative,
				const struct lc758xx_format *format,
				const struct lc758xx_field *field);
bool lc758xx_layout_adopt(struct lc758xx_layout_file *file, const struct lc758xx_chip *relative,
			  struct lc758xx_layout_fault *fault);

#endif
