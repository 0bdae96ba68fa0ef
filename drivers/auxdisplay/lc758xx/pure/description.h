/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The description of a display that is attached at run time.
 *
 * It is a row of items in the machine's own byte order. The first is the display's
 * node. Each further node is followed by its properties, and no node refers to another.
 */
#ifndef LC758XX_DESCRIPTION_H
#define LC758XX_DESCRIPTION_H

#include <linux/types.h>

/* The character device that takes a description, and the attribute that gives it back */
#define LC758XX_ATTACH_DEVICE		"attach-lc758xx"
#define LC758XX_DESCRIPTION_ATTRIBUTE	"description"

/* Any bytes that the writer wants to read back */
#define LC758XX_NOTE_PROPERTY		"note"

#define LC758XX_DESCRIPTION_VERSION	"version 1"
#define LC758XX_MAX_DESCRIPTION		(1024 * 1024)
#define LC758XX_MAX_ITEMS		8192
#define LC758XX_MAX_STRINGS		32
#define LC758XX_MAX_LINES		6
#define LC758XX_MAX_OFFSET		65534

/* With its NUL. The GPIO character device gives as much of a controller's label. */
#define LC758XX_ITEM_NAME_SIZE		32

enum lc758xx_item_kind {
	LC758XX_ITEM_DISPLAY,	/* named by the version */
	LC758XX_ITEM_GROUP,	/* a node below the display's: leds, digits or digits-NAME */
	LC758XX_ITEM_MEMBER,	/* a node below the last group's */
	LC758XX_ITEM_NUMBERS,	/* a property of 32-bit numbers, or one without a value */
	LC758XX_ITEM_STRINGS,	/* a property of strings, each with its NUL */
	LC758XX_ITEM_BYTES,	/* a property of bytes */
	LC758XX_ITEM_LINE,	/* a &struct lc758xx_item_line, named as its pin: ce, cl, ... */
};

/**
 * struct lc758xx_item - a node, a property or a GPIO line
 * @kind: an &enum lc758xx_item_kind
 * @size: the bytes of @value
 * @name: a string
 * @value: filled up to a whole word
 */
struct lc758xx_item {
	u32 kind;
	u32 size;
	char name[LC758XX_ITEM_NAME_SIZE];
	u32 value[];
};

/**
 * struct lc758xx_item_line - a GPIO line
 * @controller: the label of its controller
 * @offset: its number there
 * @active_low: not 0 if it is
 */
struct lc758xx_item_line {
	char controller[LC758XX_ITEM_NAME_SIZE];
	u32 offset;
	u32 active_low;
};

/**
 * struct lc758xx_description - the items of one display
 * @data: aligned for a word
 * @size: in bytes
 */
struct lc758xx_description {
	const void *data;
	size_t size;
};

static inline size_t lc758xx_item_size(size_t value_size)
{
	return sizeof(struct lc758xx_item) + (value_size + 3) / 4 * 4;
}

/* For a description that lc758xx_check_description() has passed. It declares "item". */
#define lc758xx_for_each_item_of(description) \
	for (const struct lc758xx_item *item = NULL; (item = lc758xx_next_item(description, item));)

const char *lc758xx_check_description(const struct lc758xx_description *description);
const struct lc758xx_item *lc758xx_next_item(const struct lc758xx_description *description,
					     const struct lc758xx_item *item);
unsigned int lc758xx_count_strings(const struct lc758xx_item *item);
const struct lc758xx_item_line *lc758xx_find_line(const struct lc758xx_description *description,
						  const char *pin);
bool lc758xx_same_line(const struct lc758xx_item_line *a, const struct lc758xx_item_line *b);

#endif
