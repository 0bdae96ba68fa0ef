// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a command line or a kept file to the description for the kernel
 *
 * A display that replaces another takes over what the command does not give. The
 * lines, the bus's clock and all that sysfs can tune stay with any chip that can have
 * them. The rest stays while the chip does, but a new glass brings its own keys and duty.
 */

#include <stdlib.h>
#include <string.h>

#include "attach/lines.h"
#include "attach/plan.h"
#include "attach/replaced.h"
#include "describe/items.h"
#include "glass/read.h"
#include "util/sysfs.h"

#define LINE_OPTIONS	(BIT_ULL(OPT_CE + NUM_LINES) - BIT_ULL(OPT_CE))

static int read_glass(struct plan *plan)
{
	const struct copy *copy = &plan->request.glass;
	char *text;
	int ret;

	if (!copy->text || plan->spec.glass.path)
		return 0;

	text = copy_in_place(copy);
	ret = glass_load_text(copy->path, text, &plan->spec.glass);
	free(text);

	return ret;
}

static int read_layout(struct plan *plan)
{
	const struct copy *copy = &plan->request.layout;
	char *text;
	int ret;

	if (!copy->text || plan->spec.layout.path)
		return 0;

	text = copy_in_place(copy);
	ret = layout_read(&plan->spec.layout, copy->path, &(struct buffer){ text, strlen(text) });
	free(text);

	return ret;
}

static int choose_chip(struct plan *plan)
{
	struct spec *spec = &plan->spec;

	if (spec->layout.path)
		compose(spec->firmware, sizeof(spec->firmware), "%s", spec->layout.file.name);

	return spec_choose_chip(spec, &plan->request.options);
}

/* A line stays only if the new chip has its pin. */
static int inherit_lines(struct plan *plan)
{
	const struct lc758xx_chip *chip = plan->spec.pinout.setup.chip;
	const char **values = plan->request.options.values;

	for (unsigned int id = OPT_CE; plan->replaced && id < OPT_CE + NUM_LINES; id++) {
		const char *old = plan->replaced->request.options.values[id];

		if (values[id] || !old)
			continue;

		if (chip_lacks(chip, id))
			note("%s is let go, as the %s has no %s", old, chip->name,
			     chip_lacks(chip, id));
		else
			values[id] = old;
	}

	if (!values[OPT_CE] || !values[OPT_CL] || !values[OPT_DI])
		return reject("say how the chip is wired, with --ce, --cl and --di");

	return 0;
}

/* These say how the glass and its cable behave, whatever chip is behind them. */
static bool outlasts_the_chip(enum option_id id)
{
	const struct lc758xx_setting *setting = option_setting(id);

	return setting->attribute || setting->feature == LC758XX_WITH_GPIO_BUS;
}

/* Such a setting stays as it is now, unless the new display cannot have it. */
static int inherit_tuning(struct plan *plan)
{
	struct options *options = &plan->request.options;

	if (!plan->replaced || !spec_would_take(&plan->spec, options))
		return 0;
	if (tuning_read(plan->replaced, plan->tuned))
		return STATUS_SYSTEM;

	for (unsigned int id = OPT_SETTINGS; id < NUM_OPTIONS; id++) {
		const char *old = plan->tuned[id - OPT_SETTINGS];

		if (!*old)
			old = plan->replaced->request.options.values[id];
		if (options->values[id] || !old || !outlasts_the_chip(id))
			continue;

		options->values[id] = old;
		if (!spec_would_take(&plan->spec, options)) {
			note("%s %s is let go, as the %s cannot have it", option_name(id), old,
			     plan->spec.pinout.setup.chip->name);
			options->values[id] = NULL;
		}
	}

	return 0;
}

static int parse_spec(struct plan *plan)
{
	return spec_parse(&plan->spec, &plan->request.options);
}

static int find_lines(struct plan *plan)
{
	return lines_find(plan->lines, &plan->board, &plan->request.options, plan->replaced);
}

/* A file from the command line may be a compiled one. Its text names its compatible. */
static void settle_chip(struct plan *plan)
{
	const struct layout *layout = &plan->spec.layout;
	struct request *settled = &plan->settled;
	FILE *out;

	if (!*plan->spec.firmware) {
		settled->options.values[OPT_CHIP] = layout->file.name;
	} else if (!settled->layout.text) {
		out = buffer_open(&plan->layout_file);
		layout_print(out, &layout->file.chip, layout->file.formats, layout->relative);
		buffer_close(out);
		settled->layout.text = plan->layout_file.data;
		settled->options.values[OPT_CHIP] = NULL;
	}
}

static void settle_line(struct plan *plan, unsigned int n)
{
	char *second = plan->second_names[n];

	line_name(&plan->lines[n], plan->names[n], sizeof(plan->names[n]));
	plan->settled.options.values[OPT_CE + n] = plan->names[n];
	if (line_second_name(&plan->lines[n], second, sizeof(plan->second_names[n])))
		plan->settled.second_names[n] = second;
	else
		plan->settled.second_names[n] = NULL;
}

