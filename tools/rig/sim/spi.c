// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller that keeps time, on the lines of a Raspberry Pi's first one.
 *
 * It is as hard on a driver as a controller may be: it refuses SPI_LSB_FIRST, and
 * adds no time of its own before the first edge or after the last. As on a Pi,
 * MISO reads 0 while its pin is a GPIO input; otherwise it is wired to DO.
 *
 * "sim,bus" numbers a further one on the same lines. With "sim,needs-select" it
 * gives no clock unless it selects a device, as DesignWare's and Rockchip's do.
 * "sim,min-hz", "sim,max-transfer", "sim,max-message" and "sim,flags" are limits
 * that it states. A transfer of no bytes, on which some wait for ever, is a warning.
 *
 * Each transfer asks for the rate of the controller's clock, as spi-bcm2835aux and
 * spi-sun6i do. With "sim,runtime-pm" that clock also stops between messages. It is
 * not the default, since runtime PM takes virtual time that would hide a missing wait.
 *
 * Knobs: "sleeps" lets other tasks run after each transfer, as an interrupt-driven
 * controller does; "half_period_ns", if not 0, overrides the clock; "reads_fail" fails
 * each transfer that receives; "more_failures" is how many transfers fail after one that
 * the board's "fail_nth" has picked.
 */

#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>
#include <linux/uaccess.h>

#include "sim.h"

enum { CS1 = 7, CS0, MISO, MOSI, SCK };

static bool sleeps, selects, reads_fail;
static u32 half_period_ns, more_failures, failures_left;

static void set_cs(struct spi_device *spi, bool level)
{
	selects = level == !!(spi->mode & SPI_CS_HIGH);
	if (!spi_get_csgpiod(spi, 0))
		sim_drive(spi_get_chipselect(spi, 0) ? CS1 : CS0, level);
}

static int setup(struct spi_device *spi)
{
	return sim_maybe_fail();
}

static int prepare_message(struct spi_controller *controller, struct spi_message *message)
{
	bool rest = message->spi->mode & SPI_CPOL;

	if (sim_sense(SCK) != rest) {
		udelay(1);
		sim_drive(SCK, rest);
		udelay(1);
	}

	return 0;
}

static void wait_ns(unsigned int ns)
{
	if (ns < NSEC_PER_MSEC)
		ndelay(ns);
	else
		fsleep(ns / NSEC_PER_USEC);
}

static bool clock_bit(bool out, unsigned int half, bool rests_high, bool last)
{
	bool in;

	sim_drive(SCK, false);
	sim_drive(MOSI, out);
	wait_ns(half);
	in = sim_sense(sim_keys_line()) && !sim_gpio_is_input(MISO);
	sim_drive(SCK, true);
	if (!last || !rests_high)
		wait_ns(half);
	if (last)
		sim_drive(SCK, rests_high);

	return in;
}

static int maybe_fail_transfer(void)
{
	int ret;

	if (failures_left) {
		failures_left--;
		return -EIO;
	}

	ret = sim_maybe_fail();
	if (ret)
		failures_left = more_failures;

	return ret;
}

static int transfer_one(struct spi_controller *controller, struct spi_device *spi,
			struct spi_transfer *transfer)
{
	unsigned int half = DIV_ROUND_UP(NSEC_PER_SEC / 2, transfer->speed_hz);
	const u8 *tx = transfer->tx_buf;
	u8 *rx = transfer->rx_buf;
	int ret = rx && reads_fail ? -EIO : maybe_fail_transfer();
	/* A transfer that fails does so halfway. */
	unsigned int bits = transfer->len * (ret ? BITS_PER_BYTE / 2 : BITS_PER_BYTE);

	if ((controller->flags & SPI_CONTROLLER_GPIO_SS) && !selects)
		return -ETIMEDOUT;

	WARN_ON(!transfer->len);
	sim_controller_rate();
	if (half_period_ns)
		half = half_period_ns;

