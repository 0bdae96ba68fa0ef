# SPDX-License-Identifier: GPL-2.0-only
"""Draws what a chip shows, in a terminal or as SVG."""

from dataclasses import dataclass
from typing import Sequence

from model.chip import Chip
from model.memory import Clock, Port, Pwm

from .tree import Node

STROKES = "a b c d e f g1 g2 h i j k l m".split()

# Each stroke's character and its places in a box of 5 rows by 7 columns.
TERMINAL = {
    "a": ("━", [(0, c) for c in range(1, 6)]), "d": ("━", [(4, c) for c in range(1, 6)]),
    "g1": ("━", [(2, 1), (2, 2), (2, 3)]), "g2": ("━", [(2, 3), (2, 4), (2, 5)]),
    "f": ("┃", [(1, 0)]), "b": ("┃", [(1, 6)]), "e": ("┃", [(3, 0)]), "c": ("┃", [(3, 6)]),
    "h": ("╲", [(1, 2)]), "i": ("┃", [(1, 3)]), "j": ("╱", [(1, 4)]),
    "k": ("╱", [(3, 2)]), "l": ("┃", [(3, 3)]), "m": ("╲", [(3, 4)]),
    "dot": ("●", [(4, 7)]), "colon": ("●", [(1, 7), (3, 7)]),
}

# The same as SVG paths in a box of 30 by 56.
PATHS = {
    "a": "M4 0H26", "b": "M30 4V24", "c": "M30 32V52", "d": "M4 56H26", "e": "M0 32V52",
    "f": "M0 4V24", "g1": "M4 28H13", "g2": "M17 28H26", "h": "M6 7L10 21", "i": "M15 6V22",
    "j": "M24 7L20 21", "k": "M10 35L6 49", "l": "M15 34V50", "m": "M20 35L24 49",
    "dot": "M39 56h0.1", "colon": "M39 18h0.1M39 38h0.1",
}


Cell = dict[str, set[int]]      # the D numbers of each stroke and mark
CELL_WIDTH = 9


def read_cell(node: Node) -> Cell:
    length = len(node.cells("segments"))
    numbers = node.cells("segments") + node.cells("more-segments")
    cell = {name: set(numbers[min(n, length - 1)::length]) - {0}
            for n, name in enumerate(STROKES[:max(length, 8)])}
    cell["dot"] = set(node.cells("dot"))
    cell["colon"] = set(node.cells("colon")) - cell["dot"]
    return {name: bits for name, bits in cell.items() if bits}


def draw_cells(cells: Sequence[Cell], lit: set[int], ghost: str) -> list[str]:
    rows = [[" "] * CELL_WIDTH * len(cells) for _ in range(5)]
    for n, cell in enumerate(cells):
        for name in sorted(cell, key=lambda name: bool(cell[name] & lit)):
            character, places = TERMINAL[name]
            for row, column in places:
                rows[row][CELL_WIDTH * n + column] = character if cell[name] & lit else ghost
    return ["".join(row) for row in rows]


def draw_dots(dots: dict[tuple[int, int], bool], room: int, ghost: str) -> list[str]:
    """Two rows to a line. What is too wide goes on below."""
    columns, rows = (range(min(axis), max(axis) + 1) for axis in zip(*dots))
    return ["".join(f"{ghost if (x, y) in dots else ' '}▀▄█"[
        dots.get((x, y), False) + 2 * dots.get((x, y + 1), False)] for x in columns[left:][:room])
        for left in range(0, len(columns), room) for y in rows[::2]]


