# SPDX-License-Identifier: GPL-2.0-only
# Installation, for the top Makefile and for debian/rules.

PREFIX ?= /usr/local
KDIR ?= /lib/modules/$(shell uname -r)/build
export PREFIX KDIR DESTDIR

# udev reads rules below /usr and /usr/local, and below no other prefix.
UDEVDIR ?= $(if $(filter-out / /usr,$(abspath $(PREFIX))),/usr/local,$(PREFIX))/lib/udev

rule := rules.d/60-lc758xx.rules
decoder := $(DESTDIR)$(PREFIX)/share/libsigrokdecode/decoders/lc758xx

.PHONY: install check-prefix install-tools uninstall

# The modules come first, so that a refusal leaves everything as it was.
install: check-prefix
	@./modules install
	$(MAKE) install-tools

check-prefix:
	@case "$$PREFIX" in [!/]* | *[!A-Za-z0-9/._+-]*) \
		echo "lc758xx: udev runs the tool from PREFIX, which must be an absolute path" \
			"of letters, digits and the signs / . _ + -" >&2; \
		exit 1; \
	esac

install-tools: check-prefix
	$(MAKE) -C ../lc758xxctl install
	install -D -m 644 60-lc758xx.rules "$(DESTDIR)$(UDEVDIR)/$(rule)"
	sed -i 's|@PREFIX@|$(PREFIX)|' "$(DESTDIR)$(UDEVDIR)/$(rule)"
	install -D -m 644 -t "$(decoder)" ../sigrok/lc758xx/*.py
	install -D -m 644 -t "$(decoder)/model" ../model/*.py ../model/*.txt
ifeq ($(DESTDIR),)
	groupadd --system --force lc758xx
	! udevadm control --reload 2>/dev/null || udevadm trigger --sysname-match='lc758xx*'
endif

# Versions up to 1.3.0 put the rule below any prefix.
uninstall:
	@./modules uninstall
	$(MAKE) -C ../lc758xxctl uninstall
	rm -f "$(DESTDIR)$(UDEVDIR)/$(rule)" "$(DESTDIR)$(PREFIX)/lib/udev/$(rule)"
	rm -rf "$(decoder)"
