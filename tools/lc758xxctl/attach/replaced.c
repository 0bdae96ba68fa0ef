// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which attached display a command of attach is about
 *
 * It is the display on the command's CE, or the one that has each bus line that the command
 * gives, as when two wires were mixed up. A command without all three bus lines cannot make a
 * new display, so it is about the only one that there is.
 */

#include "attach/lines.h"
#include "attach/replaced.h"

/* CE, CL and DI */
#define BUS_LINES	3

static bool has_each(const struct attached *display, const struct line *lines, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		if (!attached_has(display, &lines[i]))
			return false;

	return count;
}

static int reject_unclear(const struct attached *first)
{
	const char *ce = first->request.options.values[OPT_CE];
	char word[PATH_MAX] = "";

	append_word(word, sizeof(word), ce ? ce : "LINE");

	return tell(STATUS_INPUT, NULL, 0,
		    "give --ce, --cl and --di for a new display, or the --ce of the one to change, such as%s for %s",
		    word, first->path);
}

/* Sets *@replaced to NULL for a new display. */
int replaced_find(const struct attached **replaced, const struct tree *board,
		  const struct options *options)
{
	const struct attached *first = attached_displays();
	struct line lines[BUS_LINES];
	unsigned int count = 0;

	for (unsigned int id = OPT_CE; id < OPT_CE + BUS_LINES; id++) {
		int ret;

		if (!options->values[id])
			continue;

		ret = lines_find_one(&lines[count++], board, options, id);
		if (ret)
			return ret;
	}

	*replaced = options->values[OPT_CE] ? attached_on(&lines[0]) : NULL;
	for (const struct attached *other = first; other && !*replaced; other = other->next)
		if (has_each(other, lines, count))
			*replaced = other;
	if (*replaced || !first || count == BUS_LINES)
		return 0;

	/* Other lines together with a chip or a glass are more likely an unfinished new display. */
	if (first->next || (count && (options->values[OPT_CHIP] || *options->args)))
		return reject_unclear(first);

	*replaced = first;

	return 0;
}
