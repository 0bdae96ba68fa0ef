# SPDX-License-Identifier: GPL-2.0-only
"""Descriptions for lc758xx-attach.ko, written from the ABI's page and without the tool."""

import struct

DISPLAY, GROUP, MEMBER, NUMBERS, STRINGS, BYTES, LINE = range(7)


def item(kind, name, value=b"", size=None):
    return (struct.pack("=II32s", kind, len(value) if size is None else size, name.encode())
            + value + bytes(-len(value) % 4))


def numbers(name, *values):
    return item(NUMBERS, name, struct.pack(f"={len(values)}I", *values))


def strings(name, *values):
    return item(STRINGS, name, "".join(f"{value}\0" for value in values).encode())


def line(pin, offset, controller="gpio", active_low=False):
    return item(LINE, pin, struct.pack("=32sII", controller.encode(), offset, active_low))


def icon(d, label):
    return item(MEMBER, "led") + numbers("reg", d) + strings("label", label)


START = item(DISPLAY, "version 1")
LINES = line("ce", 8) + line("cl", 11) + line("di", 10)
BARE = START + strings("compatible", "onnn,lc75847") + LINES
FULL = (START + strings("compatible", "onnn,lc75883") + LINES + line("do", 9)
        + line("reset", 25, active_low=True) + numbers("linux,keycodes", 2, 3)
        + numbers("onnn,num-ports", 2) + strings("gpio-line-names", "", "lamp")
        + item(GROUP, "digits") + item(MEMBER, "digit@0") + numbers("reg", 0)
        + numbers("segments", *range(20, 27)) + item(GROUP, "leds") + icon(30, "FM"))
