// SPDX-License-Identifier: GPL-2.0-only
/* The core: it owns the state, and keeps the chip equal to it. */

#include <linux/idr.h>
#include <linux/ktime.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "bus.h"
#include "core.h"

/* The datasheets want all frames of a picture within this time. */
#define LC758XX_MAX_UPDATE_MS	30

static DEFINE_IDA(lc758xx_ids);

static void warn_if_slow(struct lc758xx *lcd, ktime_t start)
{
	s64 ms = ktime_ms_delta(ktime_get(), start);

	if (ms < LC758XX_MAX_UPDATE_MS || lcd->warned_slow)
		return;

	lcd->warned_slow = true;
	dev_warn(lcd->dev, "an update took %lld ms; over %d ms, the picture may flicker\n",
		 ms, LC758XX_MAX_UPDATE_MS);
}

static int send_frames(struct lc758xx *lcd, const struct lc758xx_state *state)
{
	struct lc758xx_frame frames[LC758XX_MAX_FRAMES], changed[LC758XX_MAX_FRAMES];
	const struct lc758xx_format *format = state->format;
	bool known = lcd->sent_format == format;
	u8 address = lcd->setup.chip->address;
	unsigned int count = 0;
	ktime_t start;
	int ret;

	lc758xx_encode(&lcd->setup, state, frames);
	for (unsigned int i = 0; i < format->num_frames; i++)
		if (!known || memcmp(&frames[i], &lcd->sent[i], sizeof(frames[i])))
			changed[count++] = frames[i];
	if (!count)
		return 0;

	start = ktime_get();
	lcd->sent_format = NULL;
	if (lc758xx_full_updates(lcd, format))
		ret = lcd->bus->write(lcd->bus, address, frames, format->num_frames);
	else
		ret = lcd->bus->write(lcd->bus, address, changed, count);
	if (ret)
		return ret;

	memcpy(lcd->sent, frames, format->num_frames * sizeof(frames[0]));
	lcd->sent_format = format;
	lcd->sent_asleep = state->power_save;
	warn_if_slow(lcd, start);

	return 0;
}

/* BU and the ports' functions may be in two frames, and the chip must never hold both. */
static int send_awake_without_pulses(struct lc758xx *lcd, const struct lc758xx_state *state)
{
	struct lc758xx_state step = *state;

	step.power_save = false;
	memset(step.functions, LC758XX_LEVEL, sizeof(step.functions));

	return send_frames(lcd, &step);
}

/**
 * lc758xx_send() - make the chip equal to a state, without adopting that state
 * @lcd: the display, locked
 * @state: the state
 *
 * Return: 0 once the frames that differ are on the wire, or the bus's error.
 */
int lc758xx_send(struct lc758xx *lcd, const struct lc758xx_state *state)
{
	int ret = 0;

	lockdep_assert_held(&lcd->lock);

	if (state->power_save != lcd->sent_asleep && lc758xx_has_pulses(&lcd->state))
		ret = send_awake_without_pulses(lcd, state);

	return ret ?: send_frames(lcd, state);
}

/**
 * lc758xx_send_all() - like lc758xx_send(), for a chip that may have lost its memory
 * @lcd: the display, locked
 * @state: the state
 *
 * Return: 0 once every frame is on the wire, or the bus's error.
 */
int lc758xx_send_all(struct lc758xx *lcd, const struct lc758xx_state *state)
{
	lcd->sent_format = NULL;

	return lc758xx_send(lcd, state);
}

/**
 * lc758xx_send_foreign() - send a frame that is not the state's; the next commit sends all
 * @lcd: the display, locked and running
 * @address: any address
 * @frame: any frame
 *
 * Return: 0 or the bus's error.
 */
int lc758xx_send_foreign(struct lc758xx *lcd, u8 address, const struct lc758xx_frame *frame)
{
	lockdep_assert_held(&lcd->lock);
	lcd->sent_format = NULL;

	return lcd->bus->write(lcd->bus, address, frame, 1);
}

/* Until the last frame is in, the chip holds a mix of two numberings: keep that off the glass. */
static int send_new_duty_blank(struct lc758xx *lcd, const struct lc758xx_state *next)
{
	struct lc758xx_state step = lcd->state;
	int ret;

	step.blank = true;
	ret = lc758xx_send(lcd, &step);
	if (ret)
		return ret;

	step = *next;
	step.blank = true;
	step.leaving = lcd->state.format;

	return lc758xx_send(lcd, &step);
}

