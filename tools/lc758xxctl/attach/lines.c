// SPDX-License-Identifier: GPL-2.0-only
/* Finds a display's lines in the running kernel, and refuses any that something else has */

#include <string.h>

#include "attach/lines.h"
#include "board/names.h"
#include "board/pinmux.h"
#include "board/users.h"
#include "util/sysfs.h"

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
	if (twin)
		return reject_about(dashed(option),
				    "%s and %s are both '%s', and cannot be told apart; unplug one, or use an overlay",
				    line->chip->name, twin->name, twin->info.label);

	return 0;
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
			return reject_taken(options, id, other->path);

	if (*pin.owner)
		return reject_taken(options, id, pin.owner);
	if (info.flags & GPIO_V2_LINE_FLAG_USED)
		return reject_taken(options, id, *info.consumer ? info.consumer : "the kernel");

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
