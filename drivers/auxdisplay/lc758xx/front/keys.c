// SPDX-License-Identifier: GPL-2.0-only
/*
 * The key scanner as an input device.
 *
 * The chip pulls DO low to ask for a read, keeps the keys until it gets one, and
 * asks again while any key is held. It never reports that the last key is up:
 * that shows only in its silence.
 */

#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/interrupt.h>
#include <linux/jiffies.h>
#include <linux/pm_wakeirq.h>
#include <linux/property.h>

#include "front.h"

/* Silence is certain after 1600 periods. Half as many again allow for a slow RC oscillator. */
#define LC758XX_RELEASE_PERIODS	2400
#define LC758XX_POLL_MS		20
#define LC758XX_STUCK_POLL_MS	250

/* Once healing waits this long for its next try, the bus has been down for at least as long. */
#define LC758XX_STALE_MS	500

/**
 * struct lc758xx_keys - a key scanner; the display's lock guards it
 * @lcd: the display
 * @input: the input device
 * @dout: DO
 * @irq: its interrupt, or 0 if it is polled
 * @work: looks at DO, and reads the keys if it is low
 * @listener: starts @work
 * @release_jiffies: how long the chip must be silent
 * @last_read: when it last gave keys
 * @down: the keys reported as pressed, with KD1 in bit 0
 * @codes: indexed by the scan code, which is the KD number
 */
struct lc758xx_keys {
	struct lc758xx *lcd;
	struct input_dev *input;
	struct gpio_desc *dout;
	int irq;
	struct delayed_work work;
	struct notifier_block listener;
	unsigned long release_jiffies;
	unsigned long last_read;
	unsigned long down;
	u16 codes[1 + LC758XX_NUM_KEYS];
};

static void report(struct lc758xx_keys *keys, unsigned long down)
{
	unsigned long changed = keys->down ^ down;
	unsigned int bit;

	for_each_set_bit(bit, &changed, LC758XX_NUM_KEYS) {
		input_event(keys->input, EV_MSC, MSC_SCAN, bit + 1);
		input_report_key(keys->input, keys->codes[bit + 1], test_bit(bit, &down));
	}
	input_sync(keys->input);
	keys->down = down;
}

static void look_again(struct lc758xx_keys *keys, unsigned int ms)
{
	queue_delayed_work(lc758xx_wq, &keys->work, msecs_to_jiffies(ms));
}

static void scan(struct lc758xx_keys *keys)
{
	u32 down;

	if (!lc758xx_read_keys(keys->lcd, keys->dout, &down)) {
		if (time_is_before_jiffies(keys->last_read + keys->release_jiffies))
			report(keys, 0);
		if (keys->down || !keys->irq)
			look_again(keys, LC758XX_POLL_MS);
		return;
	}

	/* No key means that DO is stuck low. All at once is what a bare pull-up says. */
	down &= LC758XX_ALL_KEYS;
	if (down == LC758XX_ALL_KEYS)
		down = 0;

	keys->last_read = jiffies;
	report(keys, down);
	look_again(keys, down ? LC758XX_POLL_MS : LC758XX_STUCK_POLL_MS);
}

static void scan_work(struct work_struct *work)
{
	struct lc758xx_keys *keys = container_of(work, struct lc758xx_keys, work.work);

	guard(mutex)(&keys->lcd->lock);
	if (keys->lcd->running)
		scan(keys);
}

static irqreturn_t dout_fell(int irq, void *data)
{
	struct lc758xx_keys *keys = data;

	/*
	 * This ends a suspend that is being entered. Late in one that is vital: DO
	 * would stay low until it is read, and no later key could wake the system.
	 */
	pm_wakeup_hard_event(keys->lcd->dev);
	mod_delayed_work(lc758xx_wq, &keys->work, 0);

	return IRQ_HANDLED;
}

/* What the chip has kept may be hours old. If a key is still held, it soon asks again. */
static void drop_stale_keys(struct lc758xx_keys *keys)
{
	u32 stale;

	lc758xx_read_keys(keys->lcd, keys->dout, &stale);
}

static int display_event(struct notifier_block *listener, unsigned long event, void *unused)
{
	struct lc758xx_keys *keys = container_of(listener, struct lc758xx_keys, listener);

	if (event == LC758XX_HEALED) {
		if (keys->lcd->heal_ms >= LC758XX_STALE_MS)
			drop_stale_keys(keys);
		scan(keys);
	}

	if (event == LC758XX_STARTED) {
		/* A key that can wake the system has only just been pressed. */
		if (!device_may_wakeup(keys->lcd->dev))
			drop_stale_keys(keys);

		/* The input core lets go of every key at suspend. */
		report(keys, 0);
		mod_delayed_work(lc758xx_wq, &keys->work, 0);
	}

	return NOTIFY_OK;
}

