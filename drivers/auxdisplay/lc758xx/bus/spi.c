// SPDX-License-Identifier: GPL-2.0-only
/*
 * The CCB bus on an SPI controller. CE is a GPIO line, or else the chip select.
 *
 * Many controllers refuse SPI_LSB_FIRST, so the bits are reversed here.
 */

#include <linux/bitrev.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "bus.h"
#include "line.h"

#define LC758XX_READ_HZ		(NSEC_PER_SEC / (2 * LC758XX_DO_DELAY_NS))
#define LC758XX_MAX_CE_DELAY_NS	1000U

/* Allocated apart from everything else, which makes each safe for DMA. */
struct lc758xx_spi_tx {
	u8 data[LC758XX_MAX_FRAME_BYTES];
	u8 address;
};

/* @target is that of the last frames; @hz and the two delays follow from it. */
struct lc758xx_spi_bus {
	struct lc758xx_bus bus;
	struct spi_device *spi;
	struct lc758xx_line ce;
	bool ce_stuck;
	bool warned_miso;
	struct lc758xx_target target;
	u32 hz;
	u32 ce_delay_ns;
	struct spi_delay cs_delay;
	struct lc758xx_spi_tx *tx;
	__be32 *rx;
};

static int transfer_locked(struct spi_device *spi, struct spi_transfer *transfer)
{
	struct spi_message message;

	spi_message_init_with_transfers(&message, transfer, 1);

	return spi_sync_locked(spi, &message);
}

static int set_ce(struct lc758xx_spi_bus *ccb, bool level)
{
	int ret;

	lc758xx_ndelay(ccb->ce_delay_ns);
	ret = lc758xx_set_line(&ccb->ce, level);
	ccb->ce_stuck = ret;
	if (level)
		lc758xx_ndelay(ccb->ce_delay_ns);

	return ret;
}

static struct spi_delay delay_of(u32 ns)
{
	return (struct spi_delay){
		.value = min_t(u32, lc758xx_padded_ns(ns, lc758xx_timer_hz()), U16_MAX),
		.unit = SPI_DELAY_UNIT_NSECS,
	};
}

static void set_target(struct lc758xx_spi_bus *ccb, struct lc758xx_target target)
{
	struct spi_device *spi = ccb->spi;

	ccb->target = target;
	ccb->tx->address = bitrev8((u8)target.address);
	ccb->hz = min(spi->max_speed_hz, target.max_hz);

	/* A board that slows the clock for its edges needs the same margin around CE. */
	ccb->ce_delay_ns = min(lc758xx_half_period_ns(ccb->hz), LC758XX_MAX_CE_DELAY_NS);
	if (!ccb->ce.desc) {
		ccb->cs_delay = delay_of(ccb->ce_delay_ns);
		if (spi_delay_to_ns(&spi->cs_setup, NULL) < ccb->cs_delay.value)
			spi->cs_setup = ccb->cs_delay;
	}
}

static bool has_address(const struct lc758xx_spi_bus *ccb)
{
	return ccb->target.address != LC758XX_NO_ADDRESS;
}

/* The chip select leads nowhere, so save its moves: it stays on until the last message. */
static int send_with_ce_line(struct lc758xx_spi_bus *ccb, struct spi_transfer *head,
			     struct spi_transfer *payload, bool last)
{
	int ret, lowered;

	head->cs_change = 1;
	ret = has_address(ccb) ? transfer_locked(ccb->spi, head) : 0;
	if (ret)
		return ret;

	payload->cs_change = !last;
	ret = set_ce(ccb, 1);
	if (!ret)
		ret = transfer_locked(ccb->spi, payload);
	lowered = set_ce(ccb, 0);

	return ret ? ret : lowered;
}

static int send_with_chip_select(struct lc758xx_spi_bus *ccb, struct spi_transfer *head,
				 struct spi_transfer *payload)
{
	struct spi_message message;

	head->cs_off = 1;
	head->delay = ccb->cs_delay;
	payload->delay = ccb->cs_delay;
	spi_message_init(&message);
	if (has_address(ccb))
		spi_message_add_tail(head, &message);
	spi_message_add_tail(payload, &message);

	return spi_sync(ccb->spi, &message);
}

