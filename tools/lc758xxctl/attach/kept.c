// SPDX-License-Identifier: GPL-2.0-only
/* The files of kept displays. Their names mean nothing: a display's file is that with its CE. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "pure/description.h"

#include "attach/kept.h"
#include "attach/lines.h"
#include "util/sysfs.h"
#include "util/unicode.h"

/* The caller calls globfree(). */
void kept_list(glob_t *files)
{
	sysfs_find(KEPT_FOLDER, "*.conf", files);
}

/* @request starts zeroed, and points into *@text. The caller frees that, after an error too. */
int kept_load(struct request *request, const char *path, char **text)
{
	struct buffer raw;
	struct stat st;
	int ret;

	/* udev would wait for ever on a pipe. */
	*text = NULL;
	if (!stat(path, &st) && !S_ISREG(st.st_mode))
		return reject_about(path, "is no regular file");

	ret = read_input(path, LC758XX_MAX_DESCRIPTION, &raw);
	if (ret)
		return ret;

	ret = unicode_decode(path, &raw, text);
	free(raw.data);

	return ret ? ret : request_parse(request, path, *text);
}

static bool has_ce(const char *path, const struct tree *board, const struct line *ce)
{
	struct request request = {};
	struct line line;
	bool found;
	char *text;

	tell_nothing(true);
	found = !kept_load(&request, path, &text) && request.options.values[OPT_CE] &&
		!lines_find_one(&line, board, &request.options, OPT_CE) && line_equal(&line, ce);
	tell_nothing(false);
	free(text);

	return found;
}

bool kept_find(const struct tree *board, const struct line *ce, char path[PATH_MAX])
{
	bool found = false;
	glob_t files;

	kept_list(&files);
	for (size_t i = 0; i < files.gl_pathc && !found; i++) {
		compose(path, PATH_MAX, "%s", files.gl_pathv[i]);
		found = has_ce(path, board, ce);
	}
	globfree(&files);

	return found;
}

/* restore goes by the names, so a display that was kept first is attached first. */
static void choose_new_name(char path[PATH_MAX])
{
	unsigned int n = 0;

	do
		compose(path, PATH_MAX, KEPT_FOLDER "/display%u.conf", n++);
	while (!access(path, F_OK));
}

/* On success, draft_commit() or kept_drop() must follow. */
int kept_draft(struct draft *draft, const struct tree *board, const struct line *ce,
	       const char *text)
{
	char path[PATH_MAX];
	int ret;

	if (!kept_find(board, ce, path))
		choose_new_name(path);
	if (mkdir(KEPT_FOLDER, 0755) && errno != EEXIST)
		return fail_about(KEPT_FOLDER, "cannot keep the display: %s", strerror(errno));

	ret = draft_write(draft, path, text, OWNER_SELF);
	if (ret)
		rmdir(KEPT_FOLDER);

	return ret;
}

/* The folder goes too, if it is empty. */
void kept_drop(const struct draft *draft)
{
	draft_drop(draft);
	rmdir(KEPT_FOLDER);
}
