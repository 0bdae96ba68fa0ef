// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's GPIO controllers. Only the one with the board's line 0 has interrupts.
 *
 * One with "sim,sleep-us" is like an I2C expander: each access sleeps that long,
 * and runtime PM runs its controller's clock for just that time.
 * One under an SPI controller sends a byte there for each write. One with
 * "sim,posted" is like one behind PCIe at its worst: writes wait for a read, or
 * until a few have gathered, and then arrive all at once.
 * One with "sim,orphan-lines" has that many and no parent, as gpio-mpsse's. The lines in the mask
 * "sim,other-use" can be requested but take no direction, like an MCP2221's that are no GPIO.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "sim.h"

#define MAX_POSTED	8

struct sim_gpio {
	struct gpio_chip gc;
	struct spi_device *spi;
	bool posts;
	unsigned int num_posted;
	struct {
		u8 line;
		bool level;
	} posted[MAX_POSTED];
	u32 first_line;
	u32 sleep_us;
	u32 other_use;
	int error;
	bool dead;
	atomic_t reads;
	atomic_t writes;
	atomic_t atomic_writes;
	atomic_t fail_nth_write;
};

/* Of the one controller that has interrupts; its first line is the board's line 0. */
static struct irq_domain *domain;
static DECLARE_BITMAP(unmasked, SIM_LINES);

static DECLARE_BITMAP(inputs, SIM_LINES);

static struct sim_gpio *begin_access(struct gpio_chip *gc)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);

	if (gpio->sleep_us) {
		pm_runtime_get_sync(gc->parent);
		usleep_range(gpio->sleep_us, gpio->sleep_us + 1);
		pm_runtime_put_sync(gc->parent);
	}

	return gpio;
}

static void deliver_posted(struct sim_gpio *gpio)
{
	for (unsigned int i = 0; i < gpio->num_posted; i++)
		sim_drive(gpio->posted[i].line, gpio->posted[i].level);
	gpio->num_posted = 0;
}

static void drive(struct sim_gpio *gpio, unsigned int line, bool level)
{
	if (!gpio->posts) {
		sim_drive(line, level);
		return;
	}

	gpio->posted[gpio->num_posted].line = line;
	gpio->posted[gpio->num_posted].level = level;
	if (++gpio->num_posted == MAX_POSTED)
		deliver_posted(gpio);
}

static int write_lines(struct gpio_chip *gc, unsigned long *mask, unsigned long *levels)
{
	struct sim_gpio *gpio = begin_access(gc);
	unsigned int line;

	atomic_inc(&gpio->writes);
	if (irqs_disabled() || preempt_count())
		atomic_inc(&gpio->atomic_writes);
	if (gpio->dead || !atomic_dec_if_positive(&gpio->fail_nth_write))
		return -EIO;
	if (READ_ONCE(gpio->error))
		return gpio->error;
	if (IS_ENABLED(CONFIG_SPI_MASTER) && gpio->spi)
		spi_write_then_read(gpio->spi, levels, 1, NULL, 0);

	for_each_set_bit(line, mask, gc->ngpio)
		drive(gpio, gpio->first_line + line, test_bit(line, levels));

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

#if SIM_SINCE(6, 17, 0)
#define SETTERS	.set = write_line, .set_multiple = write_lines
#elif SIM_SINCE(6, 12, 114)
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
	struct sim_gpio *gpio = begin_access(gc);

	atomic_inc(&gpio->reads);
	deliver_posted(gpio);

	return sim_sense(gpio->first_line + line);
}

/* As a pin controller does. It is a write that fails as a transfer would. */
static int maybe_refuse(void)
{
	return sim_maybe_fail() ? -EINVAL : 0;
}

static int grant_line(struct gpio_chip *gc, unsigned int line)
{
	return maybe_refuse();
}

static unsigned int board_line(struct gpio_chip *gc, unsigned int line)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);

	return gpio->first_line + line;
}

static bool is_gpio(struct gpio_chip *gc, unsigned int line)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);

	return line >= BITS_PER_TYPE(gpio->other_use) || !(gpio->other_use & BIT(line));
}

static int make_input(struct gpio_chip *gc, unsigned int line)
{
	if (!is_gpio(gc, line))
		return -ENOENT;

	set_bit(board_line(gc, line), inputs);

	return maybe_refuse();
}

static void free_line(struct gpio_chip *gc, unsigned int line)
{
	clear_bit(board_line(gc, line), inputs);
}

