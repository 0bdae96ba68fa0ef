/* SPDX-License-Identifier: GPL-2.0-only */
/* All differences between architectures, and between the kernels from 6.1.79 on. */
#ifndef LC758XX_COMPAT_H
#define LC758XX_COMPAT_H

#include <linux/acpi.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>
#include <linux/version.h>
#include <linux/workqueue.h>

/* Older kernels call no data node of ACPI available. */
static inline bool lc758xx_is_available(const struct fwnode_handle *node)
{
	return is_acpi_data_node(node) || fwnode_device_is_available(node);
}

static inline struct fwnode_handle *lc758xx_next_child(const struct fwnode_handle *parent,
						       struct fwnode_handle *child)
{
	do
		child = fwnode_get_next_child_node(parent, child);
	while (child && !lc758xx_is_available(child));

	return child;
}

/* The kernel has such a cleanup and such a loop only since 6.9. It declares "child". */
DEFINE_FREE(lc758xx_node, struct fwnode_handle *, fwnode_handle_put(_T))

#define lc758xx_for_each_child_of(node)							\
	for (struct fwnode_handle *parent = (node), *child __free(lc758xx_node) =	\
		lc758xx_next_child(parent, NULL);					\
	     child; child = lc758xx_next_child(parent, child))

/* Older kernels do not export device_is_bound(). This waits for the end of a probe. */
static inline bool lc758xx_has_driver(struct device *dev)
{
	bool bound;

	device_lock(dev);
	bound = dev->driver;
	device_unlock(dev);

	return bound;
}

/* It tells of errors since 6.15, and in later stable releases of 6.12: go by its type. */
static inline int lc758xx_gpiod_set(struct gpio_desc *line, int level)
{
	return __builtin_choose_expr(__same_type(gpiod_set_value_cansleep(line, level), int),
				     gpiod_set_value_cansleep(line, level),
				     (gpiod_set_value_cansleep(line, level), 0));
}

/* The rate of the timer whose ticks the delays count, rounded up; 0 if they count none. */
static inline u32 lc758xx_timer_hz(void)
{
#if defined(CONFIG_ARM)
	return arm_delay_ops.ticks_per_jiffy ? (arm_delay_ops.ticks_per_jiffy + 1) * HZ : 0;
#elif defined(CONFIG_ARM64)
	return (loops_per_jiffy + 1) * HZ;
#elif defined(CONFIG_RISCV)
	return riscv_timebase;
#else
	return 0;
#endif
}

static inline void lc758xx_wait_ticks(unsigned long ticks)
{
#if defined(CONFIG_ARM) || defined(CONFIG_ARM64) || defined(CONFIG_RISCV)
	__delay(ticks);
#endif
}

/* The unbound workqueue, and what the setters of a gpio_chip return. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 17, 0)
#define lc758xx_wq		system_dfl_wq
#define lc758xx_gpio_result	int
#else
#define lc758xx_wq		system_unbound_wq
#define lc758xx_gpio_result	void
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
#define LC758XX_IMPORT_NS(name)	MODULE_IMPORT_NS(#name)
#else
#define LC758XX_IMPORT_NS(name)	MODULE_IMPORT_NS(name)
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 16, 0)
#define LC758XX_BIN_CONST	const
#else
#define LC758XX_BIN_CONST
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 9, 0)
#define LC758XX_GPIO_FIND_CONST	const
#else
#define LC758XX_GPIO_FIND_CONST
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 7, 0)
#define lc758xx_gpio_find	gpio_device_find
#define lc758xx_gpio_device(gc)	gpio_device_to_device((gc)->gpiodev)
#else
#define lc758xx_gpio_find	gpiochip_find
#define lc758xx_gpio_device(gc)	((void)(gc), NULL)
#endif

#ifndef SPI_CONTROLLER_GPIO_SS
#define SPI_CONTROLLER_GPIO_SS	SPI_MASTER_GPIO_SS
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 7, 0)
#define LC758XX_PWM_OWNER
#else
#define LC758XX_PWM_OWNER	.owner = THIS_MODULE,
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 9, 0)
#define lc758xx_pwmchip_alloc	devm_pwmchip_alloc
#define lc758xx_pwmchip_priv	pwmchip_get_drvdata
#else
static inline struct pwm_chip *lc758xx_pwmchip_alloc(struct device *dev, unsigned int npwm,
						     size_t priv_size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip) + priv_size, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = npwm;

	return chip;
}

static inline void *lc758xx_pwmchip_priv(struct pwm_chip *chip)
{
	return chip + 1;
}
#endif

#endif
