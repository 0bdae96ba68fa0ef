// SPDX-License-Identifier: GPL-2.0-only
/* Icons as LEDs: each is one bit of the picture. */

#include <linux/leds.h>
#include <linux/property.h>
#include <linux/string.h>

#include "core.h"

struct lc758xx_led {
	struct led_classdev cdev;
	struct lc758xx *lcd;
	unsigned int bit;
};

static int icon_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct lc758xx_led *led = container_of(cdev, struct lc758xx_led, cdev);
	struct lc758xx_state next;

	guard(mutex)(&led->lcd->lock);
	next = led->lcd->state;
	__assign_bit(led->bit, next.picture, brightness);

	return lc758xx_commit(led->lcd, &next);
}

/* A write to the bitmap can change an icon too. */
static enum led_brightness icon_get(struct led_classdev *cdev)
{
	struct lc758xx_led *led = container_of(cdev, struct lc758xx_led, cdev);

	guard(mutex)(&led->lcd->lock);

	return test_bit(led->bit, led->lcd->state.picture) ? cdev->max_brightness : 0;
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

static int add_icon(struct lc758xx *lcd, struct fwnode_handle *node)
{
	char fallback[sizeof("D4294967295")];
	struct led_init_data init = {
		.fwnode = node,
		.devicename = lcd->name,
		.devname_mandatory = true,
		.default_label = fallback,
	};
	struct lc758xx_led *led;
	const char *state;
	int ret;
	u32 d;

	ret = lc758xx_read_reg(lcd->dev, node, &d) ?: lc758xx_claim_segment(lcd, node, d);
	if (ret)
		return ret;

	led = devm_kzalloc(lcd->dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	warn_of_ignored(lcd, node);
	snprintf(fallback, sizeof(fallback), "D%u", d);
	led->lcd = lcd;
	led->bit = d - 1;
	led->cdev.max_brightness = 1;
	led->cdev.brightness_set_blocking = icon_set;
	led->cdev.brightness_get = icon_get;

	/* The chip cannot be read, so there is nothing to "keep". */
	if (!fwnode_property_read_string(node, "default-state", &state) && !strcmp(state, "on"))
		ret = icon_set(&led->cdev, 1);

	ret = ret ?: devm_led_classdev_register_ext(lcd->dev, &led->cdev, &init);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "%pfwP: cannot add the LED\n", node);

	return devm_add_action_or_reset(lcd->dev, close_sysfs, &led->cdev);
}

int lc758xx_leds_register(struct lc758xx *lcd)
{
	struct fwnode_handle *leds = lc758xx_get_child(lcd->dev, "leds");
	struct fwnode_handle *node;
	int ret;

	if (IS_ERR_OR_NULL(leds))
		return PTR_ERR_OR_ZERO(leds);

	fwnode_for_each_available_child_node(leds, node) {
		ret = add_icon(lcd, node);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	return 0;
}
