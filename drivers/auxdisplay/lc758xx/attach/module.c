// SPDX-License-Identifier: GPL-2.0-only
/*
 * LC758xx displays that no firmware describes
 *
 * One write of a description makes a platform device, and returns once the driver
 * has it. A device lasts only while the driver has it: unbinding it, or its GPIO
 * controller, removes it.
 */

#include <linux/capability.h>
#include <linux/fs.h>
#include <linux/list.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../lib/compat.h"
#include "../lib/platform-data.h"
#include "lines.h"
#include "nodes.h"

/**
 * struct lc758xx_attached - one display
 * @entry: in the list of all
 * @description: as it was written, allocated
 * @attribute: gives that back, as sysfs shows no property of a software node
 * @nodes: its software nodes
 * @lines: its GPIO lines
 * @pdev: its device
 * @notifier: told what happens to that device
 * @error: what went wrong in @notifier
 * @id: the number in its name, which a display that replaces it inherits
 * @probed: a driver has tried the device
 * @unbound: the driver has let the device go, so it is to be removed
 */
struct lc758xx_attached {
	struct list_head entry;
	struct lc758xx_description description;
	struct bin_attribute attribute;
	struct lc758xx_nodes nodes;
	struct lc758xx_lines lines;
	struct platform_device *pdev;
	struct notifier_block notifier;
	int error;
	unsigned int id;
	bool probed;
	bool unbound;
};

/* The lock guards the list, and is held while one of its devices comes or goes. */
static DEFINE_MUTEX(displays_lock);
static LIST_HEAD(displays);

static struct miscdevice attach_device;

static void sweep(struct work_struct *work);
static DECLARE_WORK(sweep_work, sweep);

static ssize_t description_read(struct file *file, struct kobject *kobj,
				LC758XX_BIN_CONST struct bin_attribute *attribute, char *buf,
				loff_t offset, size_t count)
{
	memcpy(buf, attribute->private + offset, count);

	return count;
}

static int prepare_probe(struct lc758xx_attached *display)
{
	struct device *dev = &display->pdev->dev;
	int ret;

	sysfs_bin_attr_init(&display->attribute);
	display->attribute.attr.name = LC758XX_DESCRIPTION_ATTRIBUTE;
	display->attribute.attr.mode = 0444;
	display->attribute.private = (void *)display->description.data;
	display->attribute.size = display->description.size;
	display->attribute.read = description_read;
	ret = device_create_bin_file(dev, &display->attribute);
	if (ret)
		return ret;

	return lc758xx_give_lines(&display->lines, dev);
}

/* Links and attributes need the device to be added, and its probe follows that at once. */
static int device_event(struct notifier_block *notifier, unsigned long event, void *dev)
{
	struct lc758xx_attached *display = container_of(notifier, typeof(*display), notifier);

	if (dev != &display->pdev->dev)
		return NOTIFY_DONE;

	if (event == BUS_NOTIFY_ADD_DEVICE)
		display->error = prepare_probe(display);

	if (event == BUS_NOTIFY_BIND_DRIVER)
		display->probed = true;

	if (event == BUS_NOTIFY_UNBOUND_DRIVER) {
		WRITE_ONCE(display->unbound, true);
		queue_work(lc758xx_wq, &sweep_work);
	}

	return NOTIFY_OK;
}

static int add_device(struct lc758xx_attached *display)
{
	const struct lc758xx_platform_data pdata = { .id = display->id };
	int ret;

	display->pdev = platform_device_alloc("lc758xx", PLATFORM_DEVID_AUTO);
	if (!display->pdev)
		return -ENOMEM;

	ret = platform_device_add_data(display->pdev, &pdata, sizeof(pdata));
	if (ret)
		goto err_put;

	ret = device_add_software_node(&display->pdev->dev, display->nodes.nodes);
	if (ret)
		goto err_put;

	display->probed = false;
	display->unbound = false;
	display->notifier.notifier_call = device_event;
	ret = bus_register_notifier(&platform_bus_type, &display->notifier);
	if (ret)
		goto err_node;

	ret = platform_device_add(display->pdev);
	if (ret)
		goto err_notifier;

	return 0;

err_notifier:
	bus_unregister_notifier(&platform_bus_type, &display->notifier);
err_node:
	device_remove_software_node(&display->pdev->dev);
err_put:
	platform_device_put(display->pdev);
	return ret;
}

/* gpiolib finds the lines by the device's name, which the next device may get. */
static void remove_device(struct lc758xx_attached *display)
{
	bus_unregister_notifier(&platform_bus_type, &display->notifier);
	platform_device_del(display->pdev);
	lc758xx_take_lines_back(&display->lines);
	device_remove_software_node(&display->pdev->dev);
	platform_device_put(display->pdev);
}

/* A controller may fail with nearly any error, even with one that write() has a meaning for. */
static int why_refused(struct lc758xx_attached *display)
{
	const struct lc758xx_platform_data *pdata = dev_get_platdata(&display->pdev->dev);

	if (display->error)
		return display->error;
	if (!display->probed || READ_ONCE(display->unbound))
		return -EAGAIN;

	switch (pdata->error) {
	case 0:
		return -EPROTONOSUPPORT;
	case -EINVAL:
	case -ENOENT:
	case -EOPNOTSUPP:
		return -ENXIO;
	case -EPROBE_DEFER:
		return -EAGAIN;
	case -EBUSY:
	case -ENOMEM:
		return pdata->error;
	default:
		return -EIO;
	}
}

