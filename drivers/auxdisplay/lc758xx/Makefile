# SPDX-License-Identifier: GPL-2.0-only

# Outside the kernel's tree there is no Kconfig to ask.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_LC758XX := m
endif

obj-$(CONFIG_LC758XX) += lc758xx.o

lc758xx-y := main.o configure.o properties.o core.o power.o settings.o
lc758xx-y += chips.o format.o encode.o geometry.o
lc758xx-y += firmware.o layout-bytes.o layout-check.o layout-adopt.o

lc758xx-y += bus-gpio.o bus-gpio-wave.o
lc758xx-$(CONFIG_SPI_MASTER) += bus-spi.o

lc758xx-y += chardev.o sysfs.o gpio.o
lc758xx-y += text.o text-sysfs.o digits.o cells.o shapes.o
lc758xx-$(CONFIG_COMMON_CLK) += clk.o
lc758xx-$(CONFIG_DEBUG_FS) += debugfs.o trial.o
lc758xx-$(CONFIG_INPUT) += keys.o
lc758xx-$(CONFIG_LEDS_CLASS) += leds.o
lc758xx-$(CONFIG_PWM) += pwm.o

lc758xx-$(CONFIG_LC758XX_KUNIT_TEST) += tests/frames-test.o tests/control-test.o tests/delay-test.o
lc758xx-$(CONFIG_LC758XX_KUNIT_TEST) += tests/property-test.o tests/cells-test.o