bool sim_gpio_is_input(unsigned int line)
{
	return test_bit(line, inputs);
}

static int make_output(struct gpio_chip *gc, unsigned int line, int level)
{
	int ret = is_gpio(gc, line) ? maybe_refuse() : -ENOENT;

	return ret ? ret : write_line(gc, line, level);
}

void sim_gpio_interrupt(unsigned int line)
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
	bool rises = sim_peer->inverts(data->hwirq);

	if (type == IRQ_TYPE_EDGE_BOTH && data->hwirq - SIM_KNOB_LINE < 2)
		return 0;
	if (type != (rises ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING))
		return -EINVAL;

	return sim_maybe_fail();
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
	unsigned int irq = irq_create_mapping(domain, line);

	return irq ? irq : -ENOMEM;
}

static const struct gpio_chip template = {
	.base = -1,
	.request = grant_line,
	.free = free_line,
	.direction_input = make_input,
	.direction_output = make_output,
	.get = read_line,
	SETTERS,
};

static void remove_knobs(void *directory)
{
	debugfs_remove(directory);
}

/* Each write to its lines gets this error, until that is 0 again. */
void sim_gpio_fail_with(struct device *dev, int error)
{
	struct sim_gpio *gpio = dev_get_drvdata(dev);

	WRITE_ONCE(gpio->error, error);
}

static void remove_chip(void *gc)
{
	gpiochip_remove(gc);
}

int sim_gpio_add(struct device *dev, struct spi_device *spi)
{
	struct dentry *directory;
	struct sim_gpio *gpio;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	device_property_read_u32(dev, "sim,first-line", &gpio->first_line);
	device_property_read_u32(dev, "sim,sleep-us", &gpio->sleep_us);
	device_property_read_u32(dev, "sim,other-use", &gpio->other_use);
	gpio->posts = device_property_read_bool(dev, "sim,posted");
	gpio->spi = spi;
	dev_set_drvdata(dev, gpio);
	gpio->gc = template;
	gpio->gc.label = dev_name(dev);
	device_property_read_string(dev, "label", &gpio->gc.label);
	if (device_property_read_u16(dev, "sim,orphan-lines", &gpio->gc.ngpio))
		gpio->gc.parent = dev;
	gpio->gc.can_sleep = gpio->sleep_us || spi;
	if (!gpio->first_line) {
		domain = irq_domain_create_linear(dev_fwnode(dev), SIM_LINES, &domain_ops, NULL);
		if (!domain)
			return -ENOMEM;
		gpio->gc.to_irq = line_to_irq;
	}

	directory = debugfs_create_dir(dev_name(dev), sim_debugfs);
	debugfs_create_atomic_t("reads", 0600, directory, &gpio->reads);
	debugfs_create_atomic_t("writes", 0600, directory, &gpio->writes);
	debugfs_create_atomic_t("atomic_writes", 0600, directory, &gpio->atomic_writes);
	debugfs_create_atomic_t("fail_nth_write", 0600, directory, &gpio->fail_nth_write);
	debugfs_create_bool("dead", 0600, directory, &gpio->dead);

	ret = devm_add_action_or_reset(dev, remove_knobs, directory);
	if (ret)
		return ret;

	/* On newer kernels, the devm function would give an orphan a parent. */
	ret = gpiochip_add_data(&gpio->gc, gpio);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, remove_chip, &gpio->gc);
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	int ret = devm_pm_runtime_enable(&pdev->dev);

	return ret ? ret : sim_gpio_add(&pdev->dev, NULL);
}

static int sim_spi_gpio_probe(struct spi_device *spi)
{
	return sim_gpio_add(&spi->dev, spi);
}

static const struct of_device_id sim_gpio_match[] = {
	{ .compatible = "sim,gpio" },
	{ }
};

struct platform_driver sim_gpio_driver = {
	.driver = {
		.name = "sim-gpio",
		.of_match_table = sim_gpio_match,
		.pm = &sim_controller_pm_ops,
		.suppress_bind_attrs = true,
	},
	.probe = sim_gpio_probe,
};

static const struct spi_device_id sim_spi_gpio_ids[] = {
	{ .name = "gpio" },
	{ }
};

struct spi_driver sim_spi_gpio_driver = {
	.driver.name = "sim-gpio",
	.id_table = sim_spi_gpio_ids,
	.probe = sim_spi_gpio_probe,
};
