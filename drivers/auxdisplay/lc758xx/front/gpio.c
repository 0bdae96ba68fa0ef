// SPDX-License-Identifier: GPL-2.0-only
/* The ports as a GPIO controller with outputs only. */

#include <linux/gpio/driver.h>
#include <linux/module.h>

#include "front.h"

static const char * const port_names[LC758XX_MAX_PORTS] = {
	"P1", "P2", "P3", "P4", "P5", "P6", "P7", "P8", "P9", "P10", "P11", "P12",
};

static int port_request(struct gpio_chip *gc, unsigned int port)
{
	return lc758xx_hold_ports(gpiochip_get_data(gc), BIT(port));
}

static void port_free(struct gpio_chip *gc, unsigned int port)
{
	lc758xx_release_ports(gpiochip_get_data(gc), BIT(port));
}

static int port_get_direction(struct gpio_chip *gc, unsigned int port)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int port_get(struct gpio_chip *gc, unsigned int port)
{
	struct lc758xx *lcd = gpiochip_get_data(gc);

	guard(mutex)(&lcd->lock);

	return test_bit(port, &lcd->state.levels);
}

/* Whoever asks for a line looks at the result. */
static int port_output(struct gpio_chip *gc, unsigned int port, int high)
{
	struct lc758xx *lcd = gpiochip_get_data(gc);

	guard(mutex)(&lcd->lock);
	lc758xx_set_levels(lc758xx_draft(lcd), BIT(port), high);

	return lc758xx_commit(lcd);
}

static lc758xx_gpio_result port_set_multiple(struct gpio_chip *gc, unsigned long *mask,
					     unsigned long *levels)
{
	struct lc758xx *lcd = gpiochip_get_data(gc);
	struct lc758xx_state *next;

	guard(mutex)(&lcd->lock);
	next = lc758xx_draft(lcd);
	bitmap_replace(&next->levels, &next->levels, levels, mask, LC758XX_MAX_PORTS);
	lc758xx_commit_anyway(lcd);

	return (lc758xx_gpio_result)0;
}

static lc758xx_gpio_result port_set(struct gpio_chip *gc, unsigned int port, int high)
{
	unsigned long mask = BIT(port), levels = high ? mask : 0;

	return port_set_multiple(gc, &mask, &levels);
}

int lc758xx_gpio_register(struct lc758xx *lcd)
{
	struct gpio_chip *gc;

	if (!lcd->setup.num_ports)
		return 0;

	gc = devm_kzalloc(lcd->dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = lcd->name;
	gc->parent = lcd->dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = lcd->setup.num_ports;
	gc->names = port_names;
	gc->can_sleep = true;
	gc->request = port_request;
	gc->free = port_free;
	gc->get_direction = port_get_direction;
	gc->direction_output = port_output;
	gc->get = port_get;
	gc->set = port_set;
	gc->set_multiple = port_set_multiple;

	return devm_gpiochip_add_data(lcd->dev, gc, lcd);
}
