# SPDX-License-Identifier: GPL-2.0-only

ifneq ($(KBUILD_EXTMOD),)
include $(dir $(lastword $(MAKEFILE_LIST)))external.mk
endif

obj-$(CONFIG_LC758XX) += lc758xx.o

lc758xx-y := main.o device.o commit.o configure.o power.o settings.o
lc758xx-y += front/chardev.o front/sysfs.o front/gpio.o
lc758xx-y += pure/chips.o pure/format.o pure/encode.o pure/geometry.o pure/state.o
lc758xx-y += pure/layout-save.o
lc758xx-y += bus/gpio.o bus/line.o bus/wave.o
lc758xx-y += lib/delay.o lib/properties.o lib/retry.o

lc758xx-$(CONFIG_LC758XX_TEXT) += front/text.o front/text-digits.o front/text-field.o \
	front/text-sysfs.o pure/cells.o pure/shapes.o
lc758xx-$(CONFIG_LC758XX_LEDS) += front/leds.o
lc758xx-$(CONFIG_LC758XX_KEYS) += front/keys.o
lc758xx-$(CONFIG_LC758XX_PWM) += front/pwm.o
lc758xx-$(CONFIG_LC758XX_CLK) += front/clk.o
lc758xx-$(CONFIG_LC758XX_SPI) += bus/spi.o
lc758xx-$(CONFIG_LC758XX_LAYOUT_FILES) += firmware.o pure/layout-load.o pure/layout-check.o \
	pure/layout-adopt.o
lc758xx-$(CONFIG_LC758XX_DEBUGFS) += front/debugfs.o front/trial.o

obj-$(CONFIG_LC758XX_ATTACH) += lc758xx-attach.o

lc758xx-attach-y := attach/module.o attach/lines.o attach/nodes.o pure/description.o \
	pure/settings.o

obj-$(CONFIG_LC758XX_KUNIT_TEST) += lc758xx_kunit.o

lc758xx_kunit-y := tests/module_kunit.o tests/cells_kunit.o tests/control_kunit.o \
	tests/delay_kunit.o tests/frames_kunit.o tests/property_kunit.o
