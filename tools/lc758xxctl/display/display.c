// SPDX-License-Identifier: GPL-2.0-only
/* The driver's device file and attributes, with errors that say what to do next */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display/described.h"
#include "display/display.h"
#include "display/lock.h"
#include "glass/read.h"

#define DEFAULT_DEVICE	"/dev/lc758xx"
#define ATTACH_ADVICE	"run 'sudo lc758xxctl attach', or for one from the device tree"
#define RESTORE_ADVICE	\
	"a display is kept but absent; 'sudo lc758xxctl restore' starts it, or says why it cannot"

/* A write that the bus fails is tried again after this wait, then after twice that, and so on. */
#define FIRST_RETRY_MS	10
#define LAST_RETRY_MS	160

/* The last write has failed on the bus in spite of that, and the user has been told. */
static bool bus_is_failing;

const char dark_glass_causes[] =
	"The usual causes of a dark glass are these:\n"
	"- VDD or VLCD is missing or too low, or a bare chip has no parts on its OSC pin.\n"
	"- INH or RES is low. It must be high, from the driver's line or from a resistor.\n"
	"- The chip runs on 5 V, and there is no level shifter behind the 3.3 V lines.\n"
	"- The wiring of CE, CL and DI is not what was given, or the grounds are apart.\n";

static int fail_on(const char *path, int err)
{
	if (err == EACCES || err == EPERM)
		return fail("%s: %s; run as root, or join the group lc758xx and log in again", path,
			    strerror(err));

	return fail("%s: %s", path, strerror(err));
}

