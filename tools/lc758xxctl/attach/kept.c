// SPDX-License-Identifier: GPL-2.0-only
/*
 * The files of kept displays
 *
 * Their names mean nothing. A display's file is the one with its CE, or the one that it came from.
 */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "pure/description.h"

#include "attach/kept.h"
#include "attach/lines.h"
#include "display/display.h"
#include "util/sysfs.h"
#include "util/unicode.h"

/* The caller calls globfree(). */
void kept_list(glob_t *files)
{
	sysfs_find(KEPT_FOLDER, "*.conf", files);
}

static int read_text(const char *path, char **text)
{
	struct buffer raw;
	struct stat st;
	int ret;

	/* udev would wait for ever on a pipe. */
	if (!stat(path, &st) && !S_ISREG(st.st_mode))
		return reject_about(path, "is no regular file");

	ret = read_input(path, LC758XX_MAX_DESCRIPTION, &raw);
	if (ret)
		return ret;

	ret = unicode_decode(path, &raw, text);
	free(raw.data);

	return ret;
}

/* A path is the surer name, so the second one serves only where the path is gone. */
static void choose_names(struct request *request, const struct tree *board)
{
	for (unsigned int n = 0; n < NUM_LINES; n++) {
		const char **name = &request->options.values[OPT_CE + n];

		if (request->second_names[n] && line_path_is_gone(board, *name))
			*name = request->second_names[n];
	}
}

/* kept_free() follows, after an error too. */
int kept_load(struct kept *kept, const char *path, const struct tree *board)
{
	int ret;

	*kept = (struct kept){};
	compose(kept->path, sizeof(kept->path), "%s", path);
	ret = read_text(path, &kept->text);
	if (ret)
		return ret;

	kept->parsed = copy_of(kept->text);
	ret = request_parse(&kept->request, kept->path, kept->parsed);
	if (ret)
		return ret;

	kept->fingerprint = request_fingerprint(kept->text);
	choose_names(&kept->request, board);

	return 0;
}

/* Its path stays. */
void kept_free(struct kept *kept)
{
	free(kept->text);
	free(kept->parsed);
	kept->text = NULL;
	kept->parsed = NULL;
}

/* A file that is damaged keeps no display. */
static bool load_quietly(struct kept *kept, const char *path, const struct tree *board)
{
	int ret;

	tell_nothing(true);
	ret = kept_load(kept, path, board);
	tell_nothing(false);
	if (ret)
		kept_free(kept);

	return !ret;
}

/* Whether the request's option @id names one of these lines */
static bool names_one_of(const struct request *request, enum option_id id,
			 const struct tree *board, const struct line *lines, unsigned int count)
{
	struct line own;
	bool exists;

	tell_nothing(true);
	exists = request->options.values[id] && !lines_find_one(&own, board, &request->options, id);
	tell_nothing(false);

	for (unsigned int n = 0; exists && n < count; n++)
		if (line_equal(&own, &lines[n]))
			return true;

	return false;
}

static bool keeps(const struct kept *kept, const struct tree *board, const struct line *ce,
		  u32 origin)
{
	return kept->fingerprint == origin || names_one_of(&kept->request, OPT_CE, board, ce, 1);
}

/* Loads the first file that keeps the display with that CE or that origin, if there is one. */
bool kept_find(struct kept *kept, const struct tree *board, const struct line *ce, u32 origin)
{
	bool found = false;
	glob_t files;

	kept_list(&files);
	for (size_t i = 0; i < files.gl_pathc && !found; i++) {
		found = load_quietly(kept, files.gl_pathv[i], board) &&
			keeps(kept, board, ce, origin);
		if (!found)
			kept_free(kept);
	}
	globfree(&files);

	return found;
}

static u32 origin_of(const struct plan *plan)
{
	return plan->replaced ? plan->replaced->origin : 0;
}

/* The same for a display that is about to be attached */
bool kept_find_for(struct kept *kept, const struct plan *plan)
{
	return kept_find(kept, &plan->board, &plan->lines[0], origin_of(plan));
}

static bool is_a_rival(const struct kept *kept, const struct plan *plan)
{
	if (keeps(kept, &plan->board, &plan->lines[0], origin_of(plan)))
		return false;

	for (unsigned int id = OPT_CE; id < OPT_CE + NUM_LINES; id++)
		if (names_one_of(&kept->request, id, &plan->board, plan->lines, NUM_LINES))
			return true;

	return false;
}

/* Another file on these lines could win at the next boot. */
static int check_rivals(const struct plan *plan)
{
	struct kept kept;
	glob_t files;
	int ret = 0;

	kept_list(&files);
	for (size_t i = 0; i < files.gl_pathc && !ret; i++) {
		if (load_quietly(&kept, files.gl_pathv[i], &plan->board) && is_a_rival(&kept, plan))
			ret = reject_about(kept.path,
					   "keeps another display on these lines; change its lines, or delete it");
		kept_free(&kept);
	}
	globfree(&files);

	return ret;
}

/* A controller's label can also be the name of something else, such as a node of the tree. */
static int check_names(const struct plan *plan)
{
	char *text = copy_of(plan->text.data);
	struct request again = {};
	int ret = request_parse(&again, NULL, text);

	for (unsigned int n = 0; !ret && n < NUM_LINES; n++)
		if (plan->lines[n].chip &&
		    !names_one_of(&again, OPT_CE + n, &plan->board, &plan->lines[n], 1))
			ret = reject_about(dashed(option_name(OPT_CE + n)),
					   "cannot be kept, as '%s' would not name this line again",
					   plan->names[n]);
	free(text);

	return ret;
}

/* The file may be the only copy of a glass, or of what its owner has written into it. */
static int check_loss(const struct kept *old, const struct plan *plan)
{
	if (old->request.glass.text && !plan->request.glass.text)
		return reject_about(old->path,
				    "has a glass that would be lost; name a glass file, or delete this one first");

	if (plan->replaced && old->fingerprint != plan->replaced->origin &&
	    old->fingerprint != request_fingerprint(plan->text.data))
		return reject_about(old->path,
				    "has an edit that %s lacks; run 'detach' and 'restore' to use it, or delete the file to drop it",
				    plan->replaced->path);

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

static int write_staged(struct staged_file *staged, const struct kept *old, const struct plan *plan)
{
	struct buffer text;
	FILE *out;
	int ret;

	if (mkdir(KEPT_FOLDER, 0755) && errno != EEXIST)
		return fail_about(KEPT_FOLDER, "cannot keep the display: %s", strerror(errno));

	out = buffer_open(&text);
	request_print(&plan->settled, old->text, out);
	buffer_close(out);
	ret = staged_write(staged, old->path, text.data, OWNER_SELF);
	free(text.data);
	if (ret)
		rmdir(KEPT_FOLDER);

	return ret;
}

/* On success, staged_commit() or kept_drop() must follow. */
int kept_stage(struct staged_file *staged, const struct plan *plan)
{
	struct kept old = {};
	int ret;

	ret = check_names(plan);
	if (!ret)
		ret = check_rivals(plan);
	if (ret)
		return ret;

	if (kept_find_for(&old, plan))
		ret = check_loss(&old, plan);
	else
		choose_new_name(old.path);
	if (!ret)
		ret = write_staged(staged, &old, plan);
	kept_free(&old);

	return ret;
}

/* The folder goes too, if it is empty. */
void kept_drop(const struct staged_file *staged)
{
	staged_drop(staged);
	rmdir(KEPT_FOLDER);
}
