// SPDX-License-Identifier: GPL-2.0-only
/* Icons and levels as LEDs. Brightness n lights the first n steps, and an icon has one. */

#include <linux/leds.h>
#include <linux/module.h>
#include <linux/overflow.h>
#include <linux/property.h>
#include <linux/string.h>

#include "front.h"

struct lc758xx_led {
	struct led_classdev cdev;
	struct lc758xx *lcd;
	unsigned int num_steps;
	u32 steps[];
};

static int icon_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct lc758xx_led *led = container_of(cdev, struct lc758xx_led, cdev);
	struct lc758xx_state *next;

	guard(mutex)(&led->lcd->lock);
	next = lc758xx_draft(led->lcd);
	for (unsigned int i = 0; i < led->num_steps; i++)
		__assign_bit(led->steps[i] - 1, next->picture, i < brightness);
	lc758xx_commit_anyway(led->lcd);

	return 0;
}

/* A write to the bitmap can change an icon too. */
static enum led_brightness icon_get(struct led_classdev *cdev)
{
	struct lc758xx_led *led = container_of(cdev, struct lc758xx_led, cdev);
	unsigned int lit = 0;

	/* The LED core leaves a write to a work item, and keeps what we say as the brightness. */
	flush_work(&cdev->set_brightness_work);

	guard(mutex)(&led->lcd->lock);
	while (lit < led->num_steps && test_bit(led->steps[lit] - 1, led->lcd->state.picture))
		lit++;

	return lit;
}

/*
 * led_classdev_unregister() stops the trigger first and removes the attributes
 * last. A trigger that is set in between would leave its timer in freed memory.
 */
static void close_sysfs(void *data)
{
	struct led_classdev *cdev = data;

	guard(mutex)(&cdev->led_access);
	led_sysfs_disable(cdev);
}

/* The common binding has these, and none of them can work on a glass. */
static void warn_of_ignored(struct lc758xx *lcd, struct fwnode_handle *node)
{
	static const char * const names[] = {
		"retain-state-shutdown", "panic-indicator", "active-low",
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++)
		if (fwnode_property_present(node, names[i]))
			dev_warn(lcd->dev, "%pfwP: %s: has no effect; remove it\n", node, names[i]);
}

static struct lc758xx_led *read_steps(struct lc758xx *lcd, struct fwnode_handle *node)
{
	unsigned int count = lc758xx_count_numbers(node, "reg");
	struct lc758xx_led *led;
	int ret;

	if (!count)
		return ERR_PTR(dev_err_probe(lcd->dev, -EINVAL,
					     "%pfwP: reg: is missing or malformed\n", node));

	led = devm_kzalloc(lcd->dev, struct_size(led, steps, count), GFP_KERNEL);
	if (!led)
		return ERR_PTR(-ENOMEM);

	led->num_steps = count;
	ret = fwnode_property_read_u32_array(node, "reg", led->steps, count);
	if (ret)
		return ERR_PTR(ret);

	for (unsigned int i = 0; i < count; i++) {
		ret = lc758xx_claim_segment(lcd, node, led->steps[i]);
		if (ret)
			return ERR_PTR(ret);
	}

	return led;
}

static int add_icon(struct lc758xx *lcd, struct fwnode_handle *node)
{
	char fallback[sizeof("D4294967295")];
	struct led_init_data init = {
		.fwnode = node,
		.devicename = lcd->name,
		.devname_mandatory = true,
		.default_label = fallback,
	};
	struct lc758xx_led *led = read_steps(lcd, node);
	const char *state;
	int ret;

	if (IS_ERR(led))
		return PTR_ERR(led);

	warn_of_ignored(lcd, node);
	snprintf(fallback, sizeof(fallback), "D%u", led->steps[0]);
	led->lcd = lcd;
	led->cdev.max_brightness = led->num_steps;
	led->cdev.brightness_set_blocking = icon_set;

	/* The LED core would drop a reference to a software node that it never took. */
	if (is_software_node(node)) {
		fwnode_property_read_string(node, "label", &init.default_label);
		init.fwnode = NULL;
	}

	/* The chip cannot be read, so there is nothing to "keep". */
	if (!fwnode_property_read_string(node, "default-state", &state) && !strcmp(state, "on")) {
		led->cdev.brightness = led->num_steps;
		icon_set(&led->cdev, led->cdev.brightness);
	}

	ret = devm_led_classdev_register_ext(lcd->dev, &led->cdev, &init);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "%pfwP: cannot add the LED\n", node);

	/* The LED core would have called it before its work item was ready. */
	scoped_guard(mutex, &led->cdev.led_access)
		led->cdev.brightness_get = icon_get;

	return devm_add_action_or_reset(lcd->dev, close_sysfs, &led->cdev);
}

int lc758xx_leds_register(struct lc758xx *lcd)
{
	struct fwnode_handle *leds __free(lc758xx_node) =
		device_get_named_child_node(lcd->dev, "leds");
	int ret;

	if (!leds || !lc758xx_is_available(leds))
		return 0;

	lc758xx_for_each_child_of(leds) {
		ret = add_icon(lcd, child);
		if (ret)
			return ret;
	}

	return 0;
}

/* A write to an LED's "trigger" loads no module, and this is the trigger that blinks an icon. */
MODULE_SOFTDEP("pre: ledtrig-timer");
