// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lc758xx: the segment bitmap as a file. Bit n of byte k is D(8k + n + 1). */

#include <linux/fs.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/uio.h>

#include "front.h"

#define LC758XX_MAX_BYTES	BITS_TO_BYTES(LC758XX_MAX_SEGMENTS)

/* Woken when any display is unbound, which is too rare to need a queue for each. */
static DECLARE_WAIT_QUEUE_HEAD(lc758xx_unbound);

/* The file's size, which the duty changes; or -ENODEV. */
static int size_locked(struct lc758xx *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->gone)
		return -ENODEV;

	return BITS_TO_BYTES(lc758xx_segments(lcd->state.format));
}

/* How many of @count bytes fit at @pos, with the errors of a frame buffer. */
static ssize_t room_locked(struct lc758xx *lcd, loff_t pos, size_t count)
{
	int size = size_locked(lcd);

	if (size < 0)
		return size;
	if (pos > size)
		return -EFBIG;
	if (pos == size && count)
		return -ENOSPC;

	return min_t(size_t, count, size - pos);
}

static ssize_t get_bytes(struct lc758xx *lcd, loff_t pos, u8 *bytes, size_t count)
{
	ssize_t len;

	guard(mutex)(&lcd->lock);
	len = room_locked(lcd, pos, count);
	if (len == -EFBIG || len == -ENOSPC)
		return 0;

	for (ssize_t i = 0; i < len; i++)
		bytes[i] = bitmap_get_value8(lcd->state.picture, (pos + i) * BITS_PER_BYTE);

	return len;
}

static ssize_t put_bytes(struct lc758xx *lcd, loff_t pos, const u8 *bytes, size_t count)
{
	struct lc758xx_state *next;
	ssize_t len;
	int ret;

	guard(mutex)(&lcd->lock);
	len = room_locked(lcd, pos, count);
	if (len <= 0)
		return len;

	next = lc758xx_draft(lcd);
	for (ssize_t i = 0; i < len; i++)
		bitmap_set_value8(next->picture, bytes[i], (pos + i) * BITS_PER_BYTE);
	lc758xx_trim_picture(&lcd->setup, next);

	ret = lc758xx_commit(lcd);
	if (ret)
		return ret;

	return len;
}

static ssize_t lc758xx_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	u8 bytes[LC758XX_MAX_BYTES];
	ssize_t len;

	len = get_bytes(iocb->ki_filp->private_data, iocb->ki_pos, bytes, iov_iter_count(to));
	if (len <= 0)
		return len;
	if (copy_to_iter(bytes, len, to) != len)
		return -EFAULT;

	iocb->ki_pos += len;

	return len;
}

static ssize_t lc758xx_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct lc758xx *lcd = iocb->ki_filp->private_data;
	u8 bytes[LC758XX_MAX_BYTES];
	ssize_t len;

	/* A page fault can take any time, so the lock is not held across the copy. */
	mutex_lock(&lcd->lock);
	len = room_locked(lcd, iocb->ki_pos, iov_iter_count(from));
	mutex_unlock(&lcd->lock);
	if (len <= 0)
		return len;
	if (!copy_from_iter_full(bytes, len, from))
		return -EFAULT;

	len = put_bytes(lcd, iocb->ki_pos, bytes, len);
	if (len > 0)
		iocb->ki_pos += len;

	return len;
}

static loff_t lc758xx_llseek(struct file *file, loff_t offset, int whence)
{
	struct lc758xx *lcd = file->private_data;
	int size;

	guard(mutex)(&lcd->lock);
	size = size_locked(lcd);
	if (size < 0)
		return size;

	return generic_file_llseek_size(file, offset, whence, MAX_LFS_FILESIZE, size);
}

static __poll_t lc758xx_poll(struct file *file, poll_table *wait)
{
	struct lc758xx *lcd = file->private_data;

	poll_wait(file, &lc758xx_unbound, wait);
	if (READ_ONCE(lcd->gone))
		return DEFAULT_POLLMASK | EPOLLHUP | EPOLLERR;

	return DEFAULT_POLLMASK;
}

/* The misc core's lock keeps misc_deregister() from returning meanwhile. */
static int lc758xx_open(struct inode *inode, struct file *file)
{
	struct lc758xx *lcd = container_of(file->private_data, struct lc758xx, misc);

	lc758xx_get(lcd);
	file->private_data = lcd;

	return 0;
}

static int lc758xx_release(struct inode *inode, struct file *file)
{
	lc758xx_put(file->private_data);

	return 0;
}

static const struct file_operations lc758xx_fops = {
	.owner = THIS_MODULE,
	.open = lc758xx_open,
	.release = lc758xx_release,
	.read_iter = lc758xx_read_iter,
	.write_iter = lc758xx_write_iter,
	.llseek = lc758xx_llseek,
	.poll = lc758xx_poll,
};

static void unregister(void *data)
{
	struct lc758xx *lcd = data;

	misc_deregister(&lcd->misc);

	guard(mutex)(&lcd->lock);
	WRITE_ONCE(lcd->gone, true);
	wake_up_interruptible_all(&lc758xx_unbound);
}

int lc758xx_chardev_register(struct lc758xx *lcd)
{
	int ret;

	lcd->misc.minor = MISC_DYNAMIC_MINOR;
	lcd->misc.name = lcd->name;
	lcd->misc.fops = &lc758xx_fops;
	lcd->misc.parent = lcd->dev;

	ret = misc_register(&lcd->misc);
	if (ret)
		return ret;

	return devm_add_action_or_reset(lcd->dev, unregister, lcd);
}