static int fail_to_find(const char *path)
{
	char names[256] = "";
	glob_t found, kept;
	bool one_is_absent;

	sysfs_find(KEPT_FOLDER, "*.conf", &kept);
	sysfs_find(sysfs_root(), "class/misc/lc758xx*", &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		append(names, sizeof(names), " /dev%s", strrchr(found.gl_pathv[i], '/'));
	one_is_absent = kept.gl_pathc > found.gl_pathc;
	globfree(&found);
	globfree(&kept);

	if (*names)
		note("%s: no such display; --device can be:%s", path, names);
	if (one_is_absent)
		return fail("%s: " RESTORE_ADVICE, path);
	if (*names)
		return STATUS_SYSTEM;
	if (sysfs_has(sysfs_root(), "module/lc758xx"))
		return fail("%s: there is no display; " ATTACH_ADVICE " see dmesg", path);

	return fail("%s: the module is not loaded; " ATTACH_ADVICE " 'modprobe lc758xx'", path);
}

/* Version 1.0.0 of the driver has no layout attribute, so @model then names the table. */
static int read_layout(const char *dir, const struct tree *description, const char *model,
		       struct layout *layout)
{
	char bytes[LC758XX_MAX_LAYOUT_BYTES + 1] = "";
	ssize_t size = sysfs_read(dir, "layout", bytes, LC758XX_MAX_LAYOUT_BYTES);
	const struct lc758xx_chip *relative = described_chip(description);
	const struct buffer raw = { .data = bytes, .size = size };

	if (size < 0)
		return chip_find(model) ? layout_find(layout, model) : STATUS_INPUT;
	if (layout_read(layout, "the driver's layout", &raw))
		return STATUS_INPUT;

	if (!relative)
		relative = layout->relative;
	if (!relative)
		return STATUS_INPUT;

	return layout_adopt(layout, relative);
}

static int read_pinout(struct display *display)
{
	struct pinout *pinout = &display->pinout;
	char model[32], duty[32];
	unsigned int ports = 0;

	if (!sysfs_get(display->dir, "model", model, sizeof(model)) ||
	    !sysfs_get(display->dir, "duty", duty, sizeof(duty)))
		return fail("%s: not an lc758xx display, as %s has no model and duty",
			    display->path, display->dir);

	described_load(&display->description, display->dir);
	pinout->setup.chip = &display->layout.file.chip;
	pinout->setup.formats = display->layout.file.formats;
	if (!read_layout(display->dir, &display->description, model, &display->layout))
		pinout->format = lc758xx_find_duty(pinout->setup.formats, duty_parse(duty));
	if (!pinout->format)
		return fail("%s: unknown chip %s in duty %s; update lc758xxctl", display->path,
			    model, duty);

	sysfs_get_uint(display->dir, "num_ports", &ports);
	pinout->setup.num_ports = ports;
	described_pinout(&display->description, pinout);

	return 0;
}

/* Sets only its path and its folder. Returns false, with errno set, if there is no such file. */
bool display_find(struct display *display, const char *path)
{
	if (!realpath(path ? path : DEFAULT_DEVICE, display->path))
		return false;

	compose(display->dir, sizeof(display->dir), "%s/class/misc%s", sysfs_root(),
		strrchr(display->path, '/'));

	return true;
}

/* @display starts zeroed. */
int display_open(struct display *display, const char *path, bool writable, const char *glass_path)
{
	int ret;

	if (!path)
		path = DEFAULT_DEVICE;
	if (!display_find(display, path))
		return errno == ENOENT ? fail_to_find(path) : fail_on(path, errno);

	sysfs_hold(display->dir);
	ret = read_pinout(display);
	if (ret)
		return ret;

	display->fd = open(display->path, writable ? O_RDWR : O_RDONLY);
	if (display->fd < 0)
		return fail_on(display->path, errno);

	/* If the folder is still there, the file is the same display's. */
	ret = display_check(display);
	if (ret)
		return ret;

	if (!glass_path) {
		described_glass(&display->description, &display->glass);
		described_dots(&display->description, &display->pinout, &display->glass);
		return 0;
	}

	ret = glass_load(glass_path, &display->glass);
	if (ret)
		return ret;

	return glass_check_fit(&display->glass, &display->pinout, false);
}

/* The tool's exit does this too. */
void display_close(struct display *display)
{
	close(display->fd);
	sysfs_release();
	tree_free(&display->description);
	memset(display, 0, sizeof(*display));
}

static bool shares_ce_at(const char *dir, u16 address)
{
	struct layout *layout = zalloc(sizeof(*layout));
	struct tree description = {};
	bool found;

	described_load(&description, dir);
	found = described_shares_ce(&description) && !read_layout(dir, &description, "", layout) &&
		layout->file.chip.address == address;
	tree_free(&description);
	free(layout);

	return found;
}

/* Whether another display below the same onnn,ccb-gpio node has that address, on the same CE */
bool display_neighbour_has(const struct display *display, u16 address)
{
	bool found = false;
	glob_t dirs;

	if (!described_shares_ce(&display->description))
		return false;

	sysfs_find(display->dir, "device/../*/misc/lc758xx*", &dirs);
	for (size_t i = 0; i < dirs.gl_pathc && !found; i++)
		found = strcmp(strrchr(dirs.gl_pathv[i], '/'), strrchr(display->dir, '/')) &&
			shares_ce_at(dirs.gl_pathv[i], address);
	globfree(&dirs);

	return found;
}

static bool is_gone(const struct display *display)
{
	return !sysfs_has(display->dir, "model");
}

/* Fails if the display has been removed since it was opened. */
int display_check(const struct display *display)
{
	static bool has_told;

	if (!is_gone(display))
		return 0;
	if (!has_told)
		note("%s: the display is gone; it was detached, replaced or unplugged",
		     display->path);
	has_told = true;
	bus_is_failing = false;

	return STATUS_SYSTEM;
}

int fail_as_claimed(const struct display *display)
{
	return fail("%s: another walk, map, check or identify is running; end it first",
		    display->path);
}

/* Makes this process the only one that has taken the display over, until the display is closed. */
int display_claim(const struct display *display)
{
	if (!lock_get(display->fd, LOCK_TAKEOVER, F_WRLCK, LOCK_FOR_GOOD))
		return fail_as_claimed(display);

	return 0;
}

/* Whether another process has done so */
bool display_is_claimed(const struct display *display)
{
	return lock_is_barred(display->fd, LOCK_TAKEOVER, F_WRLCK);
}

/* The glass file's dots, or else pins by commons */
const struct dots *display_dots(struct display *display)
{
	if (!display->glass.dots.width)
		dots_from_pins(&display->glass.dots, &display->pinout);

	return &display->glass.dots;
}

static size_t bitmap_size(const struct display *display)
{
	return (pinout_segments(&display->pinout) + 7) / 8;
}

/* The driver passes on whatever error a controller has, so those cannot be listed. */
static bool is_bus_error(const struct display *display, int err)
{
	switch (err) {
	case 0:
	case EACCES:
	case EPERM:
	case EROFS:
	case ENOENT:
	case EINVAL:
	case ERANGE:
	case E2BIG:
	case EFBIG:
	case ENOSPC:
		return false;
	default:
		return !is_gone(display);
	}
}

bool display_bus_is_failing(void)
{
	return bus_is_failing;
}

/* Waits, and returns true, if a write that ended with @err deserves another try. */
static bool retries(const struct display *display, int err, unsigned int *wait_ms)
{
	if (!is_bus_error(display, err) || bus_is_failing || *wait_ms > LAST_RETRY_MS)
		return false;

	usleep(*wait_ms * 1000);
	*wait_ms *= 2;

	return true;
}

/* Turns the errno of a write to @path into a status. A bus that goes on failing is told of once. */
static int conclude(const struct display *display, const char *path, int err)
{
	bool was_failing = bus_is_failing;

	bus_is_failing = is_bus_error(display, err);
	if (!err)
		return 0;
	if (display_check(display))
		return STATUS_SYSTEM;
	if (err == ENOSPC || err == EFBIG)
		return fail("%s: the bitmap is too short; has the duty just changed?", path);
	if (!bus_is_failing)
		return fail_on(path, err);
	if (!was_failing)
		note("%s: %s; see dmesg for the bus error", path, strerror(err));

	return STATUS_SYSTEM;
}

static int errno_of(ssize_t done, size_t wanted)
{
	if (done < 0)
		return errno;

	return (size_t)done == wanted ? 0 : ENOSPC;
}

static int read_bitmap(const struct display *display, struct segments *picture)
{
	size_t size = bitmap_size(display);

	memset(picture, 0, sizeof(*picture));
	return errno_of(pread(display->fd, picture->bytes, size, 0), size);
}

static int write_bytes(const struct display *display, const struct segments *picture, size_t start,
		       size_t end)
{
	size_t size = end - start;

	return errno_of(pwrite(display->fd, picture->bytes + start, size, start), size);
}

int display_read(const struct display *display, struct segments *picture)
{
	int err = read_bitmap(display, picture);

	return err ? conclude(display, display->path, err) : 0;
}

int display_write(const struct display *display, const struct segments *picture)
{
	unsigned int wait_ms = FIRST_RETRY_MS;
	int err;

	do {
		err = write_bytes(display, picture, 0, bitmap_size(display));
	} while (retries(display, err, &wait_ms));

	return conclude(display, display->path, err);
}

int display_light_alone(const struct display *display, unsigned int d)
{
	struct segments picture = {};

	segments_put(&picture, d, true);
	return display_write(display, &picture);
}

/* Writes only the bytes concerned, to keep out of the way of the kernel's text and LEDs. */
static int change_bytes(const struct display *display, const struct segments *clear,
			const struct segments *flip)
{
	size_t start = 0, end = 0;
	struct segments picture;
	int err;

	err = read_bitmap(display, &picture);
	if (err)
		return err;

	for (size_t i = 0; i < bitmap_size(display); i++) {
		if (!clear->bytes[i] && !flip->bytes[i])
			continue;
		picture.bytes[i] = (picture.bytes[i] & ~clear->bytes[i]) ^ flip->bytes[i];
		if (!end)
			start = i;
		end = i + 1;
	}

	return end ? write_bytes(display, &picture, start, end) : 0;
}

/* Turns @clear off and then toggles @flip, in one write. */
int display_change(const struct display *display, const struct segments *clear,
		   const struct segments *flip)
{
	unsigned int wait_ms = FIRST_RETRY_MS;
	int err;

	do {
		while (!lock_get(display->fd, LOCK_CHANGE, F_WRLCK, LOCK_MS))
			usleep(LOCK_POLL_MS * 1000);
		err = change_bytes(display, clear, flip);
		lock_drop(display->fd, LOCK_CHANGE);
	} while (retries(display, err, &wait_ms));

	return conclude(display, display->path, err);
}

int reject_number(const char *message)
{
	return reject("'%s' is not shown, as these cells would lose a digit, a point or a minus",
		      message);
}

/* @name is an attribute of the display, or of a field such as digits-clock/message. */
int display_store(const struct display *display, const char *name, const void *buf, size_t size)
{
	unsigned int wait_ms = FIRST_RETRY_MS;
	char text[ATTR_SIZE];
	int err;

	do {
		err = -sysfs_write(display->dir, name, buf, size);
	} while (retries(display, err, &wait_ms));

	if (err == ERANGE && strstr(name, "message")) {
		compose(text, sizeof(text), "%.*s", (int)size - 1, (const char *)buf);
		return reject_number(text);
	}

	compose(text, sizeof(text), "%s/%s", display->dir, name);

	return conclude(display, text, err);
}

/* The same for a string, which gets a newline */
int display_set(const struct display *display, const char *name, const char *value)
{
	char line[ATTR_SIZE + 1];

	compose(line, sizeof(line), "%s\n", value);

	return display_store(display, name, line, strlen(line));
}

/* A message that scrolls would be back with its next step. */
int display_stop_message(const struct display *display, const char *name)
{
	char message[ATTR_SIZE];

	if (!sysfs_get(display->dir, name, message, sizeof(message)) || !*message)
		return 0;

	return display_set(display, name, "");
}
