# SPDX-License-Identifier: GPL-2.0-only
#
# make [O=DIR] [CROSS_COMPILE=PREFIX]     builds DIR/lc758xxctl
# make install | uninstall                honour DESTDIR and PREFIX
# make fuzz                               builds DIR/fuzz-NAME for each parser
#
# libedit, libfdt and libstb are used if they link. LIBEDIT=, LIBFDT= or LIBSTB= leaves one out.

O ?= ../../build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
FUZZ_CC ?= clang

ifeq ($(origin CC),default)
CC = $(CROSS_COMPILE)gcc
endif

driver := ../../drivers/auxdisplay/lc758xx

# $(call links,HEADER,FUNCTION,LIBRARIES) is LIBRARIES, or nothing if they cannot be used.
links = $(shell echo 'int main(void) { return !$(2); }' | $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -w \
	-include $(1) -Wl,-u,$(2) -x c -o /dev/null - $(3) 2>/dev/null && echo $(3))
LIBEDIT := $(or $(call links,histedit.h,el_init,-ledit), \
	   $(call links,histedit.h,el_init,-ledit -ltinfo -lbsd -lmd))
LIBSTB := $(call links,stb/stb_image.h,stbi_load_from_memory,-lstb -lm)
LIBFDT := $(call links,libfdt.h,fdt_check_full,-lfdt)
features := $(if $(LIBEDIT),-DHAVE_LIBEDIT) $(if $(LIBSTB),-DHAVE_STB) $(if $(LIBFDT),-DHAVE_LIBFDT)

flags := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers -Wshadow \
	 -Wmissing-prototypes -I. -I../include -I$(driver) -I$(O) \
	 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(shell cat ../../VERSION)"'
fuzz_flags := -g -O1 -fsanitize=address,undefined -fno-sanitize-recover=all -DHAVE_LIBFDT

# The driver's pure files are part of this program too.
vpath pure/%.c $(driver)
own := $(sort $(filter-out fuzz/%,$(wildcard *.c */*.c)))
pure := $(sort $(wildcard $(driver)/pure/*.c))
sources := $(own) $(pure:$(driver)/%=%)
headers := $(wildcard *.h */*.h ../include/linux/*.h $(driver)/pure/*.h) ../../VERSION Makefile \
	   $(O)/shipped-layouts.h $(O)/key-names.h
layouts := $(sort $(wildcard ../../layouts/*.layout))

objects := $(sources:%.c=$(O)/objects/%.o)
fuzz_objects := $(patsubst %.c,$(O)/fuzz.objects/%.o,$(filter-out main.c commands/%,$(sources)))
fuzzers := $(patsubst fuzz/%.c,$(O)/fuzz-%,$(wildcard fuzz/*.c))

program := $(DESTDIR)$(PREFIX)/bin/lc758xxctl
manual := $(DESTDIR)$(PREFIX)/share/man/man1/lc758xxctl.1
completion := $(DESTDIR)$(PREFIX)/share/bash-completion/completions/lc758xxctl

.PHONY: all install uninstall fuzz sparse clean FORCE

all: $(O)/lc758xxctl

$(objects): $(O)/objects/%.o: %.c $(headers) $(O)/features
	@mkdir -p $(@D)
	$(CC) $(flags) $(features) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/lc758xxctl: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBEDIT) $(LIBSTB) $(LIBFDT)
	$(if $(LIBFDT),,@echo "lc758xxctl reads no .dtb file, for lack of libfdt-dev")
	$(if $(LIBEDIT),,@echo "lc758xxctl has no line editing, for lack of libedit-dev")
	$(if $(LIBSTB),,@echo "lc758xxctl reads no PNG, for lack of libstb-dev")

# It changes, and so the tool is built again, with the compiler or when a library has come or gone.
$(O)/features: FORCE
	@command -v $(firstword $(CC)) >/dev/null || \
		{ echo "lc758xx: the compiler $(firstword $(CC)) is missing" >&2; exit 1; }
	@mkdir -p $(@D)
	@echo $(CC) $(features) | cmp -s - $@ || echo $(CC) $(features) >$@

$(O)/key-names.h: $(O)/features Makefile
	$(CC) $(CPPFLAGS) -dM -E -include linux/input-event-codes.h -x c /dev/null | LC_ALL=C sort | \
		sed -En '/ KEY_(MAX|CNT|MIN_INTERESTING) /d; s/^#define ((KEY|BTN)_\w+) .*/{ "\1", \1 },/p' >$@

# Each file's name, and its text as one string
$(O)/shipped-layouts.h: $(layouts) Makefile
	@mkdir -p $(@D)
	for file in $(layouts); do \
		echo "{ \"$$(basename $$file .layout)\","; \
		sed 's/["\]/\\&/g; s/.*/"&\\n"/' $$file; \
		echo "},"; \
	done >$@

install: $(O)/lc758xxctl
	install -D -m 755 $< "$(program)"
	install -D -m 644 lc758xxctl.1 "$(manual)"
	install -D -m 644 lc758xxctl.bash "$(completion)"

uninstall:
	rm -f "$(program)" "$(manual)" "$(completion)"

fuzz: $(fuzzers)

$(fuzz_objects): $(O)/fuzz.objects/%.o: %.c $(headers)
	@mkdir -p $(@D)
	$(FUZZ_CC) $(flags) $(fuzz_flags) -fsanitize=fuzzer-no-link -c -o $@ $<

$(fuzzers): $(O)/fuzz-%: fuzz/%.c fuzz/fuzz.h $(fuzz_objects)
	$(FUZZ_CC) $(flags) $(fuzz_flags) -fsanitize=fuzzer -o $@ $< $(fuzz_objects) -lfdt

# The headers that the kernel exports have lost their __force.
sparse: $(headers)
	cgcc -no-compile -Wsparse-error -Wno-bitwise $(flags) $(features) $(own) $(pure)

clean:
	rm -rf $(O)/lc758xxctl $(O)/*.h $(O)/features $(O)/objects $(O)/fuzz.objects $(fuzzers)
