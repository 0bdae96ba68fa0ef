# SPDX-License-Identifier: GPL-2.0-only

# Yocto gives the kernel's source as KERNEL_SRC and its build as O, and wants only the module.
ifdef KERNEL_SRC
KDIR ?= $(KERNEL_SRC)
.DEFAULT_GOAL := modules
endif
KDIR ?= /lib/modules/$(shell uname -r)/build
PREFIX ?= /usr/local

# The other Makefiles run in their own folders, so they get these paths as absolute ones.
absolute = $(if $(filter-out /%,$(firstword $(1))),$(CURDIR)/)$(1)
override KDIR := $(call absolute,$(KDIR))
override DESTDIR := $(call absolute,$(DESTDIR))
override INSTALL_MOD_PATH := $(call absolute,$(INSTALL_MOD_PATH))
export KDIR PREFIX DESTDIR INSTALL_MOD_PATH
paths = KDIR="$$KDIR" DESTDIR="$$DESTDIR" INSTALL_MOD_PATH="$$INSTALL_MOD_PATH"

driver := $(CURDIR)/drivers/auxdisplay/lc758xx
overlays := $(patsubst dt-bindings/overlays/%.dts,build/%.dtbo,$(wildcard dt-bindings/overlays/*))

# Debian's Python packages belong to this interpreter, which need not be the first on PATH.
rig := tools/need-packages python3 && PYTHONPATH=tools /usr/bin/python3 -B -m rig

.PHONY: all modules modules_install tools overlays install install-tools uninstall deb demo shell \
	picture test test-kernels test-system lint bench soak mutate html clean help

all: modules tools ## Build the modules and lc758xxctl for the running kernel

modules: ## Build the modules; takes KDIR, ARCH and CROSS_COMPILE
	$(if $(word 3,$(driver) $(KDIR)),$(error Kbuild cannot work in a path with a space; \
		move "$(if $(word 2,$(KDIR)),$(KDIR),$(CURDIR))"))
	@tools/check-kernel "$(or $(O),$(KBUILD_OUTPUT),$(KDIR))"
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

modules_install: ## Install only the modules, in the kernel's way; takes INSTALL_MOD_PATH
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" $(paths) modules_install

tools: ## Build build/lc758xxctl; takes CROSS_COMPILE
	$(MAKE) -C tools/lc758xxctl

overlays: $(overlays) ## Compile the example overlays into build/

build/%.dtbo: dt-bindings/overlays/%.dts $(wildcard dt-bindings/overlays/*)
	@mkdir -p build
	@command -v dtc >/dev/null || tools/need-packages device-tree-compiler
	dtc -@ -I dts -O dtb -o $@ $<

install: all ## Install the modules, the tool, the udev rule and the decoder; takes DESTDIR and DKMS
	$(MAKE) -C tools/packaging $(paths) install

install-tools: tools ## Install all but the modules, for which no kernel headers are needed
	$(MAKE) -C tools/packaging $(paths) install-tools

uninstall: ## Remove them again
	$(MAKE) -C tools/packaging $(paths) uninstall

deb: ## Build the DKMS package and the tools package in build/
	tools/packaging/build-debs

demo: ## Watch the driver work on a simulated board
	@$(rig) demo

shell: ## Open a shell on that board; takes CHIP, DUTY, GLASS, LAYOUT, OVERLAY, PRACTICE and ATTACH
	@$(rig) shell "$(or $(PWD),.)" "$(CHIP)" "$(DUTY)" "$(GLASS)" "$(LAYOUT)" "$(OVERLAY)" \
		"$(PRACTICE)" "$(ATTACH)"

picture: ## Draw the README's picture from that board's pins
	@$(rig) picture Documentation/faceplate.svg

test: ## Run the KUnit and end-to-end tests; TESTS="-k pwm" picks some
	@$(rig) test $(TESTS)

test-kernels: ## Run them on the further kernels and the Pi; try the schema and the installation
	@$(rig) test-kernels $(TESTS)

test-system: ## Follow the README and the manual on a whole Debian with systemd; needs root
	@$(rig) test-system $(TESTS)

lint: ## Run the linters and the type checkers, and build the manual
	@$(rig) lint

bench: ## Measure the driver beside bit-banging and spidev
	@$(rig) bench

soak: ## Run the long form of each trial (about two hours)
	@$(rig) soak $(TESTS)

mutate: ## Put faults into the driver, one at a time; the tests must find each
	@$(rig) mutate $(MUTANTS)

html: ## Build the manual into build/html
	@tools/need-packages python3-sphinx
	/usr/bin/python3 -m sphinx -qW Documentation build/html

clean: ## Remove what was built in this directory
	rm -rf build Module.symvers modules.order .*.cmd .module-common.o
	find "$(driver)" -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name Module.symvers -o -name modules.order \) -delete

help: ## List the targets
	@sed -n 's/^\([a-z_-]*\):.*## /\1\t/p' Makefile | expand -t 16
