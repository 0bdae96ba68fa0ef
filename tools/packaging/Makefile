# SPDX-License-Identifier: GPL-2.0-only
# Installation, for the top Makefile and for debian/rules.

PREFIX ?= /usr/local
UDEVDIR ?= $(PREFIX)/lib/udev
KDIR ?= /lib/modules/$(shell uname -r)/build

release = $(shell cut -d '"' -f 2 "$(KDIR)/include/generated/utsrelease.h")
module = $(DESTDIR)/lib/modules/$(or $(release),$(shell uname -r))/updates/lc758xx.ko
rule := $(DESTDIR)$(UDEVDIR)/rules.d/60-lc758xx.rules
decoder := $(DESTDIR)$(PREFIX)/share/libsigrokdecode/decoders/lc758xx

.PHONY: install install-tools uninstall

install: install-tools
	install -D -m 644 ../../drivers/auxdisplay/lc758xx/lc758xx.ko "$(module)"
ifeq ($(DESTDIR),)
	depmod $(release)
endif

install-tools:
	$(MAKE) -C ../lc758xxctl install
	install -D -m 644 60-lc758xx.rules "$(rule)"
	install -D -m 644 -t "$(decoder)" ../sigrok/lc758xx/*.py
	install -D -m 644 -t "$(decoder)/model" ../model/*.py ../model/*.txt
ifeq ($(DESTDIR),)
	groupadd --system --force lc758xx
	! udevadm control --reload 2>/dev/null || udevadm trigger --sysname-match='lc758xx*'
endif

uninstall:
	$(MAKE) -C ../lc758xxctl uninstall
	rm -f "$(module)" "$(rule)"
	rm -rf "$(decoder)"
ifeq ($(DESTDIR),)
	depmod $(release)
endif
