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

/* After a refusal the kernel starts the old display again, but blank. */
static int replace(int kernel, const struct plan *plan, struct display *old, char path[NAME_MAX])
{
	struct takeover shown;
	int ret;

	ret = display_open(old, plan->replaced->path, true, NULL);
	if (!ret)
		ret = takeover_remember(&shown, old);
	if (ret)
		return ret;

	ret = kernel_attach(kernel, &plan->description, path);
	display_close(old);
	if (ret && *path && !display_open(old, path, true, NULL))
		takeover_restore(&shown);
	else
		takeover_forget(&shown);

	return ret;
}

static int start(int kernel, const struct plan *plan, struct display *old)
{
	char path[NAME_MAX];
	int ret;

	if (plan->replaced)
		ret = replace(kernel, plan, old, path);
	else
		ret = kernel_attach(kernel, &plan->description, path);
	if (!ret)
		puts(path);

	return ret;
}

/* The file is written first and named last, so that either both steps happen or neither. */
static int start_and_keep(int kernel, const struct plan *plan, struct display *old)
{
	struct draft draft;
	int ret;

	ret = kept_draft(&draft, plan);
	if (ret)
		return ret;

	ret = start(kernel, plan, old);
	if (ret) {
		kept_drop(&draft);
		return ret;
	}

	return draft_commit(&draft);
}

static void add_notes(const struct plan *plan, bool is_kept)
{
	char path[PATH_MAX];

	node_note_surprises(&plan->node, &plan->request.options);
	if (is_kept)
		udev_note_missing_rule();
	else if (kept_find(&plan->board, plan->lines, path))
		note("the next boot brings back what %s keeps; --keep replaces that", path);
}

int cmd_attach(struct display *display, const struct options *options)
{
	static struct plan plan;
	int kernel, ret;

	for (unsigned int id = OPT_SPI; id < OPT_SETTINGS; id++)
		if (options->values[id] && id != OPT_THIS_BOARD)
			return reject_about(dashed(option_name(id)), STAYS_WITH_THE_TREE);

	ret = kernel_open(&kernel);
	if (ret)
		return ret;

	tree_load_running(&plan.board);
	ret = plan_from_command(&plan, options);
	if (ret)
		return ret;

	terminal_hold_signals();
	if (options->values[OPT_KEEP])
		ret = start_and_keep(kernel, &plan, display);
	else
		ret = start(kernel, &plan, display);
	if (!ret)
		add_notes(&plan, options->values[OPT_KEEP]);
	terminal_release_signals();
	close(kernel);
	if (!ret)
		udev_wait();

	return ret;
}

static int restore_one(int kernel, const char *path)
{
	static struct plan plan;
	static char *text;
	struct line ce;
	int ret;

	tell_about(path);
	ret = kept_load(&plan.request, path, &text);
	if (ret)
		return ret;

	tree_load_running(&plan.board);
	if (plan.request.options.values[OPT_CE]) {
		ret = lines_find_one(&ce, &plan.board, &plan.request.options, OPT_CE);
		if (ret || attached_on(&ce))
			return ret;
	}

	ret = plan_from_request(&plan);

	return ret ? ret : start(kernel, &plan, NULL);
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
	struct line ce;

	if (!board.running)
		tree_load_running(&board);

	return display && display->request.options.values[OPT_CE] &&
	       !lines_find_one(&ce, &board, &display->request.options, OPT_CE) &&
	       kept_find(&board, &ce, path);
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