static int read_codes(struct lc758xx_keys *keys)
{
	u32 codes[LC758XX_NUM_KEYS];
	int count;

	count = lc758xx_read_list(keys->lcd->dev, "linux,keycodes", KEY_MAX, codes,
				  LC758XX_NUM_KEYS);
	if (count < 0)
		return count;

	for (int i = 0; i < count; i++)
		keys->codes[i + 1] = codes[i];

	return 0;
}

static int add_input(struct lc758xx_keys *keys)
{
	struct input_dev *input = devm_input_allocate_device(keys->lcd->dev);

	if (!input)
		return -ENOMEM;

	keys->input = input;
	input->name = keys->lcd->label;
	input->phys = keys->lcd->name;
	input->id.bustype = BUS_HOST;
	input->keycode = keys->codes;
	input->keycodesize = sizeof(keys->codes[0]);
	input->keycodemax = ARRAY_SIZE(keys->codes);

	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (unsigned int kd = 1; kd <= LC758XX_NUM_KEYS; kd++)
		input_set_capability(input, EV_KEY, keys->codes[kd]);
	if (device_property_read_bool(keys->lcd->dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	return input_register_device(input);
}

static void stop_scanning(void *data)
{
	struct lc758xx_keys *keys = data;

	lc758xx_unlisten(keys->lcd, &keys->listener);
	cancel_delayed_work_sync(&keys->work);
}

/* An edge, not a level: a line that is stuck low then interrupts once. */
static int request_dout_irq(struct lc758xx_keys *keys)
{
	unsigned long edge = gpiod_is_active_low(keys->dout) ? IRQF_TRIGGER_RISING :
							       IRQF_TRIGGER_FALLING;
	struct device *dev = keys->lcd->dev;
	int ret;

	if (!keys->irq)
		return 0;

	ret = devm_request_any_context_irq(dev, keys->irq, dout_fell, edge, keys->lcd->name, keys);
	if (ret < 0)
		return dev_err_probe(dev, ret, "do-gpios: cannot have its interrupt\n");

	return 0;
}

static void disable_wakeup(void *dev)
{
	dev_pm_clear_wake_irq(dev);
	device_init_wakeup(dev, false);
}

static int enable_wakeup(struct lc758xx_keys *keys)
{
	struct device *dev = keys->lcd->dev;
	int ret;

	if (!device_property_read_bool(dev, "wakeup-source"))
		return 0;
	if (!keys->irq)
		return dev_err_probe(dev, -EINVAL,
				     "wakeup-source: needs do-gpios with an interrupt\n");

	ret = devm_add_action(dev, disable_wakeup, dev);
	if (ret)
		return ret;

	ret = device_init_wakeup(dev, true);
	if (ret)
		return ret;

	return dev_pm_set_wake_irq(dev, keys->irq);
}

int lc758xx_keys_register(struct lc758xx *lcd)
{
	struct device *dev = lcd->dev;
	struct lc758xx_keys *keys;
	int ret;

	if (!lcd->setup.keys && !device_property_present(dev, "linux,keycodes") &&
	    !device_property_present(dev, "wakeup-source"))
		return 0;

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return -ENOMEM;

	ret = lc758xx_get_line(dev, "do", GPIOD_IN, true, &keys->dout);
	if (ret)
		return ret;

	ret = gpiod_to_irq(keys->dout);
	if (ret == -EPROBE_DEFER)
		return ret;

	keys->irq = max(ret, 0);
	keys->lcd = lcd;
	keys->release_jiffies = usecs_to_jiffies(LC758XX_RELEASE_PERIODS *
						 DIV_ROUND_UP(USEC_PER_SEC, lcd->oscillator_hz));
	keys->listener.notifier_call = display_event;
	INIT_DELAYED_WORK(&keys->work, scan_work);

	ret = read_codes(keys);
	if (ret)
		return ret;

	ret = add_input(keys);
	if (ret)
		return ret;

	lc758xx_listen(lcd, &keys->listener);
	ret = devm_add_action_or_reset(dev, stop_scanning, keys);
	if (ret)
		return ret;

	ret = request_dout_irq(keys);
	if (ret)
		return ret;

	return enable_wakeup(keys);
}
