// SPDX-License-Identifier: GPL-2.0-only
/*
 * The CCB bus on three GPIO lines.
 *
 * CL rests high and DI changes as CL falls. That meets every limit with waits
 * of half a clock, and costs two writes to the GPIO controller a clock, which
 * is what counts behind an I2C expander.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/platform_device.h>

#include "bus.h"
#include "compat.h"
#include "properties.h"

#define LC758XX_MIN_BUS_HZ	1000
#define LC758XX_DEFAULT_BUS_HZ	1000000

/* Shorter waits are over before another task could use them. */
#define LC758XX_SLEEP_NS	(20 * NSEC_PER_USEC)

enum { LC758XX_CL, LC758XX_DI, LC758XX_CLOCKED_LINES };

struct lc758xx_gpio_bus {
	struct lc758xx_bus bus;
	struct gpio_desc *ce;
	struct gpio_desc *lines[LC758XX_CLOCKED_LINES];
	unsigned int half_period_ns;
	bool at_rest;
};

static void wait_half_period(struct lc758xx_gpio_bus *gpio)
{
	if (gpio->half_period_ns < LC758XX_SLEEP_NS)
		lc758xx_ndelay(gpio->half_period_ns);
	else
		fsleep(DIV_ROUND_UP(gpio->half_period_ns, NSEC_PER_USEC));
}

static int set_and_wait(struct lc758xx_gpio_bus *gpio, struct gpio_desc *line, bool level)
{
	int ret = lc758xx_gpiod_set(line, level);

	wait_half_period(gpio);

	return ret;
}

static int lower_cl_and_set_di(struct lc758xx_gpio_bus *gpio, bool di)
{
	unsigned long levels = di ? BIT(LC758XX_DI) : 0;
	int ret;

	ret = gpiod_set_array_value_cansleep(LC758XX_CLOCKED_LINES, gpio->lines, NULL, &levels);
	wait_half_period(gpio);

	return ret;
}

static int clock_out(struct lc758xx_gpio_bus *gpio, const u8 *data, size_t len)
{
	struct gpio_desc *cl = gpio->lines[LC758XX_CL];
	int di = -1;
	int ret;

	for (unsigned int i = 0; i < len * BITS_PER_BYTE; i++) {
		bool bit = data[i / BITS_PER_BYTE] & BIT(i % BITS_PER_BYTE);

		ret = bit == di ? set_and_wait(gpio, cl, 0) : lower_cl_and_set_di(gpio, bit);
		if (ret)
			return ret;
		di = bit;

		ret = set_and_wait(gpio, cl, 1);
		if (ret)
			return ret;
	}

	return 0;
}

static int clock_in(struct lc758xx_gpio_bus *gpio, struct gpio_desc *dout, u32 *bits)
{
	struct gpio_desc *cl = gpio->lines[LC758XX_CL];
	int level, ret;

	*bits = 0;
	for (unsigned int i = 0; i < LC758XX_READ_CLOCKS; i++) {
		ret = set_and_wait(gpio, cl, 0);
		if (ret)
			return ret;

		udelay(LC758XX_DO_DELAY_US);
		level = gpiod_get_value_cansleep(dout);
		if (level < 0)
			return level;
		*bits |= (u32)level << i;

		ret = set_and_wait(gpio, cl, 1);
		if (ret)
			return ret;
	}

	return 0;
}

static int begin_frame(struct lc758xx_gpio_bus *gpio, u8 address)
{
	int ret = 0;

	/* At first, and after a write to a line has failed, the levels are not to be trusted. */
	if (!gpio->at_rest)
		ret = set_and_wait(gpio, gpio->ce, 0) ?:
		      set_and_wait(gpio, gpio->lines[LC758XX_CL], 1);

	return ret ?: clock_out(gpio, &address, 1) ?: set_and_wait(gpio, gpio->ce, 1);
}

static int end_frame(struct lc758xx_gpio_bus *gpio, int error)
{
	int ret = lc758xx_gpiod_set(gpio->ce, 0);

	gpio->at_rest = !error && !ret;

	return error ?: ret;
}

static int lc758xx_gpio_write(struct lc758xx_bus *bus, u8 address, const u8 *data, size_t len)
{
	struct lc758xx_gpio_bus *gpio = container_of(bus, struct lc758xx_gpio_bus, bus);

	return end_frame(gpio, begin_frame(gpio, address) ?: clock_out(gpio, data, len));
}

static int lc758xx_gpio_read(struct lc758xx_bus *bus, u8 address, struct gpio_desc *dout, u32 *bits)
{
	struct lc758xx_gpio_bus *gpio = container_of(bus, struct lc758xx_gpio_bus, bus);

	return end_frame(gpio, begin_frame(gpio, address) ?: clock_in(gpio, dout, bits));
}

static int lc758xx_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	u32 hz = LC758XX_DEFAULT_BUS_HZ;
	struct lc758xx_gpio_bus *gpio;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	ret = lc758xx_read_range(dev, "onnn,bus-frequency-hz", LC758XX_MIN_BUS_HZ,
				 LC758XX_MAX_BUS_HZ, &hz);
	if (ret)
		return ret;

	/* CE first, so that the chip ignores what the other two do. */
	ret = lc758xx_get_line(dev, "ce", GPIOD_OUT_LOW, true, &gpio->ce) ?:
	      lc758xx_get_line(dev, "di", GPIOD_OUT_LOW, true, &gpio->lines[LC758XX_DI]) ?:
	      lc758xx_get_line(dev, "cl", GPIOD_OUT_HIGH, true, &gpio->lines[LC758XX_CL]);
	if (ret)
		return ret;

	gpio->half_period_ns = lc758xx_half_period_ns(hz);
	gpio->bus.write = lc758xx_gpio_write;
	gpio->bus.read = lc758xx_gpio_read;

	return lc758xx_probe(dev, &gpio->bus);
}

static void lc758xx_gpio_shutdown(struct platform_device *pdev)
{
	lc758xx_shutdown(&pdev->dev);
}

struct platform_driver lc758xx_platform_driver = {
	.driver = {
		.name = "lc758xx",
		.of_match_table = lc758xx_of_match,
		.pm = pm_sleep_ptr(&lc758xx_pm_ops),
	},
	.probe = lc758xx_gpio_probe,
	.shutdown = lc758xx_gpio_shutdown,
};
