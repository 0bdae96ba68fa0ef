# SPDX-License-Identifier: GPL-2.0-only
"""Layouts that a chip may have, written out apart from the tool's own list.

FAMILIES has those that the datasheets' text leaves open. strayed() and unlisted() make up others.
"""

import itertools

from model.formats import ALL_FORMATS, parse

KNOWN = {}
for one in ALL_FORMATS:
    KNOWN.setdefault(one.chip + "-full" * one.full, []).append(one)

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


def rewritten(format, frames):
    head = (f"format {format.chip}{'-full' * format.full} {format.duty} {format.address:#x} "
            f"{len(format.layouts[0].names)} guessed\n")
    return parse(head + "\n".join(" ".join(words) for words in frames))[0]


def swap_switches(frames, generator):
    return [[{"SC": "BU", "BU": "SC"}.get(word, word) for word in words] for words in frames]


def reverse_codes(frames, generator):
    return [[f"DD={word[:2:-1]}" if word.startswith("DD=") else word for word in words]
            for words in frames]


def swap_last_codes(frames, generator):
    return [*frames[:-2], frames[-2][:-1] + frames[-1][-1:], frames[-1][:-1] + frames[-2][-1:]]


def moving(*names):
    def move(frames, generator):
        for words in frames:
            for name in set(names) & set(words):
                words.remove(name)
                words.insert(generator.randrange(words[0].startswith("D"), len(words)), name)
        return frames
    return move


STRAYS = {"SC and BU swapped": swap_switches, "DD backwards": reverse_codes,
          "the last two DD swapped": swap_last_codes, "FC elsewhere": moving("FC0-2"),
          "P elsewhere": moving("P0-3"), "SC elsewhere": moving("SC")}


def strayed(generator, how):
    """One of the open layouts, with a change that takes it out of them."""
    while True:
        family = generator.choice(FAMILIES)
        frames = [[field.text for field in layout.fields]
                  for layout in generator.choice(family).layouts]
        format = rewritten(family[0], STRAYS[how](frames, generator))
        if format not in family:
            return format


def unlisted(generator):
    """A chip in the style of the family, at the address of a known one and often at its length."""
    like = generator.choice([one for one in ALL_FORMATS if one.commons in (3, 4) and
                             len(one.layouts[0].direction) == 2])
    bits = len(like.layouts[0].names) + generator.choice([0, 0, 0, 0, -8, 8, 16])
    commons = generator.choice([3, 4])
    chip, controls = generator.choice([
        ("lc75874", "P0-2 DR SC BU"), ("lc75874", "P0-3 DR FC0-2 OC SC BU"),
        ("lc75874", "P0-3 FC0-2 SC BU 0"), ("lc75854", "S0 S1 K0 K1 P0 P1 SC DR FC0-2 OC"),
        ("lc75854", "SP 0*4 K0 K1 P0 P1 SC DR")])
    used = sum(int(word[-1]) + 1 if "-" in word else int(word[2:]) if "*" in word else 1
               for word in controls.split())
    frames, first = [], 1
    for code in range(generator.choice([commons, commons, 4])):
        free = bits - 2 - used * (code == 0)
        count = ((bits - 2 - used) // commons - generator.randrange(3)) * commons
        frames.append(frame(f"D{first}-{first + count - 1}", controls.split() * (code == 0),
                            free - count, 0, f"{code:02b}"))
        first += count
    return parse(f"format {chip} 1/{commons} {like.address:#x} {bits} guessed\n" +
                 "\n".join(frames))[0]
