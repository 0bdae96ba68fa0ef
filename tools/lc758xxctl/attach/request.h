/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_REQUEST_H
#define LC758XXCTL_REQUEST_H

#include "options.h"

/**
 * struct copy - a glass file or a layout file within a request
 * @path: where it is from, for messages
 * @text: decoded; NULL if there is none
 * @lines_before: how many lines of @path come before it
 */
struct copy {
	const char *path;
	const char *text;
	unsigned int lines_before;
};

/**
 * struct request - all that attach is told of a display
 * @options: those of %ATTACH_OPTIONS, less --layout
 * @second_names: for each line, the name to try if its controller's path is gone; or NULL
 * @layout: its layout file
 * @glass: its glass file
 */
struct request {
	struct options options;
	const char *second_names[NUM_LINES];
	struct copy layout, glass;
};

int request_parse(struct request *request, const char *path, char *text);
int request_check(const struct request *request);
void request_print(const struct request *request, const char *old, FILE *out);
u32 request_fingerprint(const char *text);
char *copy_in_place(const struct copy *copy);

#endif