	/* A buffer on the stack or in a module's data is not safe for DMA. */
	WARN_ON((tx && !virt_addr_valid(tx)) || object_is_on_stack(tx));
	WARN_ON((rx && !virt_addr_valid(rx)) || object_is_on_stack(rx));

	for (unsigned int i = 0; i < bits; i++) {
		unsigned int byte = i / BITS_PER_BYTE;
		bool out = tx && tx[byte] & 0x80 >> i % BITS_PER_BYTE;
		bool in = clock_bit(out, half, spi->mode & SPI_CPOL, i == bits - 1);

		if (rx)
			rx[byte] = rx[byte] << 1 | in;
	}
	if (sleeps)
		usleep_range(5, 5);

	return ret;
}

static u32 limit(struct device *dev, const char *name, u32 usual)
{
	device_property_read_u32(dev, name, &usual);

	return usual;
}

static size_t max_transfer_size(struct spi_device *spi)
{
	return limit(&spi->controller->dev, "sim,max-transfer", U32_MAX);
}

static size_t max_message_size(struct spi_device *spi)
{
	return limit(&spi->controller->dev, "sim,max-message", U32_MAX);
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct spi_controller *controller = devm_spi_alloc_host(&pdev->dev, 0);
	int ret;

	if (!controller)
		return -ENOMEM;

	controller->flags = limit(&pdev->dev, "sim,flags", 0);
	if (device_property_read_bool(&pdev->dev, "sim,needs-select"))
		controller->flags |= SPI_CONTROLLER_GPIO_SS;

	controller->auto_runtime_pm = device_property_read_bool(&pdev->dev, "sim,runtime-pm");
	ret = devm_pm_runtime_enable(&pdev->dev);
	if (ret)
		return ret;

	device_set_node(&controller->dev, dev_fwnode(&pdev->dev));
	controller->bus_num = limit(&pdev->dev, "sim,bus", 0);
	controller->use_gpio_descriptors = true;
	controller->num_chipselect = 2;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = 50000000;
	controller->min_speed_hz = limit(&pdev->dev, "sim,min-hz", 0);
	controller->max_transfer_size = max_transfer_size;
	controller->max_message_size = max_message_size;
	controller->setup = setup;
	controller->set_cs = set_cs;
	controller->prepare_message = prepare_message;
	controller->transfer_one = transfer_one;

	return devm_spi_register_controller(&pdev->dev, controller);
}

static const struct of_device_id sim_spi_match[] = {
	{ .compatible = "sim,spi" },
	{ }
};

static struct platform_driver sim_spi_driver = {
	.driver = {
		.name = "sim-spi",
		.of_match_table = sim_spi_match,
		.pm = &sim_controller_pm_ops,
		.suppress_bind_attrs = true,
	},
	.probe = sim_spi_probe,
};

/* Takes the name of a device, and tells its driver of a halt. The guest goes on, to be asked. */
static ssize_t halt_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct device *dev;
	char name[32] = "";

	if (len >= sizeof(name) || copy_from_user(name, buf, len))
		return -EINVAL;

	dev = bus_find_device_by_name(&spi_bus_type, NULL, name);
	if (!dev)
		return -ENODEV;

	device_lock(dev);
	dev->bus->shutdown(dev);
	device_unlock(dev);
	put_device(dev);

	return len;
}

static const struct file_operations halt_fops = {
	.write = halt_write,
};

int sim_spi_init(void)
{
	struct dentry *directory = debugfs_create_dir("spi", sim_debugfs);
	int ret;

	debugfs_create_bool("sleeps", 0600, directory, &sleeps);
	debugfs_create_bool("reads_fail", 0600, directory, &reads_fail);
	debugfs_create_u32("more_failures", 0600, directory, &more_failures);
	debugfs_create_u32("half_period_ns", 0600, directory, &half_period_ns);
	debugfs_create_file("halt", 0200, directory, NULL, &halt_fops);

	ret = platform_driver_register(&sim_spi_driver);
	if (ret)
		return ret;

	return spi_register_driver(&sim_spi_gpio_driver);
}
