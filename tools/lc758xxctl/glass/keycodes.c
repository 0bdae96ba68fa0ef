// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's names for keys, from the headers that the tool is built with */

#include <linux/input-event-codes.h>
#include <string.h>

#include "glass/keycodes.h"

static const struct {
	const char *name;
	unsigned int code;
} keys[] = {
#include "key-names.h"
};

/* Returns NULL after the last. */
const char *keycode_name(size_t index)
{
	return index < ARRAY_SIZE(keys) ? keys[index].name : NULL;
}

/* Returns NULL if it has none. Of several names, this is the first in the alphabet. */
const char *keycode_find_name(unsigned int code)
{
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		if (keys[i].code == code)
			return keys[i].name;

	return NULL;
}

/* Takes a code, or a name in any letter case, from which KEY_ may be left out. */
bool keycode_parse(const char *s, unsigned int *code)
{
	if (parse_uint(s, code))
		return *code <= MAX_KEYCODE;

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		const char *name = keys[i].name;

		*code = keys[i].code;
		if (!strcasecmp(s, name) || (scan_word(&name, "KEY_") && !strcasecmp(s, name)))
			return true;
	}

	return false;
}
