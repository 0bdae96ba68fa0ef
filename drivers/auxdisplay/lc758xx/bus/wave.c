// SPDX-License-Identifier: GPL-2.0-only
/*
 * The waveform of the CCB bus on three GPIO lines.
 *
 * CL rests high and DI changes as CL falls. That meets every limit with waits
 * of half a clock, and costs two writes to the GPIO controller a clock, which
 * is what counts behind an I2C expander.
 */

#include <linux/bitops.h>
#include <linux/cleanup.h>

#include "wave.h"

/* Shorter waits are over before another task could use them. */
#define LC758XX_SLEEP_NS	(20 * NSEC_PER_USEC)

static void wait_half_period(struct lc758xx_wires *wires)
{
	if (wires->half_period_ns < LC758XX_SLEEP_NS)
		lc758xx_ndelay(wires->half_period_ns);
	else
		fsleep(DIV_ROUND_UP(wires->half_period_ns, NSEC_PER_USEC));
}

static int set_and_wait(struct lc758xx_wires *wires, const struct lc758xx_line *line, bool level)
{
	int ret = lc758xx_set_line(line, level);

	wait_half_period(wires);

	return ret;
}

static int set_cl(struct lc758xx_wires *wires, bool level)
{
	return set_and_wait(wires, &wires->cl, level);
}

static int lower_cl_and_set_di(struct lc758xx_wires *wires, bool di)
{
	struct gpio_desc *lines[] = { wires->cl.desc, wires->di.desc };
	unsigned long levels = di ? BIT(1) : 0;
	int ret;

	ret = gpiod_set_array_value_cansleep(ARRAY_SIZE(lines), lines, NULL, &levels);
	lc758xx_flush_line(wires->di.posted ? &wires->di : &wires->cl);
	wait_half_period(wires);

	return ret;
}

static int clock_out(struct lc758xx_wires *wires, const u8 *data, size_t len)
{
	int di = -1;
	int ret;

	for (unsigned int i = 0; i < len * BITS_PER_BYTE; i++) {
		bool bit = data[i / BITS_PER_BYTE] & BIT(i % BITS_PER_BYTE);

		if (bit == di)
			ret = set_cl(wires, 0);
		else
			ret = lower_cl_and_set_di(wires, bit);
		if (ret)
			return ret;
		di = bit;

		ret = set_cl(wires, 1);
		if (ret)
			return ret;
	}

	return 0;
}

static int clock_in(struct lc758xx_wires *wires, struct gpio_desc *dout, u32 *bits)
{
	int level, ret;

	*bits = 0;
	for (unsigned int i = 0; i < LC758XX_READ_CLOCKS; i++) {
		ret = set_cl(wires, 0);
		if (ret)
			return ret;

		level = lc758xx_settled_dout(dout);
		if (level < 0)
			return level;
		*bits |= (u32)level << i;

		ret = set_cl(wires, 1);
		if (ret)
			return ret;
	}

	return 0;
}

/* At first, and after a write to a line has failed, the levels are not to be trusted. */
static int bring_to_rest(struct lc758xx_gpio_bus *gpio)
{
	int ret;

	if (gpio->wires->at_rest == gpio->ce.desc)
		return 0;

	ret = set_and_wait(gpio->wires, &gpio->ce, 0);
	if (ret)
		return ret;

	return set_cl(gpio->wires, 1);
}

static int send_address(struct lc758xx_wires *wires, u16 address)
{
	u8 byte = address;

	if (address != LC758XX_NO_ADDRESS)
		return clock_out(wires, &byte, 1);

	lc758xx_ndelay(LC758XX_CE_LOW_NS);

	return 0;
}

static int begin_frame(struct lc758xx_gpio_bus *gpio, struct lc758xx_target target)
{
	int ret;

	gpio->wires->half_period_ns = lc758xx_half_period_ns(min(gpio->wires->hz, target.max_hz));
	ret = bring_to_rest(gpio);
	if (ret)
		return ret;

	ret = send_address(gpio->wires, target.address);
	if (ret)
		return ret;

	return set_and_wait(gpio->wires, &gpio->ce, 1);
}

/* Lowers CE whatever has happened. Returns @error, or else its own. */
static int end_frame(struct lc758xx_gpio_bus *gpio, int error)
{
	int ret = lc758xx_set_line(&gpio->ce, 0);

	if (error)
		ret = error;
	gpio->wires->at_rest = ret ? NULL : gpio->ce.desc;

	return ret;
}

static bool is_a_neighbours(const struct lc758xx_gpio_bus *gpio, u16 address)
{
	return gpio->ce.desc == gpio->wires->ce.desc && test_bit(address, gpio->wires->addresses) &&
	       !test_bit(address, gpio->addresses);
}

int lc758xx_gpio_write(struct lc758xx_bus *bus, struct lc758xx_target target,
		       const struct lc758xx_frame *frames, unsigned int count)
{
	struct lc758xx_gpio_bus *gpio = container_of(bus, struct lc758xx_gpio_bus, bus);
	int ret;

	guard(mutex)(&gpio->wires->lock);
	if (is_a_neighbours(gpio, target.address))
		return -EADDRINUSE;

	bus->started = ktime_get();
	for (unsigned int i = 0; i < count; i++) {
		ret = begin_frame(gpio, target);
		if (!ret)
			ret = clock_out(gpio->wires, frames[i].data, frames[i].len);
		ret = end_frame(gpio, ret);
		if (ret)
			return ret;
	}

	return 0;
}

int lc758xx_gpio_read(struct lc758xx_bus *bus, u8 address, struct gpio_desc *dout, u32 *bits)
{
	struct lc758xx_gpio_bus *gpio = container_of(bus, struct lc758xx_gpio_bus, bus);
	int ret;

	/* Another chip's frame raises DO too, so even the look at it needs the lock. */
	guard(mutex)(&gpio->wires->lock);
	ret = lc758xx_expect_request(dout);
	if (ret)
		return ret;

	ret = begin_frame(gpio, lc758xx_target_at(address));
	if (!ret)
		ret = clock_in(gpio->wires, dout, bits);

	return end_frame(gpio, ret);
}
