/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of the simulated board. Its knobs are in /sys/kernel/debug/sim. */
#ifndef SIM_H
#define SIM_H

#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/spinlock.h>
#include <linux/version.h>

#define SIM_LINES	256
#define SIM_SINCE(a, b, c)	(LINUX_VERSION_CODE >= KERNEL_VERSION(a, b, c))

#ifndef SPI_CONTROLLER_GPIO_SS
#define SPI_CONTROLLER_GPIO_SS	SPI_MASTER_GPIO_SS
#endif

static inline void sim_timer_init(struct hrtimer *timer,
				  enum hrtimer_restart (*function)(struct hrtimer *timer))
{
#if SIM_SINCE(6, 13, 0)
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
#else
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	timer->function = function;
#endif
}

/* knobs.c */
extern struct dentry *sim_debugfs;
void sim_knobs_init(void);
int sim_maybe_fail(void);

/**
 * struct sim_peer - what drives a line from the other end. All are called under sim_lock.
 * @settle: records its own edges, up to a time
 * @edge: the board has moved a line
 * @look: the board reads a line
 * @inverts: whether an inverter is between a line and the board
 */
struct sim_peer {
	void (*settle)(u64 now);
	void (*edge)(unsigned int line, bool level, u64 now);
	void (*look)(unsigned int line, u64 now);
	bool (*inverts)(unsigned int line);
};

/* pins.c. The functions with underscores need sim_lock. */
extern raw_spinlock_t sim_lock;
extern const struct sim_peer *sim_peer;
int sim_pins_init(void);
u64 sim_now(void);
void __sim_record(unsigned int line, bool level, u64 time);
bool __sim_level(unsigned int line);
void sim_drive(unsigned int line, bool level);
bool sim_sense(unsigned int line);

/* controller.c */
extern const struct dev_pm_ops sim_controller_pm_ops;
int sim_controllers_init(void);
unsigned long sim_controller_rate(void);

/* gpio.c */
extern struct platform_driver sim_gpio_driver;
extern struct spi_driver sim_spi_gpio_driver;
int sim_gpio_add(struct device *dev, struct spi_device *spi);
void sim_gpio_fail_with(struct device *dev, int error);
bool sim_gpio_is_input(unsigned int line);
void sim_gpio_interrupt(unsigned int line);

/* keys.c */
void sim_keys_init(void);
unsigned int sim_keys_line(void);

/* panel.c */
#define SIM_KNOB_LINE	5
int sim_panel_init(void);

int sim_adapters_init(void);
int sim_host_init(void);
int sim_spi_init(void);

extern struct platform_driver sim_clock_driver;
extern struct platform_driver sim_clock_user_driver;
extern struct platform_driver sim_supply_driver;

#endif
