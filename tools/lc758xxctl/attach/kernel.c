// SPDX-License-Identifier: GPL-2.0-only
/* Talking to lc758xx-attach.ko, and passing on what the driver has said in the kernel's log */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <syslog.h>
#include <unistd.h>

#include "attach/kernel.h"
#include "describe/items.h"
#include "display/described.h"
#include "util/program.h"
#include "util/sysfs.h"

#define DEVICE		"/dev/" LC758XX_ATTACH_DEVICE
#define RECORD_SIZE	2048

/* What each error of a write means, as Documentation/ABI/testing/attach-lc758xx has it */
static const struct {
	int err;
	enum status status;
	const char *meaning;
} refusals[] = {
	{ ENXIO, STATUS_INPUT, "the driver refuses" },
	{ EAGAIN, STATUS_INPUT, "a line has no pin, or its controller is not ready" },
	{ EBUSY, STATUS_INPUT, "a line has just been taken" },
	{ EIO, STATUS_SYSTEM, "the GPIO controller fails" },
	{ EINVAL, STATUS_SYSTEM, "lc758xxctl and its modules seem to be of different releases" },
	{ EPROTONOSUPPORT, STATUS_SYSTEM,
	  "the driver that is loaded is an older one, so run 'sudo rmmod lc758xx' and try again" },
};

static bool is_loaded(void)
{
	return !access(DEVICE, F_OK) && sysfs_has(sysfs_root(), "bus/platform/drivers/lc758xx");
}

/* Until *@fd is closed, no other process attaches or detaches a display. */
int kernel_open(int *fd)
{
	char *const modprobe[] = { "modprobe", "-a", "lc758xx", "lc758xx-attach", NULL };

	if (geteuid())
		return fail("only root can attach and detach displays; use sudo");

	if (!is_loaded())
		program_succeeds(modprobe);
	if (!is_loaded())
		return tell(STATUS_SYSTEM, NULL, 0,
			    "cannot load lc758xx and lc758xx-attach; install them for the running kernel, as with 'make && sudo make install'");

	*fd = open(DEVICE, O_WRONLY | O_CLOEXEC);
	if (*fd < 0)
		return fail_about(DEVICE, "%s", strerror(errno));

	flock(*fd, LOCK_EX);

	return 0;
}

/* What a record says of an attached display or of a description, or NULL */
static const char *own_words(const char *record)
{
	const char *s = strchr(record, ';');

	if (!s || strstr(s, "probe with driver"))
		return NULL;
	if (!scan_word(&s, ";lc758xx lc758xx.") && !scan_word(&s, ";misc " LC758XX_ATTACH_DEVICE))
		return NULL;

	s += strcspn(s, " ");
	if (scan_word(&s, " error -"))
		s += strcspn(s, " ");

	return s + strspn(s, " ");
}

/* Returns the next of our own messages that has at least that urgency, or NULL. */
static const char *next_message(int log, unsigned int level)
{
	static char record[RECORD_SIZE];
	ssize_t len;

	while ((len = read(log, record, sizeof(record) - 1)) > 0) {
		const char *s = record;
		unsigned int priority;

		record[len] = '\0';
		record[strcspn(record, "\n")] = '\0';
		if (scan_uint(&s, &priority) && priority <= level && own_words(record))
			return own_words(record);
	}

	return NULL;
}

/* Reading starts after what the log has now. */
static int open_log(void)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);

	lseek(log, 0, SEEK_END);

	return log;
}

/* Each of our errors that the log has, once. It is "" if there is none, or no log. */
static const char *quote_errors(int log)
{
	static char all[RECORD_SIZE];
	const char *message;

	*all = '\0';
	while ((message = next_message(log, LOG_ERR)))
		if (!strstr(all, message))
			append(all, sizeof(all), "%s%s", *all ? "; " : "", message);

	return all;
}

static int explain(int err, int log)
{
	const char *reason = quote_errors(log);

	if (err == EFBIG)
		return tell(STATUS_INPUT, NULL, 0,
			    "the display's description is larger than the limit of %d KiB; shorten the notes in the glass file",
			    LC758XX_MAX_DESCRIPTION / 1024);

	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++)
		if (refusals[i].err == err)
			return tell(refusals[i].status, NULL, 0, "%s: %s", refusals[i].meaning,
				    *reason ? reason : "see dmesg");

	return fail("cannot attach: %s", strerror(err));
}

/* No two displays have one CE. */
static void find_device(const struct tree *description, char path[NAME_MAX])
{
	glob_t dirs;

	sysfs_find(sysfs_root(), "bus/platform/devices/lc758xx.*/misc/lc758xx*", &dirs);
	for (size_t i = 0; i < dirs.gl_pathc; i++) {
		const struct lc758xx_item_line *ce;
		struct tree other = {};

		described_load(&other, dirs.gl_pathv[i]);
		ce = items_get_line(&other, "ce");
		if (ce && lc758xx_same_line(ce, items_get_line(description, "ce")))
			compose(path, NAME_MAX, "/dev%s", strrchr(dirs.gl_pathv[i], '/'));
		tree_free(&other);
	}
	globfree(&dirs);
}

/* Sets @path to the device file of the display that is on that CE afterwards, or to "". */
int kernel_attach(int fd, const struct tree *description, char path[NAME_MAX])
{
	int log = open_log(), ret = 0;
	const char *message;
	struct buffer items;

	items_from_tree(description, &items);
	if (write(fd, items.data, items.size) < 0)
		ret = explain(errno, log);
	free(items.data);

	while (!ret && (message = next_message(log, LOG_NOTICE)))
		note("%s", message);
	close(log);

	*path = '\0';
	find_device(description, path);
	if (!ret && !*path)
		return fail("the display has gone again, with its GPIO controller");

	return ret;
}

/* @dir is an attached display's folder in sysfs. The module removes what the driver lets go. */
int kernel_detach(const char *dir)
{
	char link[PATH_MAX], device[PATH_MAX];
	const char *reason;
	int err, log;

	compose(link, sizeof(link), "%s/device", dir);
	if (!realpath(link, device))
		return fail_about(link, "%s", strerror(errno));

	log = open_log();
	err = sysfs_set(device, "driver/unbind", strrchr(device, '/') + 1);
	reason = quote_errors(log);
	close(log);
	if (err)
		return fail_about(device, "cannot unbind: %s", strerror(-err));

	/* An unbind has no way to fail, so only the log tells of a glass that is left lit. */
	return *reason ? fail("the display is removed, but the driver says: %s", reason) : 0;
}
