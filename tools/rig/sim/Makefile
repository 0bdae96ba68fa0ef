# SPDX-License-Identifier: GPL-2.0-only

obj-m += sim.o

sim-y := main.o knobs.o controller.o pins.o gpio.o adapter.o keys.o
sim-$(CONFIG_COMMON_CLK) += clock.o
sim-$(filter y,$(CONFIG_IIO)) += panel.o
sim-$(CONFIG_REGULATOR) += supply.o
sim-$(CONFIG_SPI_MASTER) += spi.o
sim-$(CONFIG_UML) += host.o
