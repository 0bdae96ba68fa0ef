# SPDX-License-Identifier: GPL-2.0-only
"""The layouts that the datasheets' text leaves open, written out apart from the tool's own list."""

import itertools

from model.formats import parse

PORT_FUNCTIONS = " ".join(f"P{n}{letter}" for n in range(1, 13) for letter in "AB")


def frame(display, fields, zeros, place, direction):
    return " ".join([display, *fields[:place], *[f"0*{zeros}"] * bool(zeros), *fields[place:],
                     f"DD={direction}"])


def layout(chip, address, bits, *frames):
    return parse(f"format {chip} 1/4 {address} {bits} guessed\n" + "\n".join(frames))[0]


def lc75827():
    for end in (104, 100):
        yield layout("lc75827", "0x41", 72, "D1-52 0*6 P0-3 DR DT FC0-2 OC SC BU DD=00",
                     f"D53-{end} 0*{122 - end} DD=01", f"D{end + 1}-152 0*{end - 82} DD=10",
                     "D153-200 0*22 DD=11")


def lc75879():
    fields = ["DN", "OC", "P0-3", "DT", "SC", "BU", "FC0-2", "CT0-2"]
    for count, bits, end in ((0, 0, 76), (3, 6, 68), (3, 6, 72), (6, 9, 64), (6, 9, 68),
                             (7, 12, 64)):
        yield layout("lc75879", "0x45", 80,
                     frame(f"D1-{end}", fields[:count], 78 - end - bits, 0, "00"),
                     frame(f"D{end + 1}-136", fields[count:], end + bits - 73, 0, "01"),
                     "D137-200 0*14 DD=10", "D201-272 0*6 DD=11")


def lc75879_full():
    first = ["PS10 PS11", "PS2-4", "EXF", "DN", "OC", "P0-3", "DT", "SC", "BU"]
    for a, b, c in itertools.product(range(10), range(4), range(4)):
        yield layout("lc75879-full", "0x45", 88, frame("D1-68", first, 3, a, "00"),
                     frame("D69-136", ["PF0-3", "FC0-2", "CT0-2"], 8, b, "01"),
                     frame("D137-200", ["W10-15", "W20-25", "W30-35"], 4, c, "10"),
                     "D201-272 0*14 DD=11")


def lc75890():
    for end, (low, high), a, b in itertools.product(
            (44, 48, 52), itertools.combinations(range(3, 8), 2), range(9), range(7)):
        yield layout("lc75890", "0x50", 56, f"D1-{end} 0*{53 - end} DD=000",
                     f"D{end + 1}-96 0*{end - 43} DD=001", "D97-148 0 DD=010",
                     frame("", "BD1-37 BF0-2 FC0-2 DT EXF OC SC BU".split(), 5, a, f"{low:03b}"),
                     frame("", ["W10-15", "W20-25", "W30-35", "PF0-3", PORT_FUNCTIONS, "P0-3"],
                           3, b, f"{high:03b}"))


FAMILIES = [list(family()) for family in (lc75827, lc75879, lc75879_full, lc75890)]
