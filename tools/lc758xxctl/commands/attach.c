// SPDX-License-Identifier: GPL-2.0-only
/* attach, restore and detach: displays that come and go while the system runs */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "attach/kept.h"
#include "attach/kernel.h"
#include "attach/lines.h"
#include "attach/plan.h"
#include "attach/udev.h"
#include "board/load.h"
#include "commands/commands.h"
#include "display/described.h"
#include "display/takeover.h"
#include "terminal/terminal.h"

#define MOVED_ADVICE \
	"; if its lines have moved, write the new ones into this file, and run 'sudo lc758xxctl restore'"

static bool stays_on_its_bus(const struct plan *plan)
{
	for (unsigned int n = 0; n <= OPT_DI - OPT_CE; n++)
		if (!attached_has(plan->replaced, &plan->lines[n]))
			return false;

	return true;
}

/* On a dead bus neither display could start, whereas one that runs heals by itself. */
static int try_bus(const struct display *old)
{
	unsigned int blank = 0;

	sysfs_get_uint(old->dir, "blank", &blank);
	if (display_set(old, "blank", blank ? "0" : "1"))
		return fail_about(old->path, "stays as it is; try again when its bus works");

	return 0;
}

/* The kernel replaces a display only on the same CE, so one on another is taken away first. */
static int swap(int kernel, const struct plan *plan, char path[NAME_MAX])
{
	int ret;

	if (attached_on(&plan->lines[0]))
		return kernel_attach(kernel, &plan->description, path);

	kernel_detach(plan->replaced->dir);
	ret = kernel_attach(kernel, &plan->description, path);
	if (ret)
		kernel_attach(kernel, &plan->replaced->description, path);

	return ret;
}

/* After a refusal the old display starts again, but blank. */
static int replace(int kernel, const struct plan *plan, struct display *old, char path[NAME_MAX])
{
	struct takeover shown;
	int ret;

	ret = display_open(old, plan->replaced->path, true, NULL);
	if (!ret)
		ret = takeover_remember(&shown, old);
	if (ret)
		return ret;

	if (stays_on_its_bus(plan) && try_bus(old)) {
		takeover_forget(&shown);
		return STATUS_SYSTEM;
	}

	ret = swap(kernel, plan, path);
	display_close(old);
	if (ret && !*path)
		note_about(plan->replaced->path,
			   "is gone too, as it could not start again; if it is kept, 'restore' brings it back");
	if (ret && *path && !display_open(old, path, true, NULL))
		takeover_restore(&shown);
	else
		takeover_forget(&shown);

	return ret;
}

/* @origin is the fingerprint of the kept file that the display comes from. */
static int start(int kernel, struct plan *plan, u32 origin, struct display *old)
{
	char path[NAME_MAX];
	int ret;

	plan_add_note(plan, origin);
	if (plan->replaced)
		ret = replace(kernel, plan, old, path);
	else
		ret = kernel_attach(kernel, &plan->description, path);
	if (!ret)
		puts(path);

	return ret;
}

/* The file is written first and named last, so that either both steps happen or neither. */
static int start_and_keep(int kernel, struct plan *plan, struct display *old)
{
	struct staged_file staged;
	int ret;

	ret = kept_stage(&staged, plan);
	if (ret)
		return ret;

	ret = start(kernel, plan, request_fingerprint(plan->text.data), old);
	if (ret) {
		kept_drop(&staged);
		return ret;
	}

	udev_note_missing_rule();

	return staged_commit(&staged);
}

static int start_for_now(int kernel, struct plan *plan, struct display *old)
{
	struct kept kept = {};
	bool is_kept = kept_find_for(&kept, plan);
	u32 origin = is_kept ? kept.fingerprint : 0;
	int ret;

	kept_free(&kept);
	ret = start(kernel, plan, plan->replaced ? plan->replaced->origin : origin, old);
	if (!ret && is_kept)
		note("the next boot brings back what %s keeps; --keep replaces that", kept.path);

	return ret;
}

int cmd_attach(struct display *display, const struct options *options)
{
	static struct plan plan;
	int kernel, ret;

	for (unsigned int id = 0; id < NUM_OPTIONS; id++)
		if ((TREE_OPTIONS & BIT_ULL(id)) && options->values[id] && id != OPT_THIS_BOARD)
			return reject_about(dashed(option_name(id)), STAYS_WITH_THE_TREE);

	ret = plan_read_files(&plan, options);
	if (!ret)
		ret = kernel_open(&kernel);
	if (ret)
		return ret;

	tree_load_running(&plan.board);
	ret = plan_from_command(&plan);
	if (ret)
		return ret;

	terminal_hold_signals();
	if (options->values[OPT_KEEP])
		ret = start_and_keep(kernel, &plan, display);
	else
		ret = start_for_now(kernel, &plan, display);
	if (!ret)
		spec_note_surprises(&plan.spec, &plan.request.options);
	terminal_release_signals();
	close(kernel);
	if (!ret)
		udev_wait();

	return ret;
}