static int start(struct lc758xx_attached *display)
{
	const struct lc758xx_platform_data *pdata;
	int ret;

	ret = add_device(display);
	if (ret)
		return ret;

	if (!lc758xx_has_driver(&display->pdev->dev)) {
		ret = why_refused(display);
		remove_device(display);
		return ret;
	}

	pdata = dev_get_platdata(&display->pdev->dev);
	display->id = pdata->id;
	list_add(&display->entry, &displays);

	return 0;
}

static void stop(struct lc758xx_attached *display)
{
	list_del(&display->entry);
	remove_device(display);
}

/* On success, the display owns the description's data. */
static struct lc758xx_attached *create(const struct lc758xx_description *description)
{
	struct lc758xx_attached *display;
	int ret;

	display = kzalloc(sizeof(*display), GFP_KERNEL);
	if (!display)
		return ERR_PTR(-ENOMEM);

	ret = lc758xx_find_lines(&display->lines, description);
	if (ret)
		goto err_free;

	ret = lc758xx_add_nodes(&display->nodes, description);
	if (ret)
		goto err_lines;

	display->description = *description;

	return display;

err_lines:
	lc758xx_put_lines(&display->lines);
err_free:
	kfree(display);
	return ERR_PTR(ret);
}

static void destroy(struct lc758xx_attached *display)
{
	lc758xx_remove_nodes(&display->nodes);
	lc758xx_put_lines(&display->lines);
	kvfree(display->description.data);
	kfree(display);
}

static void remove_display(struct lc758xx_attached *display)
{
	stop(display);
	destroy(display);
}

static void remove_unbound(void)
{
	struct lc758xx_attached *display, *next;

	list_for_each_entry_safe(display, next, &displays, entry)
		if (READ_ONCE(display->unbound))
			remove_display(display);
}

static void sweep(struct work_struct *work)
{
	guard(mutex)(&displays_lock);
	remove_unbound();
}

static struct lc758xx_attached *display_on(const struct lc758xx_item_line *ce)
{
	struct lc758xx_attached *display;

	list_for_each_entry(display, &displays, entry)
		if (lc758xx_same_line(ce, lc758xx_find_line(&display->description, "ce")))
			return display;

	return NULL;
}

/* The old display gives up its lines and its name, and gets them back if the new one is refused. */
static int replace(struct lc758xx_attached *old, struct lc758xx_attached *display)
{
	int ret;

	display->id = old->id;
	stop(old);
	ret = start(display);
	if (!ret) {
		destroy(old);
	} else if (start(old)) {
		dev_err(attach_device.this_device, "the old display cannot start again, and is removed\n");
		destroy(old);
	}

	return ret;
}

static int attach(struct lc758xx_attached *display)
{
	struct lc758xx_attached *old;

	guard(mutex)(&displays_lock);
	remove_unbound();
	old = display_on(lc758xx_find_line(&display->description, "ce"));

	return old ? replace(old, display) : start(display);
}

static struct lc758xx_attached *check_and_create(const void *data, size_t size)
{
	const struct lc758xx_description description = { data, size };
	const char *fault = lc758xx_check_description(&description);

	if (fault) {
		dev_err(attach_device.this_device, "the description %s\n", fault);
		return ERR_PTR(-EINVAL);
	}

	return create(&description);
}

static ssize_t attach_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	struct lc758xx_attached *display;
	void *data;
	int ret;

	if (size > LC758XX_MAX_DESCRIPTION)
		return -EFBIG;

	data = vmemdup_user(buf, size);
	if (IS_ERR(data))
		return PTR_ERR(data);

	display = check_and_create(data, size);
	if (IS_ERR(display)) {
		kvfree(data);
		return PTR_ERR(display);
	}

	ret = attach(display);
	if (ret) {
		destroy(display);
		return ret;
	}

	return size;
}

static int attach_open(struct inode *inode, struct file *file)
{
	return capable(CAP_SYS_ADMIN) ? nonseekable_open(inode, file) : -EPERM;
}

static const struct file_operations attach_fops = {
	.owner = THIS_MODULE,
	.open = attach_open,
	.write = attach_write,
};

static struct miscdevice attach_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = LC758XX_ATTACH_DEVICE,
	.fops = &attach_fops,
};

static int __init lc758xx_attach_init(void)
{
	return misc_register(&attach_device);
}
module_init(lc758xx_attach_init);

static void __exit lc758xx_attach_exit(void)
{
	struct lc758xx_attached *display, *next;

	misc_deregister(&attach_device);
	scoped_guard(mutex, &displays_lock)
		list_for_each_entry_safe(display, next, &displays, entry)
			remove_display(display);
	cancel_work_sync(&sweep_work);
}
module_exit(lc758xx_attach_exit);

MODULE_DESCRIPTION("LC758xx displays that are attached at run time");
MODULE_LICENSE("GPL");
MODULE_SOFTDEP("pre: lc758xx");
