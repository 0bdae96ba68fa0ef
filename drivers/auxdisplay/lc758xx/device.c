// SPDX-License-Identifier: GPL-2.0-only
/* A display's life, and what its front ends register and claim. */

#include <linux/idr.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "bus/bus.h"
#include "core.h"
#include "lib/platform-data.h"

static DEFINE_IDA(lc758xx_ids);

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
	int ret;

	if (!bus->claim)
		return 0;

	ret = bus->claim(bus, chip->address);
	if (ret || !chip->key_address)
		return ret;

	return bus->claim(bus, chip->key_address);
}

/**
 * lc758xx_listen() - have a front end told of each &enum lc758xx_event
 * @lcd: the display
 * @listener: called with the lock held
 */
void lc758xx_listen(struct lc758xx *lcd, struct notifier_block *listener)
{
	guard(mutex)(&lcd->lock);
	raw_notifier_chain_register(&lcd->events, listener);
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

	groups = krealloc_array(lcd->misc.groups, lcd->num_groups + 2, sizeof(*groups), GFP_KERNEL);
	if (!groups)
		return -ENOMEM;

	groups[lcd->num_groups++] = group;
	groups[lcd->num_groups] = NULL;
	lcd->misc.groups = groups;

	return 0;
}

/**
 * lc758xx_held_ports() - tell which ports have an owner
 * @lcd: the display, locked, so that an owner that comes later has the last word
 *
 * Return: a mask with P1 in bit 0.
 */
unsigned long lc758xx_held_ports(struct lc758xx *lcd)
{
	unsigned long held;

	spin_lock(&lcd->ports_lock);
	held = lcd->held_ports;
	spin_unlock(&lcd->ports_lock);

	return held;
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
	int ret = 0;

	spin_lock(&lcd->ports_lock);
	if (lcd->held_ports & ports)
		ret = -EBUSY;
	else
		lcd->held_ports |= ports;
	spin_unlock(&lcd->ports_lock);

	return ret;
}

/**
 * lc758xx_release_ports() - give ports up
 * @lcd: the display
 * @ports: bit 0 is P1
 */
void lc758xx_release_ports(struct lc758xx *lcd, unsigned long ports)
{
	spin_lock(&lcd->ports_lock);
	lcd->held_ports &= ~ports;
	spin_unlock(&lcd->ports_lock);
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

	kfree(lcd->misc.groups);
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

	lc758xx_cancel_works(lcd);
	ida_free(&lc758xx_ids, lcd->id);
	lc758xx_put(lcd);
}

/**
 * lc758xx_create() - make a display that is not running yet; devres undoes it
 * @dev: the platform or SPI device
 * @chip: the chip that its node names
 *
 * Return: the display, or an ERR_PTR().
 */
struct lc758xx *lc758xx_create(struct device *dev, const struct lc758xx_chip *chip)
{
	struct lc758xx_state *draft = devm_kzalloc(dev, sizeof(*draft), GFP_KERNEL);
	struct lc758xx_platform_data *pdata = dev_get_platdata(dev);
	struct lc758xx *lcd;
	int ret;

	if (!draft)
		return ERR_PTR(-ENOMEM);

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return ERR_PTR(-ENOMEM);

	ret = ida_alloc_min(&lc758xx_ids, pdata ? pdata->id : 0, GFP_KERNEL);
	if (ret < 0) {
		kfree(lcd);
		return ERR_PTR(ret);
	}

	lcd->id = ret;
	if (pdata)
		pdata->id = lcd->id;

	snprintf(lcd->name, sizeof(lcd->name), lcd->id ? "lc758xx%d" : "lc758xx", lcd->id);
	lcd->dev = dev;
	lcd->draft = draft;
	lcd->setup.chip = chip;
	kref_init(&lcd->ref);
	lockdep_register_key(&lcd->lock_key);
	__mutex_init(&lcd->lock, "&lcd->lock", &lcd->lock_key);
	spin_lock_init(&lcd->ports_lock);
	lc758xx_init_works(lcd);
	RAW_INIT_NOTIFIER_HEAD(&lcd->events);
	dev_set_drvdata(dev, lcd);

	ret = devm_add_action_or_reset(dev, destroy, lcd);
	if (ret)
		return ERR_PTR(ret);

	return lcd;
}
