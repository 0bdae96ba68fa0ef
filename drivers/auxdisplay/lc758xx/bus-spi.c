// SPDX-License-Identifier: GPL-2.0-only
/*
 * The CCB bus on an SPI controller. CE is a GPIO line, or else the chip select.
 *
 * Many controllers refuse SPI_LSB_FIRST, so the bits are reversed here.
 */

#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "bus.h"
#include "compat.h"
#include "properties.h"

#define LC758XX_READ_HZ		(USEC_PER_SEC / (2 * LC758XX_DO_DELAY_US))
#define LC758XX_MAX_CE_DELAY_NS	1000U

/* Allocated apart from everything else, which makes each safe for DMA. */
struct lc758xx_spi_tx {
	u8 data[LC758XX_MAX_FRAME_BYTES];
	u8 address;
};

struct lc758xx_spi_bus {
	struct lc758xx_bus bus;
	struct spi_device *spi;
	struct gpio_desc *ce;
	bool ce_stuck;
	struct spi_delay ce_delay;
	struct lc758xx_spi_tx *tx;
	__be32 *rx;
};

static int transfer_locked(struct spi_device *spi, struct spi_transfer *transfer)
{
	struct spi_message message;

	spi_message_init_with_transfers(&message, transfer, 1);

	return spi_sync_locked(spi, &message);
}

static int lower_ce(struct lc758xx_spi_bus *ccb)
{
	int ret = lc758xx_gpiod_set(ccb->ce, 0);

	ccb->ce_stuck = ret;

	return ret;
}

static int transfer_under_ce(struct lc758xx_spi_bus *ccb, struct spi_transfer *transfer)
{
	int ret, lowered;

	ret = lc758xx_gpiod_set(ccb->ce, 1);
	ndelay(ccb->ce_delay.value);
	if (!ret)
		ret = transfer_locked(ccb->spi, transfer);
	lowered = lower_ce(ccb);

	return ret ?: lowered;
}

static int send_frame(struct lc758xx_spi_bus *ccb, u8 address, const struct spi_transfer *payload)
{
	struct spi_transfer transfers[2] = {
		{ .tx_buf = &ccb->tx->address, .len = 1, .cs_off = !ccb->ce },
		*payload,
	};
	int ret;

	ccb->tx->address = bitrev8(address);
	transfers[0].delay = ccb->ce_delay;
	transfers[1].delay = ccb->ce_delay;

	if (!ccb->ce)
		return spi_sync_transfer(ccb->spi, transfers, ARRAY_SIZE(transfers));

	ret = ccb->ce_stuck ? lower_ce(ccb) : 0;
	if (ret)
		return ret;

	/* The chip takes any clock for its own, so no other device may come between. */
	spi_bus_lock(ccb->spi->controller);
	ret = transfer_locked(ccb->spi, &transfers[0]) ?: transfer_under_ce(ccb, &transfers[1]);
	spi_bus_unlock(ccb->spi->controller);

	return ret;
}

static int lc758xx_spi_write(struct lc758xx_bus *bus, u8 address, const u8 *data, size_t len)
{
	struct lc758xx_spi_bus *ccb = container_of(bus, struct lc758xx_spi_bus, bus);
	struct spi_transfer payload = { .tx_buf = ccb->tx->data, .len = len };

	for (size_t i = 0; i < len; i++)
		ccb->tx->data[i] = bitrev8(data[i]);

	return send_frame(ccb, address, &payload);
}

static int lc758xx_spi_read(struct lc758xx_bus *bus, u8 address, struct gpio_desc *dout, u32 *bits)
{
	struct lc758xx_spi_bus *ccb = container_of(bus, struct lc758xx_spi_bus, bus);
	struct spi_transfer payload = {
		.rx_buf = ccb->rx,
		.len = sizeof(*ccb->rx),
		.speed_hz = min_t(u32, ccb->spi->max_speed_hz, LC758XX_READ_HZ),
	};
	int ret;

	ret = send_frame(ccb, address, &payload);
	if (ret)
		return ret;

	/* DO changes as CL falls, so a clock that rests low reads a spare bit first. */
	*bits = bitrev32(be32_to_cpup(ccb->rx)) >> !(ccb->spi->mode & SPI_CPOL);

	return 0;
}

static int use_chip_select(struct lc758xx_spi_bus *ccb)
{
	struct spi_controller *controller = ccb->spi->controller;
	struct spi_device *spi = ccb->spi;

	if (!(spi->mode & SPI_CS_HIGH))
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cs-high: needed where there is no ce-gpios\n");

	/* The SPI core honours cs_off only where it drives the chip select itself. */
	if (!controller->transfer_one || (!controller->set_cs && !controller->cs_gpiods))
		dev_warn(&spi->dev, "this controller may ignore cs_off; if so, use ce-gpios\n");

	if (spi_delay_to_ns(&spi->cs_setup, NULL) < ccb->ce_delay.value)
		spi->cs_setup = ccb->ce_delay;

	return 0;
}

static int set_up_controller(struct lc758xx_spi_bus *ccb)
{
	struct spi_device *spi = ccb->spi;
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	int ret;

	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cpol, spi-cpha: needs both or neither\n");

	spi->mode &= ~SPI_LSB_FIRST;
	spi->bits_per_word = BITS_PER_BYTE;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, (u32)LC758XX_MAX_BUS_HZ);

	/* A board that slows the clock for its edges needs the same margin around CE. */
	ccb->ce_delay.unit = SPI_DELAY_UNIT_NSECS;
	ccb->ce_delay.value = min(lc758xx_half_period_ns(spi->max_speed_hz),
				  LC758XX_MAX_CE_DELAY_NS);

	ret = ccb->ce ? 0 : use_chip_select(ccb);
	if (ret)
		return ret;

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "cannot set the SPI controller up\n");

	return 0;
}

static int lc758xx_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct lc758xx_spi_bus *ccb;

	if (device_property_present(dev, "onnn,bus-frequency-hz"))
		return dev_err_probe(dev, -EINVAL,
				     "onnn,bus-frequency-hz: on SPI, use spi-max-frequency\n");

	ccb = devm_kzalloc(dev, sizeof(*ccb), GFP_KERNEL);
	if (!ccb)
		return -ENOMEM;

	ccb->tx = devm_kzalloc(dev, sizeof(*ccb->tx), GFP_KERNEL);
	ccb->rx = devm_kzalloc(dev, sizeof(*ccb->rx), GFP_KERNEL);
	if (!ccb->tx || !ccb->rx)
		return -ENOMEM;

	ccb->spi = spi;
	ccb->bus.write = lc758xx_spi_write;
	ccb->bus.read = lc758xx_spi_read;

	return lc758xx_get_line(dev, "ce", GPIOD_OUT_LOW, false, &ccb->ce) ?:
	       set_up_controller(ccb) ?:
	       lc758xx_probe(dev, &ccb->bus);
}

static void lc758xx_spi_shutdown(struct spi_device *spi)
{
	lc758xx_shutdown(&spi->dev);
}

struct spi_driver lc758xx_spi_driver = {
	.driver = {
		.name = "lc758xx",
		.of_match_table = lc758xx_of_match,
		.pm = pm_sleep_ptr(&lc758xx_pm_ops),
	},
	.id_table = lc758xx_spi_ids,
	.probe = lc758xx_spi_probe,
	.shutdown = lc758xx_spi_shutdown,
};