/* Sets *@ce if the file has that line. */
static int find_kept_lines(const struct kept *kept, const struct tree *board, struct line *ce)
{
	const struct options *options = &kept->request.options;
	struct line line;
	int ret = 0;

	tell_with(MOVED_ADVICE);
	for (unsigned int id = OPT_CE; !ret && id < OPT_CE + NUM_LINES; id++)
		if (options->values[id])
			ret = lines_find_one(id == OPT_CE ? ce : &line, board, options, id);
	tell_with("");

	return ret;
}

static int restore_one(int kernel, const char *path)
{
	static struct plan plan;
	static struct kept kept;
	struct line ce = {};
	int ret;

	tell_about(path);
	tree_load_running(&plan.board);
	ret = kept_load(&kept, path, &plan.board);
	if (ret || attached_from(kept.fingerprint))
		return ret;

	ret = find_kept_lines(&kept, &plan.board, &ce);
	if (ret)
		return ret;
	if (attached_on(&ce))
		return note("is not in use until you detach %s", attached_on(&ce)->path);

	plan.request = kept.request;
	ret = plan_from_request(&plan);

	return ret ? ret : start(kernel, &plan, kept.fingerprint, NULL);
}

/* Each file gets a process of its own, so that nothing in it can cost another its display. */
static int restore_apart(int kernel, const char *path)
{
	pid_t pid = fork();
	int status;

	if (!pid)
		exit(restore_one(kernel, path));
	if (pid < 0 || waitpid(pid, &status, 0) < 0)
		return fail_about(path, "%s", strerror(errno));
	if (!WIFEXITED(status))
		return fail_about(path, "%s", strsignal(WTERMSIG(status)));

	return WEXITSTATUS(status);
}

int cmd_restore(struct display *display, const struct options *options)
{
	int kernel, ret, status = 0;
	static glob_t files;

	kept_list(&files);
	if (!files.gl_pathc)
		return 0;

	ret = kernel_open(&kernel);
	if (ret)
		return ret;

	for (size_t i = 0; i < files.gl_pathc; i++) {
		ret = restore_apart(kernel, files.gl_pathv[i]);
		if (ret)
			status = ret;
	}
	close(kernel);
	udev_wait();

	return status;
}

/* Returns false if no file keeps the display that has the folder @dir. */
static bool find_kept(const char *dir, char path[PATH_MAX])
{
	const struct attached *display = attached_at(dir);
	static struct tree board;
	struct kept kept = {};
	struct line ce;

	if (!board.running)
		tree_load_running(&board);

	if (!display || !display->request.options.values[OPT_CE] ||
	    lines_find_one(&ce, &board, &display->request.options, OPT_CE) ||
	    !kept_find(&kept, &board, &ce, display->origin))
		return false;

	compose(path, PATH_MAX, "%s", kept.path);
	kept_free(&kept);

	return true;
}

static int forget(const char *dir)
{
	char path[PATH_MAX];

	if (!find_kept(dir, path))
		note("no sound file in " KEPT_FOLDER " keeps it, so none is deleted");

	while (find_kept(dir, path))
		if (unlink(path))
			return fail_about(path, "cannot delete: %s", strerror(errno));

	return 0;
}

int cmd_detach(struct display *display, const struct options *options)
{
	char path[PATH_MAX];
	int kernel, ret;

	ret = display_open(display, options->values[OPT_DEVICE], false, NULL);
	if (ret && options->values[OPT_FORGET])
		note("to forget a display that is not attached, delete its file in " KEPT_FOLDER);
	if (ret)
		return ret;
	if (!described_is_attached(display->dir))
		return reject_about(display->path,
				    "was not attached; take its node or its overlay away instead");

	ret = kernel_open(&kernel);
	if (ret)
		return ret;

	if (options->values[OPT_FORGET])
		ret = forget(display->dir);
	else if (find_kept(display->dir, path))
		note("the next boot brings it back, unless you delete %s", path);

	return ret ? ret : kernel_detach(display->dir);
}
