// SPDX-License-Identifier: GPL-2.0-only
/* A description, through the kernel's own check. What passes must survive the tool's round trip. */

#include "describe/items.h"
#include "display/described.h"
#include "fuzz.h"

int fuzz_one(const unsigned char *data, size_t size)
{
	const struct buffer exact = { memcpy(zalloc(size ? size : 1), data, size), size };
	struct tree description = {};
	static struct glass glass;
	struct buffer again;

	if (items_to_tree(&exact, &description)) {
		assert(items_get_line(&description, "ce"));
		described_chip(&description);
		described_glass(&description, &glass);
		items_from_tree(&description, &again);
		assert(again.size <= size);
		free(again.data);
	}

	tree_free(&description);
	free(exact.data);
	return 0;
}
