/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_GLASS_H
#define LC758XXCTL_GLASS_H

#include "glass/dots.h"

#define MAX_CELLS	128
#define MAX_NAME	40

/* In the order of the kernel's map_to_14segment.h */
enum stroke {
	STROKE_A, STROKE_B, STROKE_C, STROKE_D, STROKE_E, STROKE_F, STROKE_G1, STROKE_G2,
	STROKE_H, STROKE_I, STROKE_J, STROKE_K, STROKE_L, STROKE_M,
	NUM_STROKES
};

/* A 7-segment cell has the strokes up to G1, which is then the whole middle bar. */
#define NUM_STROKES_SEG7	(STROKE_G1 + 1)

/* The D numbers of a character cell; 0 is a part that it lacks */
struct cell {
	unsigned int strokes[NUM_STROKES];
	unsigned int dot, colon;
};

enum role {
	ROLE_UNKNOWN,
	ROLE_DARK,	/* known to light nothing */
	ROLE_STROKE,
	ROLE_MARK,
	ROLE_DOT,
	ROLE_ICON,
	ROLE_PORT,
};

/**
 * struct part - what one D number does
 * @role: its kind
 * @name: such as "FM", "dot-after-digit5" or "digit2 i+l"
 * @line: the line of the glass file that says so
 * @start: the offset of that row in the decoded text
 * @end: the offset of the next row
 */
struct part {
	enum role role;
	char name[MAX_NAME + 1];
	unsigned int line;
	size_t start, end;
};

/**
 * struct glass - a faceplate, from a glass file or from the device tree
 * @path: the glass file, or NULL
 * @parts: by D number
 * @cells: by the N of digitN, so there can be gaps
 * @dots: its dots
 */
struct glass {
	const char *path;
	struct part parts[MAX_D + 1];
	struct cell cells[MAX_CELLS];
	struct dots dots;
};

static inline bool part_is_visible(const struct part *part)
{
	return part->role != ROLE_UNKNOWN && part->role != ROLE_DARK && part->role != ROLE_PORT;
}

unsigned int cell_length(const struct cell *cell);

int glass_add(struct glass *glass, unsigned int d, const char *element, const char *segment);
unsigned int glass_find(const struct glass *glass, const char *name);
int glass_check_marks(const struct glass *glass);
int glass_check_size(const struct glass *glass, const struct pinout *pinout);

#endif
