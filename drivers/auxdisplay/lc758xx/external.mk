# SPDX-License-Identifier: GPL-2.0-only
# What Kconfig does in the kernel's tree. Outside it, the switches are arguments of make.

CONFIG_LC758XX := m

# $(call lc758xx-switch,NAME,SUBSYSTEM) is on where the kernel has that subsystem, unless told n.
# Only main.c looks at the switches.
define lc758xx-switch
CONFIG_LC758XX_$(1) ?= $(if $(CONFIG_$(2)),y,n)
ifeq ($$(CONFIG_LC758XX_$(1)),y)
$$(if $(CONFIG_$(2)),,$$(error CONFIG_LC758XX_$(1)=y needs a kernel with CONFIG_$(2)))
CFLAGS_main.o += -DCONFIG_LC758XX_$(1)=1
else ifneq ($$(filter-out n,$$(CONFIG_LC758XX_$(1))),)
$$(error CONFIG_LC758XX_$(1) is y or n, not $$(CONFIG_LC758XX_$(1)))
endif
endef

$(eval $(call lc758xx-switch,TEXT,LC758XX))
$(eval $(call lc758xx-switch,LEDS,LEDS_CLASS))
$(eval $(call lc758xx-switch,KEYS,INPUT))
$(eval $(call lc758xx-switch,PWM,PWM))
$(eval $(call lc758xx-switch,CLK,COMMON_CLK))
$(eval $(call lc758xx-switch,SPI,SPI_MASTER))
$(eval $(call lc758xx-switch,LAYOUT_FILES,FW_LOADER))
$(eval $(call lc758xx-switch,DEBUGFS,DEBUG_FS))

CONFIG_LC758XX_ATTACH ?= m
ifneq ($(filter y m,$(CONFIG_LC758XX_ATTACH)),)
override CONFIG_LC758XX_ATTACH := m
else ifneq ($(filter-out n,$(CONFIG_LC758XX_ATTACH)),)
$(error CONFIG_LC758XX_ATTACH is m or n, not $(CONFIG_LC758XX_ATTACH))
endif

ifneq ($(filter y m,$(CONFIG_LC758XX_KUNIT_TEST)),)
override CONFIG_LC758XX_KUNIT_TEST := m
ccflags-y += -DCONFIG_LC758XX_KUNIT_TEST_MODULE=1
endif