/**
 * lc758xx_commit() - send a state and adopt it
 * @lcd: the display, locked
 * @next: a changed copy of its state
 *
 * Return: 0 once the frames are on the wire. After an error the state is as it
 * was, and the next commit sends every frame.
 */
int lc758xx_commit(struct lc758xx *lcd, const struct lc758xx_state *next)
{
	bool was_shown = lc758xx_is_shown(lcd);
	int ret = 0;

	lockdep_assert_held(&lcd->lock);

	if (lcd->running) {
		if (next->format != lcd->state.format)
			ret = send_new_duty_blank(lcd, next);
		if (!ret)
			ret = lc758xx_send(lcd, next);
		if (ret)
			return ret;
	}

	lcd->state = *next;
	if (!was_shown && lc758xx_is_shown(lcd))
		raw_notifier_call_chain(&lcd->events, LC758XX_SHOWN, NULL);

	return 0;
}

/**
 * lc758xx_set_refresh() - start, restart or stop sending every frame at intervals
 * @lcd: the display, locked
 * @ms: the interval, or 0
 */
void lc758xx_set_refresh(struct lc758xx *lcd, unsigned int ms)
{
	lockdep_assert_held(&lcd->lock);

	lcd->refresh_ms = ms;
	if (ms)
		mod_delayed_work(lc758xx_wq, &lcd->refresh_work, msecs_to_jiffies(ms));
}

static void refresh_work(struct work_struct *work)
{
	struct lc758xx *lcd = container_of(work, struct lc758xx, refresh_work.work);
	int ret;

	guard(mutex)(&lcd->lock);
	if (!lcd->running || !lcd->refresh_ms)
		return;

	ret = lc758xx_send_all(lcd, &lcd->state);
	if (ret)
		dev_err_ratelimited(lcd->dev, "cannot refresh: %d\n", ret);
	lc758xx_set_refresh(lcd, lcd->refresh_ms);
}

/**
 * lc758xx_read_keys() - read the keys, if the chip asks for that
 * @lcd: the display, locked and running
 * @dout: the line that DO is on
 * @bits: set to what was read, with KD1 in bit 0
 *
 * Return: 0, -ENODATA if the chip does not ask, or the bus's error.
 */
int lc758xx_read_keys(struct lc758xx *lcd, struct gpio_desc *dout, u32 *bits)
{
	lockdep_assert_held(&lcd->lock);

	return lcd->bus->read(lcd->bus, lcd->setup.chip->key_address, dout, bits);
}

/**
 * lc758xx_claim_addresses() - make sure that no other chip answers in this one's place
 * @lcd: a display that is configured
 *
 * Return: 0, or an error that the log explains.
 */
int lc758xx_claim_addresses(struct lc758xx *lcd)
{
	const struct lc758xx_chip *chip = lcd->setup.chip;
	struct lc758xx_bus *bus = lcd->bus;

	if (!bus->claim)
		return 0;

	return bus->claim(bus, chip->address) ?:
	       chip->key_address ? bus->claim(bus, chip->key_address) : 0;
}

/**
 * lc758xx_listen() - have a front end told of each &enum lc758xx_event
 * @lcd: the display
 * @listener: called with the lock held
 *
 * Return: 0 or an error.
 */
int lc758xx_listen(struct lc758xx *lcd, struct notifier_block *listener)
{
	guard(mutex)(&lcd->lock);

	return raw_notifier_chain_register(&lcd->events, listener);
}

/**
 * lc758xx_unlisten() - undo lc758xx_listen()
 * @lcd: the display
 * @listener: not called after this returns
 */
void lc758xx_unlisten(struct lc758xx *lcd, struct notifier_block *listener)
{
	guard(mutex)(&lcd->lock);
	raw_notifier_chain_unregister(&lcd->events, listener);
}

/**
 * lc758xx_add_group() - give a display attributes, before its device is registered
 * @lcd: the display
 * @group: the attributes, which are there by the time that user space learns of it
 *
 * Return: 0 or -ENOMEM.
 */
int lc758xx_add_group(struct lc758xx *lcd, const struct attribute_group *group)
{
	const struct attribute_group **groups;

	groups = krealloc_array(lcd->groups, lcd->num_groups + 2, sizeof(*groups), GFP_KERNEL);
	if (!groups)
		return -ENOMEM;

	groups[lcd->num_groups++] = group;
	groups[lcd->num_groups] = NULL;
	lcd->groups = groups;

	return 0;
}

/**
 * lc758xx_hold_ports() - become the one owner of some ports
 * @lcd: the display
 * @ports: bit 0 is P1
 *
 * Return: 0, or -EBUSY if one of them has an owner.
 */
