/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The core: one state, one lock, one commit.
 *
 * A front end takes the lock, gets a draft of the state, changes that and commits it.
 */
#ifndef LC758XX_CORE_H
#define LC758XX_CORE_H

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "lib/compat.h"
#include "lib/properties.h"
#include "pure/state.h"

/* The datasheets want all frames of a picture within this time. */
#define LC758XX_MAX_UPDATE_MS	30

struct clk;
struct gpio_desc;
struct lc758xx_bus;
struct lc758xx_font;
struct regulator;

/* What &lc758xx.events tells, with the lock held. */
enum lc758xx_event {
	LC758XX_STARTED,	/* after power-on and after resume */
	LC758XX_STOPPING,	/* before power-off and before suspend */
	LC758XX_SHOWN,		/* no longer blank or saving power */
	LC758XX_HEALED,		/* the bus has taken the state, after an error */
	LC758XX_HALTING,	/* stopped; the state is about to be left on the glass */
};

/*
 * A rate or a period for each value of a control field; 0 where that is no value.
 * The largest is the slowest blink on the slowest clock, and a KUnit test holds it to 16 bits.
 */
struct lc758xx_rates {
	u16 values[LC758XX_MAX_RATES];
};

/**
 * struct lc758xx - one display
 * @dev: the platform or SPI device
 * @bus: its bus
 * @setup: its chip, and the use of that chip's pins
 * @label: its name for people
 * @name: its name in /dev
 * @id: the number in that name
 * @misc: the character device, which also carries the attributes
 * @num_groups: how many groups of attributes @misc has
 * @ref: held by the binding and by each open file
 * @font: the character maps, if there are cells
 * @claimed: the D bits of digits and icons
 * @vdd: the logic supply, or NULL
 * @vlcd: the LCD supply, or NULL
 * @clk: the external clock, or NULL
 * @inh: INH, or NULL
 * @reset: RES, or NULL
 * @oscillator_hz: the rate of the chip's own oscillator or of @clk
 * @frame_rates_hz: what FC gives at that rate
 * @blink_periods_ms: what BF gives at that rate
 * @num_pwms: how many ports, from P1 on, can do PWM
 * @pwm_channels: the channel of each of those
 * @held_ports: the ports that a GPIO, PWM or clock consumer owns
 * @ports_lock: guards @held_ports, which the clock output needs without @lock
 * @refresh_work: sends every frame again, at intervals
 * @heal_work: sends every frame again, after an error
 * @lock_key: a class for @lock, as one display's INH may be another's port
 * @lock: serialises the bus, and guards all that follows
 * @state: what the user has asked for
 * @draft: the change that is being made to it; devres frees this
 * @sent: the frames that went out last
 * @sent_format: their format; NULL if what the chip holds is unknown
 * @events: told of each &enum lc758xx_event
 * @refresh_ms: the interval of @refresh_work, or 0
 * @heal_ms: the wait before @heal_work; 0 unless the bus has failed since it last worked
 * @failing: the bus has failed, and @heal_work has not mended that yet
 * @sent_asleep: the chip may be saving power
 * @powered: the supplies are on
 * @running: the bus may be used. If not, a commit only changes @state.
 * @gone: the device is unbound, and only open files are left
 * @full_updates: send every frame with each change
 * @full_updates_set: the user has said so, or said not; else the format decides
 * @warned_slow: an update has taken too long, and the log says so
 *
 * The order leaves few holes, since kmalloc() rounds anything over 1024 bytes up to 2048.
 */
struct lc758xx {
	struct device *dev;
	struct lc758xx_bus *bus;
	struct lc758xx_setup setup;
	const char *label;
	char name[sizeof("lc758xx2147483647")];
	int id;
	struct miscdevice misc;
	unsigned int num_groups;
	struct kref ref;
	struct lc758xx_font *font;
	DECLARE_BITMAP(claimed, LC758XX_MAX_SEGMENTS);
	struct regulator *vdd;
	struct regulator *vlcd;
	struct clk *clk;
	struct gpio_desc *inh;
	struct gpio_desc *reset;
	u32 oscillator_hz;
	struct lc758xx_rates frame_rates_hz;
	struct lc758xx_rates blink_periods_ms;
	u8 num_pwms;
	u8 pwm_channels[LC758XX_MAX_PORTS];
	u16 held_ports;
	spinlock_t ports_lock; /* see above */
	struct delayed_work refresh_work;
	struct delayed_work heal_work;
	struct lock_class_key lock_key;

