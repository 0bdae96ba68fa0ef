// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's GPIO controllers. One with "sim,sleep-us" is like an I2C expander:
 * each access sleeps that long, and it has no interrupts.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "sim.h"

struct sim_gpio {
	struct gpio_chip gc;
	u32 first_line;
	u32 sleep_us;
	atomic_t writes;
	atomic_t atomic_writes;
	atomic_t fail_nth_write;
};

/* Of the one controller that has interrupts; its first line is the board's line 0. */
static struct irq_domain *domain;
static DECLARE_BITMAP(unmasked, SIM_LINES);

static struct sim_gpio *begin_access(struct gpio_chip *gc)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);

	if (gpio->sleep_us)
		usleep_range(gpio->sleep_us, gpio->sleep_us);

	return gpio;
}

static int write_lines(struct gpio_chip *gc, unsigned long *mask, unsigned long *levels)
{
	struct sim_gpio *gpio = begin_access(gc);
	unsigned int line;

	atomic_inc(&gpio->writes);
	if (irqs_disabled() || preempt_count())
		atomic_inc(&gpio->atomic_writes);
	if (!atomic_dec_if_positive(&gpio->fail_nth_write))
		return -EIO;

	for_each_set_bit(line, mask, gc->ngpio)
		sim_drive(gpio->first_line + line, test_bit(line, levels));

	return 0;
}

static int write_line(struct gpio_chip *gc, unsigned int line, int level)
{
	DECLARE_BITMAP(mask, SIM_LINES) = {};
	DECLARE_BITMAP(levels, SIM_LINES) = {};

	__set_bit(line, mask);
	__assign_bit(line, levels, level);

	return write_lines(gc, mask, levels);
}

#if SIM_SINCE(6, 12, 114)
#define SETTERS	.set_rv = write_line, .set_multiple_rv = write_lines
#else
static void set_line(struct gpio_chip *gc, unsigned int line, int level)
{
	write_line(gc, line, level);
}

static void set_lines(struct gpio_chip *gc, unsigned long *mask, unsigned long *levels)
{
	write_lines(gc, mask, levels);
}

#define SETTERS	.set = set_line, .set_multiple = set_lines
#endif

static int read_line(struct gpio_chip *gc, unsigned int line)
{
	return sim_sense(begin_access(gc)->first_line + line);
}

static int grant_line(struct gpio_chip *gc, unsigned int line)
{
	return sim_maybe_fail();
}

static int make_output(struct gpio_chip *gc, unsigned int line, int level)
{
	return sim_maybe_fail() ?: write_line(gc, line, level);
}

void sim_gpio_fell(unsigned int line)
{
	if (test_bit(line, unmasked))
		generic_handle_domain_irq(domain, line);
}

static void mask_irq(struct irq_data *data)
{
	clear_bit(data->hwirq, unmasked);
}

static void unmask_irq(struct irq_data *data)
{
	set_bit(data->hwirq, unmasked);
}

static int set_irq_type(struct irq_data *data, unsigned int type)
{
	return type == IRQ_TYPE_EDGE_FALLING ? sim_maybe_fail() : -EINVAL;
}

static const struct irq_chip sim_irq_chip = {
	.name = "sim",
	.irq_mask = mask_irq,
	.irq_unmask = unmask_irq,
	.irq_set_type = set_irq_type,
	.flags = IRQCHIP_SKIP_SET_WAKE,
};

static int map_irq(struct irq_domain *unused, unsigned int irq, irq_hw_number_t line)
{
	irq_set_chip_and_handler(irq, &sim_irq_chip, handle_simple_irq);

	return 0;
}

static const struct irq_domain_ops domain_ops = {
	.map = map_irq,
};

static int line_to_irq(struct gpio_chip *gc, unsigned int line)
{
	return irq_create_mapping(domain, line) ?: -ENOMEM;
}

static const struct gpio_chip template = {
	.base = -1,
	.request = grant_line,
	.direction_input = grant_line,
	.direction_output = make_output,
	.get = read_line,
	SETTERS,
};

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct dentry *directory;
	struct sim_gpio *gpio;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	device_property_read_u32(dev, "sim,first-line", &gpio->first_line);
	device_property_read_u32(dev, "sim,sleep-us", &gpio->sleep_us);
	gpio->gc = template;
	gpio->gc.label = dev_name(dev);
	gpio->gc.parent = dev;
	gpio->gc.can_sleep = gpio->sleep_us;
	if (!gpio->sleep_us) {
		domain = irq_domain_create_linear(dev_fwnode(dev), SIM_LINES, &domain_ops, NULL);
		if (!domain)
			return -ENOMEM;
		gpio->gc.to_irq = line_to_irq;
	}

	directory = debugfs_create_dir(dev_name(dev), sim_debugfs);
	debugfs_create_atomic_t("writes", 0600, directory, &gpio->writes);
	debugfs_create_atomic_t("atomic_writes", 0600, directory, &gpio->atomic_writes);
	debugfs_create_atomic_t("fail_nth_write", 0600, directory, &gpio->fail_nth_write);

	return devm_gpiochip_add_data(dev, &gpio->gc, gpio);
}

static const struct of_device_id sim_gpio_match[] = {
	{ .compatible = "sim,gpio" },
	{ }
};

struct platform_driver sim_gpio_driver = {
	.driver = {
		.name = "sim-gpio",
		.of_match_table = sim_gpio_match,
		.suppress_bind_attrs = true,
	},
	.probe = sim_gpio_probe,
};
