/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_LAYOUT_H
#define LC758XXCTL_LAYOUT_H

#include "pure/layout.h"

#include "chip/pinout.h"

#define MAX_LAYOUT_FILE	(64 * 1024)

/* The comment that names the chip whose control fields mean the same */
#define RELATIVE_PREFIX	"# compatible: onnn,"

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
int layout_adopt(struct layout *layout, const struct lc758xx_chip *relative);

/* parse.c */
int layout_parse(struct layout *layout, char *text);

/* known.c */
int layout_known(struct layout *layout, unsigned int n);
int layout_find(struct layout *layout, const char *name);

/* print.c */
void layout_append_field(char *buf, size_t size, const struct lc758xx_field *field);
void layout_print(const struct lc758xx_chip *chip, const struct lc758xx_format *formats,
		  const struct lc758xx_chip *relative);

#endif
