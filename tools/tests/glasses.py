# SPDX-License-Identifier: GPL-2.0-only
"""Glass files as the tests understand them, without the tool's reader."""

import csv
import functools
import re
from pathlib import Path

from .data import GLASSES

STROKES = "a b c d e f g1 g2 h i j k l m".split()


def strokes(segment):
    return frozenset(stroke for name in segment.split("+")
                     for stroke in (["g1", "g2"] if name == "g" else [name]))


def read(path):
    """What each D number is: (field, digit, strokes), (field, mark, None), ("", icon, None), ..."""
    parts = {}
    for row in csv.DictReader(line for line in path.read_text().splitlines() if line[0] != "#"):
        element, segment, field = row["element"], row["segment"], row.get("field") or ""
        if row["d"].isdigit() and int(row["d"]) in parts:
            parts[int(row["d"])] = field, "both-after-" + segment.split("-")[2], None
        elif row["d"].isdigit():
            parts[int(row["d"])] = (
                (field, element, strokes(segment)) if element.startswith("digit") else
                (field, segment, None) if element == "icon" else (field, element, segment))
    return parts


def example(name):
    """Its chip, its duty and its parts."""
    path = GLASSES / f"{name}.csv"
    chip, duty = re.search(r"# (\w+) in duty (\d+)", path.read_text()).groups()
    return chip, int(duty), read(path)


def cells(parts, field, lit):
    """For each cell from the left: its lit strokes, and its lit marks. ' is half a colon."""
    numbers = sorted({int(name[5:]) for where, name, _ in parts.values()
                      if where == field and re.fullmatch(r"digit\d+", name)})
    shown = [parts[d] for d in lit if d in parts and parts[d][0] == field]

    def marks(n):
        def state(*kinds):
            return [d in lit for d, part in parts.items() for kind in kinds
                    if part == (field, f"{kind}-after-digit{n}", None)]

        if any(state("colon")):
            return "." * any(state("dot")) + (":" if all(state("colon", "both")) else "'")
        return "." * any(state("dot", "both"))

    return [(frozenset().union(*(what for _, name, what in shown if name == f"digit{n}")), marks(n))
            for n in numbers]


@functools.cache
def font(segments):
    """The kernel's map, from the header that Debian ships."""
    header = Path(f"/usr/include/linux/map_to_{segments}segment.h").read_text()
    names = STROKES if segments == 14 else "abcdefg"
    entries = re.findall(r"_SEG\d+\('\\?.',([ \d,]+)\)", header)
    return {" ": frozenset()} | {chr(code): frozenset().union(*(
        strokes(name) for name, bit in zip(names, re.findall(r"\d", bits)) if bit == "1"))
        for code, bits in zip(range(ord("!"), ord("~") + 1), entries, strict=True)}


# Other shapes that read as a capital, model-labelled from pictures of them.
ALSO = {"B": "a+b+c+d+g+i+l c+d+e+f+g", "D": "b+c+d+e+g", "E": "a+d+e+f+g", "F": "a+e+f+g",
        "G": "a+c+d+e+f", "I": "i+l e+f", "K": "e+f+g+j+m i+j+l+m a+c+e+f+g", "Z": "a+b+d+e",
        "M": "a+b+c+e+f+i a+b+c+e+f+i+l", "N": "c+e+g", "Q": "a+b+c+f+g", "R": "e+g",
        "T": "d+e+f+g", "V": "b+c+h+m", "W": "b+c+d+e+f+l b+c+d+e+f+i+l b+c+d+e+f+g",
        "Y": "h+j+k b+f+g+l b+f+g+k b+c+d+f+g", "?": "a+b+g2+l"}


def shapes(character):
    """All that a reader takes for it."""
    if character in "°_":
        return {strokes("a+b+f+g") if character == "°" else frozenset()}
    capital = character.upper()
    return {font(14)[character], font(14)[capital], font(7)[character], font(7)[capital],
            *map(strokes, ALSO.get(capital, "").split())}


def reads_as(seen, expected):
    wanted = re.findall(r"(.)([.:]*)", expected)
    return len(seen) == len(wanted) and all(
        shape in shapes(character) and marks == wanted_marks
        for (shape, marks), (character, wanted_marks) in zip(seen, wanted))


def name_of(part):
    field, name, what = part
    prefix = f"{field}:" * bool(field)
    if name.startswith("digit"):
        return f"{prefix}{name[5:]}{'+'.join(sorted(what, key=STROKES.index))}"
    if name.startswith("column"):
        return f"c{name[6:]}r{what[3:]}"
    if mark := re.fullmatch(r"(dot|colon|both)-after-digit(\d+)", name):
        return prefix + mark[2] + {"dot": ".", "colon": ":", "both": ".:"}[mark[1]]
    return f"icon {name}"