static int send_frame(struct lc758xx_spi_bus *ccb, struct spi_transfer *payload, bool last)
{
	struct spi_transfer head = { .tx_buf = &ccb->tx->address, .len = 1, .speed_hz = ccb->hz };
	int ret = ccb->ce_stuck ? set_ce(ccb, 0) : 0;

	if (ret)
		return ret;
	if (!has_address(ccb))
		lc758xx_ndelay(LC758XX_CE_LOW_NS);
	if (ccb->ce.desc)
		return send_with_ce_line(ccb, &head, payload, last);

	return send_with_chip_select(ccb, &head, payload);
}

/* The chip takes any clock for its own, so no other device may come between two messages. */
static void begin_frames(struct lc758xx_spi_bus *ccb, struct lc758xx_target target)
{
	struct spi_controller *controller = ccb->spi->controller;

	if (target.address != ccb->target.address || target.max_hz != ccb->target.max_hz)
		set_target(ccb, target);
	if (!ccb->ce.desc)
		return;

	/* CE may be on an expander of another SPI bus, whose lock has the same class. */
	spi_bus_lock(controller);
	lock_set_subclass(&controller->bus_lock_mutex.dep_map, SINGLE_DEPTH_NESTING, _THIS_IP_);
}

static void end_frames(struct lc758xx_spi_bus *ccb)
{
	if (ccb->ce.desc)
		spi_bus_unlock(ccb->spi->controller);
}

static int lc758xx_spi_write(struct lc758xx_bus *bus, struct lc758xx_target target,
			     const struct lc758xx_frame *frames, unsigned int count)
{
	struct lc758xx_spi_bus *ccb = container_of(bus, struct lc758xx_spi_bus, bus);
	int ret = 0;

	begin_frames(ccb, target);
	for (const struct lc758xx_frame *frame = frames; !ret && frame < frames + count; frame++) {
		struct spi_transfer payload = {
			.tx_buf = ccb->tx->data,
			.len = frame->len,
			.speed_hz = ccb->hz,
		};

		for (unsigned int i = 0; i < frame->len; i++)
			ccb->tx->data[i] = bitrev8(frame->data[i]);
		ret = send_frame(ccb, &payload, frame == frames + count - 1);

		/* The SPI core makes the first message wait for those of other devices. */
		if (frame == frames)
			bus->started = ktime_get();
	}
	end_frames(ccb);

	return ret;
}

/* A chip that has been read lets go of DO, so it is there, and its keys went astray. */
static void check_miso(struct lc758xx_spi_bus *ccb, struct gpio_desc *dout, u32 keys)
{
	if (ccb->warned_miso || (keys && keys != LC758XX_ALL_KEYS) ||
	    lc758xx_settled_dout(dout) <= 0)
		return;

	ccb->warned_miso = true;
	dev_warn(&ccb->spi->dev,
		 "no key came in on MISO; wire DO both to MISO and to another pin, and name that pin in do-gpios\n");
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

	ret = lc758xx_expect_request(dout);
	if (ret)
		return ret;

	begin_frames(ccb, lc758xx_target_at(address));
	ret = send_frame(ccb, &payload, true);
	end_frames(ccb);
	if (ret)
		return ret;

	*bits = bitrev32(be32_to_cpup(ccb->rx));

	/* MISO is on the same wire as the line, so it is behind the same inverter. */
	if (gpiod_is_active_low(dout))
		*bits = ~*bits;

	/* DO changes as CL falls, so a clock that rests low reads a spare bit first. */
	if (!(ccb->spi->mode & SPI_CPOL))
		*bits >>= 1;
	check_miso(ccb, dout, *bits & LC758XX_ALL_KEYS);

	return 0;
}

/* Such a controller gives no clock while it selects nothing. spi-gpio only has the flag. */
static bool needs_a_selected_device(struct spi_controller *controller)
{
	return (controller->flags & SPI_CONTROLLER_GPIO_SS) && controller->set_cs &&
	       device_property_match_string(&controller->dev, "compatible", "spi-gpio") < 0;
}

static void invert_line(void *line)
{
	gpiod_toggle_active_low(line);
}

/*
 * A GPIO chip select gets its polarity when the controller probes, from the first
 * node with its number. That may be a disabled one, or ours may have come later.
 */
static int make_active_high(struct spi_device *spi)
{
	struct gpio_desc *line = spi_get_csgpiod(spi, 0);

	if (!line || !gpiod_is_active_low(line))
		return 0;

	invert_line(line);

	return devm_add_action_or_reset(&spi->dev, invert_line, line);
}