static int write_text(struct plan *plan)
{
	FILE *out;

	plan->settled = plan->request;
	settle_chip(plan);
	duty_append(plan->duty, sizeof(plan->duty), plan->spec.pinout.format->commons);
	plan->settled.options.values[OPT_DUTY] = plan->duty;
	for (unsigned int n = 0; n < NUM_LINES; n++)
		if (plan->lines[n].chip)
			settle_line(plan, n);

	out = buffer_open(&plan->text);
	request_print(&plan->settled, NULL, out);
	buffer_close(out);

	return request_check(&plan->settled);
}

static int describe(struct plan *plan)
{
	const struct lc758xx_layout_file *file = &plan->spec.layout.file;
	struct tree *description = &plan->description;
	u8 bytes[LC758XX_MAX_LAYOUT_BYTES];
	int ret;

	ret = spec_describe(&plan->spec, description);
	if (ret)
		return ret;

	for (unsigned int n = 0; n < NUM_LINES; n++) {
		struct lc758xx_item_line line = {
			.offset = plan->lines[n].offset,
			.active_low = option_is_active_low(OPT_CE + n),
		};

		if (!plan->lines[n].chip)
			continue;

		memcpy(line.controller, plan->lines[n].chip->info.label, sizeof(line.controller));
		items_add_line(description, option_name(OPT_CE + n), &line);
	}

	if (*plan->spec.firmware)
		tree_add_property(description->root, LC758XX_LAYOUT_PROPERTY, PROPERTY_BYTES, bytes,
				  lc758xx_layout_save(&file->chip, file->formats, bytes));

	return 0;
}

/* Completes the description with what attached_displays() reads back. */
void plan_add_note(struct plan *plan, u32 origin)
{
	struct buffer text;
	FILE *out = buffer_open(&text);

	fprintf(out, ORIGIN_LINE "%s", origin, plan->text.data);
	buffer_close(out);
	tree_add_property(plan->description.root, LC758XX_NOTE_PROPERTY, PROPERTY_BYTES, text.data,
			  text.size);
	free(text.data);
}

/* @plan has its board and its request. */
int plan_from_request(struct plan *plan)
{
	static int (*const stages[])(struct plan *plan) = {
		read_glass, read_layout, choose_chip, inherit_lines, inherit_tuning, parse_spec,
		find_lines, write_text, describe,
	};
	int ret = 0;

	for (size_t i = 0; !ret && i < ARRAY_SIZE(stages); i++)
		ret = stages[i](plan);

	return ret;
}

static bool keeps_its_chip(const struct plan *plan)
{
	const struct spec *spec = &plan->spec;
	char model[32];

	sysfs_get(plan->replaced->dir, "model", model, sizeof(model));
	if (plan->request.options.values[OPT_CHIP] || !glass_is_for(&spec->glass, model))
		return false;

	return !spec->layout.path || !strcmp(spec->layout.file.name, model);
}

static void inherit_settings(struct plan *plan)
{
	const struct request *old = &plan->replaced->request;
	struct request *new = &plan->request;
	u64 stays = ATTACH_OPTIONS & ~LINE_OPTIONS;

	if (new->glass.text)
		stays &= ~BIT_ULL(OPT_KEYCODES);
	else
		new->glass = old->glass;
	if (plan->spec.glass.origin.line)
		stays &= ~BIT_ULL(OPT_DUTY);

	if (plan->spec.layout.path)
		stays &= ~BIT_ULL(OPT_CHIP);
	else
		new->layout = old->layout;

	for (unsigned int id = OPT_SETTINGS; id < NUM_OPTIONS; id++)
		if (outlasts_the_chip(id))
			stays &= ~BIT_ULL(id);

	for (unsigned int id = 0; id < NUM_OPTIONS; id++)
		if ((stays & BIT_ULL(id)) && !new->options.values[id])
			new->options.values[id] = old->options.values[id];
}

/* The first step for a command. It may wait for a pipe, so it must come before any lock. */
int plan_read_files(struct plan *plan, const struct options *options)
{
	const char *glass = *options->args, *layout = options->values[OPT_LAYOUT];
	int ret = layout ? layout_load(&plan->spec.layout, layout) : 0;

	plan->request.options = *options;
	if (ret || !glass)
		return ret;

	ret = glass_read_text(glass, &plan->glass_file);
	if (ret)
		return ret;

	plan->request.glass = (struct copy){ input_name(glass), plan->glass_file };

	return read_glass(plan);
}

/* @plan has its files and its board. */
int plan_from_command(struct plan *plan)
{
	int ret = replaced_find(&plan->replaced, &plan->board, &plan->request.options);

	if (ret)
		return ret;

	if (plan->replaced && keeps_its_chip(plan))
		inherit_settings(plan);
	if (plan->replaced && plan->replaced->request.glass.text && !plan->request.glass.text)
		note("the glass of %s is left out, as the chip is named anew",
		     plan->replaced->path);

	return plan_from_request(plan);
}
