// SPDX-License-Identifier: GPL-2.0-only
/*
 * The agent's line to the rig, under UML: "host" reads and writes a socket that
 * the UML process has inherited.
 *
 * A read blocks the whole guest. That is the point: an idle guest would race
 * through virtual time while the rig thinks, and so no test would repeat.
 */

#include <linux/module.h>
#include <linux/uaccess.h>

#include <os.h>

#include "sim.h"

static int host_fd = -1;
module_param(host_fd, int, 0);

static char buffer[65536];

static ssize_t host_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	int ret;

	do {
		ret = os_read_file(host_fd, buffer, min(len, sizeof(buffer)));
	} while (ret == -EINTR);

	return ret > 0 && copy_to_user(buf, buffer, ret) ? -EFAULT : ret;
}

static ssize_t host_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	int ret;

	len = min(len, sizeof(buffer));
	if (copy_from_user(buffer, buf, len))
		return -EFAULT;

	do {
		ret = os_write_file(host_fd, buffer, len);
	} while (ret == -EINTR);

	return ret;
}

static const struct file_operations host_fops = {
	.read = host_read,
	.write = host_write,
};

int sim_host_init(void)
{
	return PTR_ERR_OR_ZERO(debugfs_create_file("host", 0600, sim_debugfs, NULL, &host_fops));
}
