# SPDX-License-Identifier: GPL-2.0-only
# Installation, for the top Makefile and for debian/rules.

PREFIX ?= /usr/local
UDEVDIR ?= $(PREFIX)/lib/udev
KDIR ?= /lib/modules/$(shell uname -r)/build

release = $(shell cut -d '"' -f 2 "$(KDIR)/include/generated/utsrelease.h")
built := ../../drivers/auxdisplay/lc758xx
updates = $(DESTDIR)/lib/modules/$(or $(release),$(shell uname -r))/updates
rule := $(DESTDIR)$(UDEVDIR)/rules.d/60-lc758xx.rules
decoder := $(DESTDIR)$(PREFIX)/share/libsigrokdecode/decoders/lc758xx

.PHONY: install install-tools uninstall

install: install-tools
	install -D -m 644 -t "$(updates)" $(built)/lc758xx.ko \
		$(if $(filter n,$(CONFIG_LC758XX_ATTACH)),,$(built)/lc758xx-attach.ko)
ifeq ($(DESTDIR),)
	depmod $(release)
endif

install-tools:
	$(MAKE) -C ../lc758xxctl install
	install -D -m 644 60-lc758xx.rules "$(rule)"
	sed -i 's|@PREFIX@|$(PREFIX)|' "$(rule)"
	install -D -m 644 -t "$(decoder)" ../sigrok/lc758xx/*.py
	install -D -m 644 -t "$(decoder)/model" ../model/*.py ../model/*.txt
ifeq ($(DESTDIR),)
	groupadd --system --force lc758xx
	! udevadm control --reload 2>/dev/null || udevadm trigger --sysname-match='lc758xx*'
endif

uninstall:
	$(MAKE) -C ../lc758xxctl uninstall
	rm -f "$(updates)/lc758xx.ko" "$(updates)/lc758xx-attach.ko" "$(rule)"
	rm -rf "$(decoder)"
ifeq ($(DESTDIR),)
	depmod $(release)
endif
