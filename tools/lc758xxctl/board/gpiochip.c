// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO controllers of the running kernel. Nothing here takes a line or moves one. */

#include <ctype.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "board/gpiochip.h"
#include "board/load.h"
#include "util/sysfs.h"

/*
 * The file is open only for one question. If it outlived its controller, as it would when a display
 * with ports is replaced, Linux 6.1 would crash on the next controller that names its lines.
 */
static void ask(const struct gpiochip *chip, unsigned long request, void *answer)
{
	char path[PATH_MAX];
	int fd;

	compose(path, sizeof(path), "/dev/%s", chip->name);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return;

	ioctl(fd, request, answer);
	close(fd);
}

/* A label can be any bytes, such as those of a USB device's serial number. */
static void make_word(struct gpiochip *chip)
{
	const char *label = chip->info.label;

	compose(chip->word, sizeof(chip->word), "%s", label + strspn(label, " \t"));
	for (char *c = chip->word; *c; c++)
		if (!isprint((unsigned char)*c))
			*c = '_';
}

static struct gpiochip *read_chip(const struct tree *tree, const char *folder)
{
	struct gpiochip *chip = zalloc(sizeof(*chip));
	char path[PATH_MAX];
	glob_t displays;

	compose(chip->name, sizeof(chip->name), "%s", strrchr(folder, '/') + 1);
	if (realpath(folder, path))
		compose(chip->device, sizeof(chip->device), "%s", basename(dirname(path)));
	chip->node = tree_node_of(tree, folder);

	sysfs_find(folder, "../misc/lc758xx*", &displays);
	chip->is_ports = displays.gl_pathc;
	globfree(&displays);

	ask(chip, GPIO_GET_CHIPINFO_IOCTL, &chip->info);
	make_word(chip);

	return chip;
}

/* The first of them, as they were at the first call; NULL unless @tree is the running one */
const struct gpiochip *gpiochips(const struct tree *tree)
{
	static const struct gpiochip *first;
	glob_t folders;

	if (!tree->running)
		return NULL;
	if (first)
		return first;

	sysfs_find(sysfs_root(), "bus/gpio/devices/gpiochip*", &folders);
	for (size_t i = folders.gl_pathc; i--;) {
		struct gpiochip *chip = read_chip(tree, folders.gl_pathv[i]);

		chip->next = first;
		first = chip;
	}
	globfree(&folders);

	return first;
}

/* Returns NULL if a node has none, or several. */
const struct gpiochip *gpiochip_of(const struct tree *tree, const struct tree_node *node)
{
	const struct gpiochip *found = NULL;

	for (const struct gpiochip *chip = gpiochips(tree); chip; chip = chip->next) {
		if (!node || chip->node != node)
			continue;
		if (found)
			return NULL;
		found = chip;
	}

	return found;
}

/* Another that has the same label, or NULL */
const struct gpiochip *gpiochip_twin(const struct tree *tree, const struct gpiochip *chip)
{
	for (const struct gpiochip *other = gpiochips(tree); other; other = other->next)
		if (other != chip && !strcmp(other->word, chip->word))
			return other;

	return NULL;
}

/* Names them as gpiodetect does, each after a space. */
void gpiochip_list(const struct tree *tree, char *buf, size_t size)
{
	*buf = '\0';
	for (const struct gpiochip *chip = gpiochips(tree); chip; chip = chip->next) {
		append(buf, size, " %s", chip->name);
		if (*chip->info.label)
			append(buf, size, " [%s]", chip->info.label);
	}

	if (!*buf)
		append(buf, size, " none");
}

/* A line's name and its user. Both are empty if the kernel does not answer. */
struct gpio_v2_line_info gpiochip_ask(const struct gpiochip *chip, unsigned int offset)
{
	struct gpio_v2_line_info info = { .offset = offset };

	ask(chip, GPIO_V2_GET_LINEINFO_IOCTL, &info);

	return info;
}