int lc758xx_hold_ports(struct lc758xx *lcd, unsigned long ports)
{
	guard(mutex)(&lcd->lock);
	if (lcd->held_ports & ports)
		return -EBUSY;

	lcd->held_ports |= ports;

	return 0;
}

/**
 * lc758xx_release_ports() - give ports up
 * @lcd: the display
 * @ports: bit 0 is P1
 * @lower: stop what they put out and leave them low, rather than as they are
 */
void lc758xx_release_ports(struct lc758xx *lcd, unsigned long ports, bool lower)
{
	struct lc758xx_state next;
	int ret;

	guard(mutex)(&lcd->lock);
	lcd->held_ports &= ~ports;
	if (!lower)
		return;

	next = lcd->state;
	lc758xx_set_levels(&next, ports, false);
	ret = lc758xx_commit(lcd, &next);
	if (ret) {
		/* Nobody is left to try again, so leave it to the next commit. */
		dev_err(lcd->dev, "cannot stop P%d yet: %d\n", ffs(ports), ret);
		lcd->state = next;
	}
}

/**
 * lc758xx_claim_segment() - give a D bit to a digit or an icon, during the probe
 * @lcd: the display
 * @node: the element's node, for the log
 * @d: the bit's number, from 1
 *
 * Return: 0 or -EINVAL.
 */
int lc758xx_claim_segment(struct lc758xx *lcd, struct fwnode_handle *node, u32 d)
{
	const struct lc758xx_format *format;
	const char *use;

	guard(mutex)(&lcd->lock);
	format = lcd->state.format;
	if (!d || d > lc758xx_segments(format))
		return dev_err_probe(lcd->dev, -EINVAL,
				     "%pfwP: D%u is out of range; the chip has D1 to D%u\n",
				     node, d, lc758xx_segments(format));

	use = lc758xx_other_use(&lcd->setup, format, d);
	if (use)
		return dev_err_probe(lcd->dev, -EINVAL, "%pfwP: D%u belongs to %s\n", node, d, use);
	if (__test_and_set_bit(d - 1, lcd->claimed))
		return dev_err_probe(lcd->dev, -EINVAL, "%pfwP: D%u is claimed by two elements\n",
				     node, d);

	return 0;
}

static void release(struct kref *ref)
{
	struct lc758xx *lcd = container_of(ref, struct lc758xx, ref);

	kfree(lcd->groups);
	mutex_destroy(&lcd->lock);
	lockdep_unregister_key(&lcd->lock_key);
	kfree(lcd);
}

/**
 * lc758xx_get() - keep a display's memory, though not its device, past the unbind
 * @lcd: the display
 */
void lc758xx_get(struct lc758xx *lcd)
{
	kref_get(&lcd->ref);
}

/**
 * lc758xx_put() - undo lc758xx_get()
 * @lcd: the display
 */
void lc758xx_put(struct lc758xx *lcd)
{
	kref_put(&lcd->ref, release);
}

static void destroy(void *data)
{
	struct lc758xx *lcd = data;

	cancel_delayed_work_sync(&lcd->refresh_work);
	ida_free(&lc758xx_ids, lcd->id);
	lc758xx_put(lcd);
}

/**
 * lc758xx_create() - make a display that is not running yet; devres undoes it
 * @dev: the platform or SPI device
 *
 * Return: the display, or an ERR_PTR().
 */
struct lc758xx *lc758xx_create(struct device *dev)
{
	const struct lc758xx_chip *chip = device_get_match_data(dev);
	struct lc758xx *lcd;
	int ret;

	if (!chip)
		return ERR_PTR(-ENODEV);

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return ERR_PTR(-ENOMEM);

	ret = ida_alloc(&lc758xx_ids, GFP_KERNEL);
	if (ret < 0) {
		kfree(lcd);
		return ERR_PTR(ret);
	}

	lcd->id = ret;
	snprintf(lcd->name, sizeof(lcd->name), lcd->id ? "lc758xx%d" : "lc758xx", lcd->id);
	lcd->dev = dev;
	lcd->setup.chip = chip;
	kref_init(&lcd->ref);
	lockdep_register_key(&lcd->lock_key);
	__mutex_init(&lcd->lock, "&lcd->lock", &lcd->lock_key);
	INIT_DELAYED_WORK(&lcd->refresh_work, refresh_work);
	RAW_INIT_NOTIFIER_HEAD(&lcd->events);
	dev_set_drvdata(dev, lcd);

	ret = devm_add_action_or_reset(dev, destroy, lcd);

	return ret ? ERR_PTR(ret) : lcd;
}
