// SPDX-License-Identifier: GPL-2.0-only
/*
 * The key scanner of a chip. It has to answer within a clock, so unlike the rest
 * of the chip it cannot be modelled afterwards from the record of the pins.
 *
 * Knobs: "ce", "cl", "di" and "do" are its lines; "pressed" is a mask with KD1 in
 * bit 0; "delay_ms" puts the next scan off, to press a key while the guest sleeps;
 * "lets_go" releases the keys after the next scan, which makes such a press a tap;
 * "plug" is one of enum plug; "inverted" puts an inverter between DO and the board.
 * "early_looks" counts the reads of DO that come too soon after CE has fallen.
 */

#include <linux/hrtimer.h>

#include "sim.h"

#define KEY_ADDRESS	0x43
#define SCAN_MS		16
#define FALL_NS		1500
#define RISE_NS		3000

/* SA and the spare bits are no keys. They read as 1, so that a driver must drop them. */
#define NOT_KEYS	GENMASK(31, 30)

enum plug { ABSENT, PRESENT, STUCK_LOW };

/* All under sim_lock. */
static u8 ce = 8, cl = 11, di = 10, dout = 9;
static u32 plug, pressed, delay_ms, latched, shifting;
static bool inverted, lets_go, asking, reading, bit_out, target, fell;
static u8 address;
static u32 early_looks;
static u64 settles_at, ce_fell;
static struct hrtimer scan_timer, edge_timer;

unsigned int sim_keys_line(void)
{
	return dout;
}

static bool is_inverted(unsigned int line)
{
	return inverted && line == dout;
}

static void settle_dout(u64 now)
{
	if (plug == ABSENT || __sim_level(dout) == target || now < settles_at)
		return;

	__sim_record(dout, target, settles_at);
	fell |= !target;
}

static void update_dout(u64 now)
{
	bool level = __sim_level(ce) ? !reading || bit_out : !asking;

	if (plug == STUCK_LOW)
		level = false;
	if (level == target)
		return;

	target = level;
	settles_at = now + (level ? RISE_NS : FALL_NS);
	if (!hrtimer_is_queued(&edge_timer))
		hrtimer_start(&edge_timer, RISE_NS, HRTIMER_MODE_REL_HARD);
}

static enum hrtimer_restart edge_done(struct hrtimer *timer)
{
	unsigned long flags;
	bool interrupt;

	raw_spin_lock_irqsave(&sim_lock, flags);
	settle_dout(sim_now());
	if (plug != ABSENT && __sim_level(dout) != target)
		hrtimer_start(timer, RISE_NS, HRTIMER_MODE_REL_HARD);
	interrupt = fell;
	fell = false;
	raw_spin_unlock_irqrestore(&sim_lock, flags);

	if (interrupt)
		sim_gpio_interrupt(dout);

	return HRTIMER_NORESTART;
}

static void start_scan(void)
{
	if (pressed && !asking && !hrtimer_is_queued(&scan_timer))
		hrtimer_start(&scan_timer, ms_to_ktime(SCAN_MS + delay_ms), HRTIMER_MODE_REL_HARD);
	delay_ms = 0;
}

static enum hrtimer_restart scan_done(struct hrtimer *timer)
{
	u64 now;

	guard(raw_spinlock_irqsave)(&sim_lock);
	now = sim_now();
	settle_dout(now);
	if (plug != ABSENT && pressed && !asking) {
		latched = pressed;
		asking = true;
		if (lets_go)
			pressed = 0;
		lets_go = false;
		update_dout(now);
	}

	return HRTIMER_NORESTART;
}

/* DO means nothing until it has had time to follow the fall of CE. */
static void count_early_look(unsigned int line, u64 now)
{
	if (plug != ABSENT && line == dout && !__sim_level(ce) && now - ce_fell < RISE_NS)
		early_looks++;
}

static void follow_edge(unsigned int line, bool level, u64 now)
{
	if (plug == ABSENT)
		return;

	if (line == ce && !level)
		ce_fell = now;

	if (line == cl && level && !__sim_level(ce)) {
		address = address >> 1 | __sim_level(di) << 7;
	} else if (line == cl && !level && reading) {
		bit_out = shifting & 1;
		shifting >>= 1;
	} else if (line == ce && level) {
		reading = address == KEY_ADDRESS && asking;
		shifting = latched | NOT_KEYS;
		bit_out = true;
	} else if (line == ce && reading) {
		reading = false;
		asking = false;
		start_scan();
	}
	update_dout(now);
}

static int pressed_set(void *unused, u64 value)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	pressed = value;
	start_scan();

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(pressed_fops, NULL, pressed_set, "%llu\n");

static int plug_set(void *unused, u64 value)
{
	u64 now;

	guard(raw_spinlock_irqsave)(&sim_lock);
	now = sim_now();
	settle_dout(now);
	plug = value;
	pressed = 0;
	asking = false;
	reading = false;
	target = __sim_level(dout);
	if (plug != ABSENT)
		update_dout(now);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(plug_fops, NULL, plug_set, "%llu\n");

static const struct sim_peer scanner = {
	.settle = settle_dout,
	.edge = follow_edge,
	.look = count_early_look,
	.inverts = is_inverted,
};

void sim_keys_init(void)
{
	struct dentry *directory = debugfs_create_dir("keys", sim_debugfs);

	sim_peer = &scanner;
	sim_timer_init(&scan_timer, scan_done);
	sim_timer_init(&edge_timer, edge_done);

	debugfs_create_u8("ce", 0600, directory, &ce);
	debugfs_create_u8("cl", 0600, directory, &cl);
	debugfs_create_u8("di", 0600, directory, &di);
	debugfs_create_u8("do", 0600, directory, &dout);
	debugfs_create_bool("inverted", 0600, directory, &inverted);
	debugfs_create_bool("lets_go", 0600, directory, &lets_go);
	debugfs_create_u32("early_looks", 0600, directory, &early_looks);
	debugfs_create_u32("delay_ms", 0600, directory, &delay_ms);
	debugfs_create_file_unsafe("pressed", 0200, directory, NULL, &pressed_fops);
	debugfs_create_file_unsafe("plug", 0200, directory, NULL, &plug_fops);
}
