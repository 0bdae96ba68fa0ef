// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's wires, and the record of their edges.
 *
 * A read of "pins" takes the edges out of the record. Each is a 64-bit word:
 * the time in nanoseconds << 16 | the line << 8 | the level.
 */

#include <linux/bitmap.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "sim.h"

#define RECORD_SIZE	BIT(22)

/*
 * In UML's virtual time, ktime_get() costs 256 ns and rounds to that, which would
 * hide a missing delay. So the rig passes the address of UML's own count.
 */
static unsigned long clock_address;
module_param(clock_address, ulong, 0);

DEFINE_RAW_SPINLOCK(sim_lock);
const struct sim_peer *sim_peer;
static DECLARE_BITMAP(levels, SIM_LINES);
static u64 *record;
static unsigned long head, tail;

u64 sim_now(void)
{
	return clock_address ? READ_ONCE(*(u64 *)clock_address) : ktime_get_ns();
}

bool __sim_level(unsigned int line)
{
	return test_bit(line, levels);
}

void __sim_record(unsigned int line, bool level, u64 time)
{
	__assign_bit(line, levels, level);
	if (!WARN_ONCE(head - tail == RECORD_SIZE, "the record of the pins is full\n"))
		record[head++ % RECORD_SIZE] = time << 16 | line << 8 | level;
}

void sim_drive(unsigned int line, bool level)
{
	u64 now;

	guard(raw_spinlock_irqsave)(&sim_lock);
	if (__sim_level(line) == level)
		return;

	now = sim_now();
	sim_peer->settle(now);
	__sim_record(line, level, now);
	sim_peer->edge(line, level, now);
}

bool sim_sense(unsigned int line)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_peer->settle(sim_now());
	sim_peer->look(line, sim_now());

	return __sim_level(line) != sim_peer->inverts(line);
}

/* For one reader at a time. A read is short only if it has emptied the record. */
static ssize_t pins_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	size_t count, before_wrap;

	raw_spin_lock_irq(&sim_lock);
	count = min_t(size_t, len / sizeof(*record), head - tail);
	raw_spin_unlock_irq(&sim_lock);

	before_wrap = min_t(size_t, count, RECORD_SIZE - tail % RECORD_SIZE);
	if (copy_to_user(buf, &record[tail % RECORD_SIZE], before_wrap * sizeof(*record)) ||
	    copy_to_user(buf + before_wrap * sizeof(*record), record,
			 (count - before_wrap) * sizeof(*record)))
		return -EFAULT;

	guard(raw_spinlock_irq)(&sim_lock);
	tail += count;

	return count * sizeof(*record);
}

static const struct file_operations pins_fops = {
	.read = pins_read,
};

static int now_get(void *unused, u64 *value)
{
	*value = sim_now();

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(now_fops, now_get, NULL, "%llu\n");

int sim_pins_init(void)
{
	record = vmalloc(RECORD_SIZE * sizeof(*record));
	if (!record)
		return -ENOMEM;

	debugfs_create_file("pins", 0400, sim_debugfs, NULL, &pins_fops);
	debugfs_create_file_unsafe("now", 0400, sim_debugfs, NULL, &now_fops);

	return 0;
}