	struct mutex lock; /* see above */
	struct lc758xx_state state;
	struct lc758xx_state *draft;
	struct lc758xx_frame sent[LC758XX_MAX_FRAMES];
	const struct lc758xx_format *sent_format;
	struct raw_notifier_head events;
	unsigned int refresh_ms;
	unsigned int heal_ms;
	bool failing;
	bool sent_asleep;
	bool powered;
	bool running;
	bool gone;
	bool full_updates;
	bool full_updates_set;
	bool warned_slow;
};

/* From the device that an attribute is called with. */
static inline struct lc758xx *lc758xx_from_misc(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct lc758xx, misc);
}

static inline bool lc758xx_has(const struct lc758xx *lcd, enum lc758xx_field_id id)
{
	return lc758xx_setup_has(&lcd->setup, id);
}

static inline bool lc758xx_is_shown(const struct lc758xx *lcd)
{
	return lcd->running && !lcd->state.blank && !lcd->state.power_save;
}

static inline bool lc758xx_full_updates(const struct lc758xx *lcd,
					const struct lc758xx_format *format)
{
	return lcd->full_updates_set ? lcd->full_updates : format->together;
}

/* commit.c */
int lc758xx_send(struct lc758xx *lcd, const struct lc758xx_state *state);
int lc758xx_send_all(struct lc758xx *lcd, const struct lc758xx_state *state);
int lc758xx_send_foreign(struct lc758xx *lcd, u8 address, const struct lc758xx_frame *frame);
bool lc758xx_bus_is_direct(const struct lc758xx *lcd);
bool lc758xx_is_a_neighbours(struct lc758xx *lcd, u8 address);
int lc758xx_heal_on_error(struct lc758xx *lcd, int error);
struct lc758xx_state *lc758xx_draft(struct lc758xx *lcd);
int lc758xx_commit(struct lc758xx *lcd);
void lc758xx_commit_anyway(struct lc758xx *lcd);
void lc758xx_set_refresh(struct lc758xx *lcd, unsigned int ms);
void lc758xx_init_works(struct lc758xx *lcd);
void lc758xx_cancel_works(struct lc758xx *lcd);
bool lc758xx_read_keys(struct lc758xx *lcd, struct gpio_desc *dout, u32 *bits);

/* device.c */
struct lc758xx *lc758xx_create(struct device *dev, const struct lc758xx_chip *chip);
void lc758xx_get(struct lc758xx *lcd);
void lc758xx_put(struct lc758xx *lcd);
void lc758xx_listen(struct lc758xx *lcd, struct notifier_block *listener);
void lc758xx_unlisten(struct lc758xx *lcd, struct notifier_block *listener);
int lc758xx_claim_addresses(struct lc758xx *lcd);
int lc758xx_add_group(struct lc758xx *lcd, const struct attribute_group *group);
unsigned long lc758xx_held_ports(struct lc758xx *lcd);
int lc758xx_hold_ports(struct lc758xx *lcd, unsigned long ports);
void lc758xx_release_ports(struct lc758xx *lcd, unsigned long ports);
int lc758xx_claim_segment(struct lc758xx *lcd, struct fwnode_handle *node, u32 d);

/* settings.c */
void lc758xx_derive_rates(struct lc758xx *lcd);
u8 lc758xx_nearest_rate(const struct lc758xx_rates *rates, u32 wanted);
u32 lc758xx_next_rate(const struct lc758xx_rates *rates, u32 above);
unsigned int lc758xx_min_contrast(const struct lc758xx *lcd);

#endif
