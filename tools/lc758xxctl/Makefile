# SPDX-License-Identifier: GPL-2.0-only
#
# make [O=DIR] [CROSS_COMPILE=PREFIX]     builds DIR/lc758xxctl
# make install | uninstall                honour DESTDIR and PREFIX
# make fuzz                               builds DIR/fuzz-NAME for each parser

O ?= ../../build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
FUZZ_CC ?= clang

ifeq ($(origin CC),default)
CC = $(CROSS_COMPILE)gcc
endif

# The driver's files that use no lock, device or I/O are part of this program too.
driver := ../../drivers/auxdisplay/lc758xx
pure := $(addprefix $(driver)/,cells.c chips.c encode.c format.c geometry.c layout-adopt.c \
	layout-bytes.c layout-check.c)

flags := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers -Wshadow \
	 -Wmissing-prototypes -I. -I../include -I$(driver) -I$(O) \
	 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(shell cat ../../VERSION)"'
fuzz_flags := -g -O1 -fsanitize=address,undefined -fno-sanitize-recover=all

sources := $(sort $(filter-out fuzz/%,$(wildcard *.c */*.c))) $(pure)
headers := $(wildcard *.h */*.h ../include/linux/*.h $(driver)/*.h) ../../VERSION Makefile \
	   $(O)/shipped-layouts.h
layouts := $(sort $(wildcard ../../layouts/*.layout))

parsers := $(filter-out main.c commands/%,$(sources:$(driver)/%=%))
fuzz_objects := $(parsers:%.c=$(O)/fuzz.objects/%.o)
fuzzers := $(patsubst fuzz/%.c,$(O)/fuzz-%,$(wildcard fuzz/*.c))

program := $(DESTDIR)$(PREFIX)/bin/lc758xxctl
manual := $(DESTDIR)$(PREFIX)/share/man/man1/lc758xxctl.1
completion := $(DESTDIR)$(PREFIX)/share/bash-completion/completions/lc758xxctl

.PHONY: all install uninstall fuzz sparse clean

all: $(O)/lc758xxctl

$(O)/lc758xxctl: $(sources) $(headers)
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(sources)

# Each file as one string
$(O)/shipped-layouts.h: $(layouts)
	@mkdir -p $(@D)
	sed -s 's/["\]/\\&/g; s/.*/"&\\n"/; $$s/$$/,/' $^ >$@

install: $(O)/lc758xxctl
	install -D -m 755 $< "$(program)"
	install -D -m 644 lc758xxctl.1 "$(manual)"
	install -D -m 644 lc758xxctl.bash "$(completion)"

uninstall:
	rm -f "$(program)" "$(manual)" "$(completion)"

fuzz: $(fuzzers)

vpath %.c $(driver)
$(fuzz_objects): $(O)/fuzz.objects/%.o: %.c $(headers)
	@mkdir -p $(@D)
	$(FUZZ_CC) $(flags) $(fuzz_flags) -fsanitize=fuzzer-no-link -c -o $@ $<

$(fuzzers): $(O)/fuzz-%: fuzz/%.c fuzz/fuzz.h $(fuzz_objects)
	$(FUZZ_CC) $(flags) $(fuzz_flags) -fsanitize=fuzzer -o $@ $< $(fuzz_objects)

sparse: $(headers)
	cgcc -no-compile -Wsparse-error $(flags) $(sources)

clean:
	rm -rf $(O)/lc758xxctl $(O)/*.h $(O)/fuzz.objects $(fuzzers)
