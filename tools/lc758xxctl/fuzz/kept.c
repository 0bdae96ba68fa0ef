// SPDX-License-Identifier: GPL-2.0-only
/* A kept file. What is printed of it must read back, and print the same again. */

#include "attach/request.h"
#include "fuzz.h"

/* Changes @text. The caller frees the data of @printed. */
static bool reprint(char *text, struct buffer *printed)
{
	struct request request = {};
	FILE *out = buffer_open(printed);
	char *old = copy_of(text);
	int ret = request_parse(&request, "fuzz", text);

	if (!ret)
		request_print(&request, old, out);
	buffer_close(out);
	free(old);

	return !ret;
}

int fuzz_one(const unsigned char *data, size_t size)
{
	struct buffer raw = fuzz_buffer(data, size), once, twice;

	if (reprint(raw.data, &once)) {
		char *text = copy_of(once.data);

		assert(reprint(text, &twice) && !strcmp(once.data, twice.data));
		free(twice.data);
		free(text);
	}

	free(once.data);
	free(raw.data);
	return 0;
}
