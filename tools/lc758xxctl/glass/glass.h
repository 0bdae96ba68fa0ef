/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_GLASS_H
#define LC758XXCTL_GLASS_H

#include "pure/cells.h"
#include "glass/dots.h"
#include "glass/names.h"

#define MAX_CELLS	128
#define MAX_NAME	40
#define MAX_FIELD	24
#define NAME_SIZE	(MAX_FIELD + MAX_NAME + 2)

/* The rows of keys, and of ports that are named by their own number, come behind the segments'. */
#define KEY_PART(kd)	(MAX_D + (kd))
#define PORT_PART(n)	(KEY_PART(LC758XX_NUM_KEYS) + (n))
#define LAST_PART	PORT_PART(LC758XX_MAX_PORTS)

/* A cell's marks, behind the bits of the kernel's map_to_14segment.h */
#define STROKE_DOT	BIT(LC758XX_STROKES)
#define STROKE_COLON	BIT(LC758XX_STROKES + 1)

enum role {
	ROLE_UNKNOWN,
	ROLE_DARK,	/* known to light nothing */
	ROLE_STROKE,
	ROLE_MARK,
	ROLE_DOT,
	ROLE_ICON,
	ROLE_STEP,
	ROLE_PORT,
	ROLE_KEY,
};

/* The three columns of a row that say what it is, and the segment of a second row, or NULL */
struct meaning {
	const char *element, *segment, *field, *twin;
};

/* Offsets in the decoded text of a glass file; @end is 0 if there is no such row. */
struct span {
	size_t start, end;
};

/**
 * struct part - what one D number does
 * @role: its kind
 * @name: such as "FM", "dot-after-digit5" or "clock:digit2 i+l"
 * @field: the field of a stroke or mark, which is "" for the main one, or the level of a step
 * @number: the N of digitN, columnN or stepN, or a key's code
 * @strokes: what a stroke or mark lights in its cell, or a dot's row
 * @foreign: a hash of what @field has lost of its name in other alphabets
 * @proposal: the end of a sentence that then proposes another name, or ""
 * @slip: whether an icon's row was meant to say something else
 * @line: the line of the glass file that says so
 * @row: where its row is, which may be one that has no meaning yet
 * @twin: where its second row is, if it is both a dot and half a colon
 * @dark: where the comment is that says that it lights nothing
 */
struct part {
	enum role role;
	char name[NAME_SIZE];
	char field[MAX_FIELD + 1];
	unsigned int number, strokes;
	u32 foreign;
	char proposal[MAX_FIELD + sizeof(", such as ''")];
	struct slip slip;
	unsigned int line;
	struct span row, twin, dark;
};

/**
 * struct glass - a faceplate, from a glass file or from the device tree
 * @path: the glass file, or NULL
 * @parts: by D number, and then by KEY_PART() and PORT_PART()
 * @has_notes: the file has columns of the user's own, and none named field
 * @dots: its dots
 * @origin: the chip and duty in which it was mapped, and the line that says so, or 0
 */
struct glass {
	const char *path;
	struct part parts[LAST_PART + 1];
	bool has_notes;
	struct dots dots;
	struct {
		char chip[MAX_NAME + 1];
		unsigned int commons, line;
	} origin;
};

static inline bool part_is_visible(const struct part *part)
{
	return part->role != ROLE_UNKNOWN && part->role != ROLE_DARK && part->role != ROLE_PORT;
}

/* meaning.c */
int glass_add(struct glass *glass, unsigned int d, const struct meaning *meaning);
bool glass_add_twin(struct glass *glass, unsigned int d, const struct meaning *meaning);
void glass_put_dot(struct glass *glass, unsigned int d, unsigned int column, unsigned int row);
unsigned int glass_find(const struct glass *glass, const char *name);
void part_number(unsigned int d, char number[16]);
void glass_field_name(const char *typed, char field[MAX_FIELD + 2]);

/* strokes.c */
extern const char strokes_drawing[];

unsigned int strokes_parse(const char *s);
void strokes_join(char *buf, size_t size, unsigned int strokes, const char *joint);
bool looks_like_strokes(const char *name);

/* fields.c */
const char *glass_next_field(const struct glass *glass, enum role role, const char *after);
void glass_cell(const struct glass *glass, const char *field, unsigned int number,
		struct lc758xx_cell *cell);
unsigned int glass_cells(const struct glass *glass, const char *field,
			 struct lc758xx_cell cells[MAX_CELLS]);
unsigned int glass_steps(const struct glass *glass, const char *level, unsigned int steps[MAX_D]);
unsigned int cell_doubled_strokes(const struct lc758xx_cell *cell);

/* fit.c */
int glass_check_whole(const struct glass *glass);
bool glass_is_for(const struct glass *glass, const char *chip);
int glass_check_fit(const struct glass *glass, const struct pinout *pinout, bool chip_too);

#endif
