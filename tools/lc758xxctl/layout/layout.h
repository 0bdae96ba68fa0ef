/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_LAYOUT_H
#define LC758XXCTL_LAYOUT_H

#include "pure/layout.h"

#include "chip/pinout.h"

#define MAX_LAYOUT_FILE	(64 * 1024)

/* What stands in the place of the address of a chip that has none */
#define NO_ADDRESS_WORD	"none"

#define ADDRESS_SIZE	sizeof(NO_ADDRESS_WORD)

/* For a refusal of a control field */
#define FIXED_BITS_ADVICE \
	"a field that the driver is not to change can be written as 0 and 1"

/* What the name of a chip gets for its longer frames */
#define FULL_SUFFIX	"-full"

/**
 * struct layout - a layout file. It points into itself, so it cannot be copied.
 * @path: its name, for messages
 * @file: its frames, checked
 * @relative: the chip that it names as compatible, or that it has the name of; or NULL
 * @lines: the line of each frame; 0 if the file is a compiled one
 */
struct layout {
	const char *path;
	struct lc758xx_layout_file file;
	const struct lc758xx_chip *relative;
	unsigned int lines[LC758XX_MAX_DUTIES][LC758XX_MAX_FRAMES];
};

/* read.c. Each fills a layout that is zeroed. */
int layout_load(struct layout *layout, const char *path);
int layout_read(struct layout *layout, const char *path, const struct buffer *raw);
int layout_reject(const struct layout *layout, const struct lc758xx_layout_fault *fault);

/* relatives.c */
int layout_adopt(struct layout *layout, const struct lc758xx_chip *relative);
void layout_propose_relatives(const struct layout *layout);

/* explain.c */
void layout_explain_address(const struct layout *layout);
void layout_explain(const struct layout *layout);

/* parse.c */
int layout_parse(struct layout *layout, char *text);

/* known.c */
int layout_known(struct layout *layout, unsigned int n);
int layout_find(struct layout *layout, const char *name);

/* print.c */
void layout_name_address(u16 address, char name[ADDRESS_SIZE]);
void layout_append_field(char *buf, size_t size, const struct lc758xx_field *field);
void layout_print(FILE *out, const struct lc758xx_chip *chip, const struct lc758xx_format *formats,
		  const struct lc758xx_chip *relative);

#endif