@dataclass
class Faceplate:
    fields: dict[str, list[Cell]]
    leds: dict[str, list[int]]
    dots: dict[tuple[int, int], int]

    @classmethod
    def of(cls, display: Node) -> "Faceplate":
        fields = {name[7:]: [read_cell(digit) for digit in sorted(
            node.children.values(), key=lambda digit: digit.cells("reg"))]
            for name, node in sorted(display.children.items()) if name.startswith("digits")}
        leds = sorted(display.children.get("leds", Node("")).children.values(),
                      key=lambda led: led.cells("reg"))
        dots = display.cells("onnn,dots")
        return cls(fields, {[*led.strings("label"), f"D{led.cells('reg')[0]}"][0]: led.cells("reg")
                            for led in leds}, dict(zip(zip(dots[1::3], dots[2::3]), dots[::3])))

    def lit_icons(self, lit: set[int]) -> str:
        return "  ".join(name + " " * (len(steps) > 1) +
                         "".join("▯▮"[d in lit] for d in steps if len(steps) > 1)
                         for name, steps in self.leds.items() if lit & set(steps))

    def draw(self, chip: Chip, room: int = 200, ghost: str = " ", title: str = "") -> str:
        """The ghost stands for what is not lit. With no part known, it draws pins by commons."""
        lit = chip.lit
        lines: list[str] = []
        if not (self.fields or self.leds or self.dots):
            return draw_matrix(chip, room, ghost, title)
        per_line = max(1, room // CELL_WIDTH)
        for name, cells in self.fields.items():
            for first in range(0, len(cells), per_line):
                rows = draw_cells(cells[first:][:per_line], lit, ghost)
                rows[2] += name
                if first or not lines or max(map(len, lines[-5:])) + len(rows[2]) + 2 > room:
                    lines += rows
                else:
                    width = max(map(len, lines[-5:]))
                    lines[-5:] = [f"{old:{width}}┆ {new}" for old, new in zip(lines[-5:], rows)]
        if self.dots:
            lines += draw_dots({place: d in lit for place, d in self.dots.items()}, room, ghost)
        icons = self.lit_icons(lit)
        lines.append(icons if len(icons) <= room else icons[:room - 1] + "…")
        return framed(lines, chip, title, room)

    def svg(self, lit: set[int], caption: str) -> str:
        """A panel of 400 by 130."""
        paths = "".join(
            f'<path transform="translate({36 + 50 * n} 30) skewX(-5)" d="{PATHS[name]}"'
            f' opacity="{1 if bits & lit else 0.08}"/>'
            for n, cell in enumerate(self.fields[""]) for name, bits in cell.items())
        return ('<rect x="4" y="4" width="392" height="96" rx="8" fill="#f4a742"/>'
                f'<g stroke="#221505" stroke-width="4" stroke-linecap="round">{paths}</g>'
                f'<text x="18" y="20" font-weight="bold">{self.lit_icons(lit)}</text>'
                f'<text x="8" y="118" fill="#777">{caption}</text>')


def draw_matrix(chip: Chip, room: int = 200, ghost: str = " ", title: str = "") -> str:
    """Pins by commons."""
    format, lit = chip.memory.format, chip.crossings
    return framed(draw_dots({(pin, common): (pin, common) in lit
                             for pin in range(1, format.segments // format.commons + 1)
                             for common in range(1, format.commons + 1)}, room, ghost),
                  chip, title, room)


def port_text(port: Port) -> str:
    if isinstance(port, Pwm):
        return f"[{port.steps}/64]"
    if isinstance(port, Clock):
        return f"[clock/{port.divider}]"
    return str(port)


def framed(lines: Sequence[str], chip: Chip, title: str, room: int) -> str:
    memory = chip.memory
    facts = [title or chip.name, f"duty {memory.format.duty}"]
    facts += [f"drive {memory.contrast_percent}%"] * bool(memory.contrast_percent)
    facts += ["ports " + "".join(map(port_text, chip.ports))] * bool(chip.ports)
    facts += ["blank"] * memory.blank + ["power save"] * memory.power_save
    caption = ", ".join(facts)[:room]
    width = max(map(len, [*lines, caption]))
    return "\n".join([f"┌{'─' * (width + 2)}┐", *(f"│ {line:{width}} │" for line in lines),
                      f"└{' ' + caption + ' ':─^{width + 2}}┘"])
