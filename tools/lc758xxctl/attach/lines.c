// SPDX-License-Identifier: GPL-2.0-only
/* Finds a display's lines in the running kernel, and refuses any that something else has */

#include <fnmatch.h>
#include <string.h>

#include "attach/lines.h"
#include "board/names.h"
#include "board/pinmux.h"
#include "board/users.h"
#include "util/sysfs.h"

/* The ports of one USB device are its interfaces, as "1-4:1.0" and "1-4:1.1" are those of "1-4". */
static bool are_one_device(const struct gpiochip *a, const struct gpiochip *b)
{
	if (!fnmatch("*-*:*.*", a->device, 0))
		return !strncmp(a->device, b->device, strcspn(a->device, ":") + 1);

	return !strcmp(a->device, b->device);
}

/* The kernel takes the first controller that has a label, even one with no line to give. */
static int reject_twins(const char *option, const struct gpiochip *chip,
			const struct gpiochip *twin)
{
	const char *advice = "unplug the one that is not the display's";

	if (chip->node)
		advice = "use an overlay";
	else if (twin->node || are_one_device(chip, twin))
		advice = "choose lines of another controller";

	return reject_about(dashed(option), "%s and %s are both '%s', and cannot be told apart; %s",
			    chip->name, twin->name, twin->info.label, advice);
}

/* On success the line has a chip, whose label no other has. */
int lines_find_one(struct line *line, const struct tree *board, const struct options *options,
		   enum option_id id)
{
	const char *option = option_name(id);
	const struct gpiochip *twin;
	char list[1024];

	if (line_parse(line, board, option, options->values[id],
		       options->values[OPT_GPIO_CONTROLLER]))
		return STATUS_INPUT;

	if (!line->chip) {
		gpiochip_list(board, list, sizeof(list));
		return reject_about(dashed(option),
				    "%s has no driver yet, or needs its line as gpiochipN:NUMBER; here are:%s",
				    line->controller.node->path, list);
	}
	if (!line->chip->info.lines)
		return fail_about(dashed(option), "cannot ask /dev/%s about its lines",
				  line->chip->name);
	if (line->chip->is_ports)
		return reject_about(dashed(option), STAYS_WITH_THE_TREE);

	twin = gpiochip_twin(board, line->chip);

	return twin ? reject_twins(option, line->chip, twin) : 0;
}

static int reject_taken(const struct options *options, enum option_id id, const char *user)
{
	return reject_about(dashed(option_name(id)), "%s belongs to %s; choose another",
			    options->values[id], user);
}

/* The tree also knows of devices whose drivers have not yet taken their pins. */
static int check_free(const struct line *line, const struct tree *board,
		      const struct options *options, enum option_id id)
{
	struct gpio_v2_line_info info = gpiochip_ask(line->chip, line->offset);
	struct pin pin = pinmux_ask(line->chip, line->offset);

	for (const struct tree_node *node = board->root; line->count && node; node = node->next)
		if (node_is_enabled(node) && line_use(board, node, line))
			return reject_taken(options, id, node->path);

	for (const struct attached *other = attached_displays(); other; other = other->next)
		if (attached_has(other, line))
			return reject_about(dashed(option_name(id)),
					    "%s belongs to %s; choose another, or first run 'sudo lc758xxctl detach -d %s'",
					    options->values[id], other->path, other->path);

	if (*pin.owner)
		return reject_taken(options, id, pin.owner);
	if (*info.consumer)
		return reject_taken(options, id, info.consumer);

	/* The kernel calls a line used, by nobody, if its pin has another function. */
	if (info.flags & GPIO_V2_LINE_FLAG_USED)
		return reject_about(dashed(option_name(id)),
				    "%s is not set up as a GPIO; choose another, or on a USB adapter change that with its maker's tool",
				    options->values[id]);

	return 0;
}

/* @lines go by option, from OPT_CE, and start zeroed. @replaced may be NULL. */
int lines_find(struct line lines[NUM_LINES], const struct tree *board,
	       const struct options *options, const struct attached *replaced)
{
	for (unsigned int n = 0; n < NUM_LINES; n++) {
		struct line *line = &lines[n];
		int ret;

		if (!options->values[OPT_CE + n])
			continue;

		ret = lines_find_one(line, board, options, OPT_CE + n);
		if (ret)
			return ret;

		for (unsigned int i = 0; i < n; i++)
			if (line_equal(&lines[i], line))
				return reject("--%s and --%s are the same line",
					      option_name(OPT_CE + i), option_name(OPT_CE + n));

		if (!attached_has(replaced, line) && check_free(line, board, options, OPT_CE + n))
			return STATUS_INPUT;
	}

	if (board->root && !sysfs_has(sysfs_root(), "kernel/debug/gpio"))
		note("debugfs is not mounted, so a pin may belong to a UART or the like unseen");

	return 0;
}
