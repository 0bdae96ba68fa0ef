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
#include "board/names.h"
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

/**
 * struct overlap - how a kept file stands to a display's lines
 * @same_ce: it keeps that display
 * @shares: it has one of the lines
 * @has_glass: it has a copy of a glass
 */
struct overlap {
	bool same_ce, shares, has_glass;
};

/* A file that is damaged has no lines. */
static struct overlap compare(const char *path, const struct tree *board,
			      const struct line lines[NUM_LINES])
{
	struct request request = {};
	struct overlap overlap = {};
	char *text;
	int ret;

	tell_nothing(true);
	ret = kept_load(&request, path, &text);
	overlap.has_glass = request.glass.text;
	for (unsigned int id = OPT_CE; !ret && id < OPT_CE + NUM_LINES; id++) {
		struct line kept;

		if (!request.options.values[id] ||
		    lines_find_one(&kept, board, &request.options, id))
			continue;

		if (id == OPT_CE)
			overlap.same_ce = line_equal(&kept, &lines[0]);
		for (unsigned int n = 0; n < NUM_LINES; n++)
			if (line_equal(&kept, &lines[n]))
				overlap.shares = true;
	}
	tell_nothing(false);
	free(text);

	return overlap;
}

/* Finds the first file that keeps the display on that CE. */
bool kept_find(const struct tree *board, const struct line *ce, char path[PATH_MAX])
{
	const struct line lines[NUM_LINES] = { *ce };
	bool found = false;
	glob_t files;

	kept_list(&files);
	for (size_t i = 0; i < files.gl_pathc && !found; i++) {
		compose(path, PATH_MAX, "%s", files.gl_pathv[i]);
		found = compare(path, board, lines).same_ce;
	}
	globfree(&files);

	return found;
}

/* Another file on these lines could win at the next boot, and a glass may be the only copy. */
static int check_files(const struct plan *plan)
{
	glob_t files;
	int ret = 0;

	kept_list(&files);
	for (size_t i = 0; i < files.gl_pathc && !ret; i++) {
		struct overlap overlap = compare(files.gl_pathv[i], &plan->board, plan->lines);

		if (overlap.shares && !overlap.same_ce)
			ret = reject_about(files.gl_pathv[i],
					   "keeps another display on these lines; delete it first");
		else if (overlap.same_ce && overlap.has_glass && !plan->request.glass.text)
			ret = reject_about(files.gl_pathv[i],
					   "has a glass that would be lost; name a glass file, or delete this one first");
	}
	globfree(&files);

	return ret;
}

/* A controller's label can also be the name of something else, such as a node of the tree. */
static int check_names(const struct plan *plan)
{
	for (unsigned int n = 0; n < NUM_LINES; n++) {
		const char *option = option_name(OPT_CE + n);
		struct line again;

		if (!plan->lines[n].chip)
			continue;

		if (line_parse(&again, &plan->board, option, plan->names[n], NULL) ||
		    !line_equal(&again, &plan->lines[n]))
			return reject_about(dashed(option),
					    "cannot be kept, as '%s' would not name this line again",
					    plan->names[n]);
	}

	return 0;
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
int kept_draft(struct draft *draft, const struct plan *plan)
{
	char path[PATH_MAX];
	int ret;

	ret = check_names(plan);
	if (!ret)
		ret = check_files(plan);
	if (ret)
		return ret;

	if (!kept_find(&plan->board, &plan->lines[0], path))
		choose_new_name(path);
	if (mkdir(KEPT_FOLDER, 0755) && errno != EEXIST)
		return fail_about(KEPT_FOLDER, "cannot keep the display: %s", strerror(errno));

	ret = draft_write(draft, path, plan->text.data, OWNER_SELF);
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