static int use_chip_select(struct lc758xx_spi_bus *ccb)
{
	struct spi_controller *controller = ccb->spi->controller;
	struct spi_device *spi = ccb->spi;

	if (!(spi->mode & SPI_CS_HIGH))
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cs-high: needed where there is no ce-gpios\n");
	if (needs_a_selected_device(controller))
		return dev_err_probe(&spi->dev, -EINVAL,
				     "ce-gpios: needed, as this controller cannot send with its chip select off; wire CE to a free GPIO line\n");

	/* The SPI core honours cs_off only where it drives the chip select itself. */
	if (!controller->transfer_one || (!controller->set_cs && !spi_get_csgpiod(spi, 0)))
		dev_warn(&spi->dev, "this controller may ignore cs_off; if so, use ce-gpios\n");

	return make_active_high(spi);
}

/* The SPI core would refuse each transfer that is past one of these, and not say why. */
static int check_limits(struct spi_device *spi, struct lc758xx_needs needs)
{
	u32 hz = min(spi->max_speed_hz, lc758xx_target_at(needs.address).max_hz);
	struct spi_controller *controller = spi->controller;
	u16 lacks = SPI_CONTROLLER_NO_TX;

	if (device_property_present(&spi->dev, "do-gpios")) {
		hz = min_t(u32, hz, LC758XX_READ_HZ);
		lacks |= SPI_CONTROLLER_NO_RX;
	}

	if (hz < controller->min_speed_hz || (controller->flags & lacks) ||
	    needs.frame_bytes > spi_max_transfer_size(spi) ||
	    needs.frame_bytes >= spi_max_message_size(spi))
		return dev_err_probe(&spi->dev, -EINVAL,
				     "this controller cannot move %u bytes at %u Hz%s; use GPIO lines\n",
				     needs.frame_bytes, hz,
				     lacks & SPI_CONTROLLER_NO_RX ?
				     " both ways, for do-gpios" : "");

	return 0;
}

static int set_up_controller(struct lc758xx_spi_bus *ccb, struct lc758xx_needs needs)
{
	struct spi_device *spi = ccb->spi;
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	int ret;

	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cpol, spi-cpha: needs both or neither\n");

	/* Without an address first, the clock would go to its rest only after CE has risen. */
	if (needs.address == LC758XX_NO_ADDRESS)
		spi->mode &= ~SPI_MODE_X_MASK;
	spi->mode &= ~SPI_LSB_FIRST;
	spi->bits_per_word = BITS_PER_BYTE;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, (u32)LC758XX_MAX_BUS_HZ);

	ret = check_limits(spi, needs);
	if (ret)
		return ret;

	/* A controller that times its chip select by itself learns the delay from spi_setup(). */
	set_target(ccb, lc758xx_target_at(needs.address));

	if (!ccb->ce.desc) {
		ret = use_chip_select(ccb);
		if (ret)
			return ret;
	}

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "cannot set the SPI controller up\n");

	return 0;
}

struct lc758xx_bus *lc758xx_get_spi_bus(struct device *dev, struct lc758xx_needs needs)
{
	struct lc758xx_spi_bus *ccb;
	int ret;

	if (device_property_present(dev, "onnn,bus-frequency-hz"))
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "onnn,bus-frequency-hz: use spi-max-frequency\n"));

	ccb = devm_kzalloc(dev, sizeof(*ccb), GFP_KERNEL);
	if (!ccb)
		return ERR_PTR(-ENOMEM);

	ccb->tx = devm_kzalloc(dev, sizeof(*ccb->tx), GFP_KERNEL);
	ccb->rx = devm_kzalloc(dev, sizeof(*ccb->rx), GFP_KERNEL);
	if (!ccb->tx || !ccb->rx)
		return ERR_PTR(-ENOMEM);

	ccb->spi = to_spi_device(dev);
	ccb->bus.write = lc758xx_spi_write;
	ccb->bus.read = lc758xx_spi_read;
	ret = lc758xx_get_own_ce(dev, &ccb->spi->controller->dev, false, &ccb->ce);
	if (ret)
		return ERR_PTR(ret);

	ret = set_up_controller(ccb, needs);
	if (ret)
		return ERR_PTR(ret);

	return &ccb->bus;
}
