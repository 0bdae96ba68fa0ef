# SPDX-License-Identifier: GPL-2.0-only
"""Draws what a chip shows, in a terminal or as SVG."""

import re
from dataclasses import dataclass
from typing import Sequence

from model.chip import Chip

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


@dataclass(frozen=True)
class Faceplate:
    cells: list[dict[str, int]]     # the D number of each stroke and mark
    icons: dict[int, str]

    @classmethod
    def from_overlay(cls, source: str) -> "Faceplate":
        cells = []
        for body in re.findall(r"digit@\w+ \{(.*?)\}", source, re.S):
            properties = dict(re.findall(r"(\w+) = <(.*?)>", body))
            numbers = [int(d) for d in properties["segments"].split()]
            cell = dict(zip(STROKES, numbers + numbers[-1:] * (len(numbers) == 7)))
            cell.update({mark: int(properties.get(mark, 0)) for mark in ("dot", "colon")})
            cells.append({name: d for name, d in cell.items() if d})
        icons = re.findall(r'led@\w+ \{\s*reg = <(\d+)>;\s*label = "(.*?)"', source)
        return cls(cells, {int(d): label for d, label in icons})

    def lit_icons(self, lit: set[int]) -> str:
        return "  ".join(label for d, label in self.icons.items() if d in lit)

    def draw(self, chip: Chip) -> str:
        lit = chip.lit
        rows = [[" "] * 9 * len(self.cells) for _ in range(5)]
        for n, cell in enumerate(self.cells):
            for name in (name for name, d in cell.items() if d in lit):
                character, places = TERMINAL[name]
                for row, column in places:
                    rows[row][9 * n + column] = character
        return framed([*("".join(row) for row in rows), self.lit_icons(lit)], chip)

    def svg(self, lit: set[int], caption: str) -> str:
        """A panel of 400 by 130."""
        paths = "".join(
            f'<path transform="translate({36 + 50 * n} 30) skewX(-5)" d="{PATHS[name]}"'
            f' opacity="{1 if d in lit else 0.08}"/>'
            for n, cell in enumerate(self.cells) for name, d in cell.items())
        return ('<rect x="4" y="4" width="392" height="96" rx="8" fill="#f4a742"/>'
                f'<g stroke="#221505" stroke-width="4" stroke-linecap="round">{paths}</g>'
                f'<text x="18" y="20" font-weight="bold">{self.lit_icons(lit)}</text>'
                f'<text x="8" y="118" fill="#777">{caption}</text>')


def draw_matrix(chip: Chip) -> str:
    """Pins by commons, with two commons to a line."""
    format, lit = chip.memory.format, chip.crossings
    pins = range(1, format.segments // format.commons + 1)
    return framed(["".join(" ▀▄█"[((pin, common) in lit) + 2 * ((pin, common + 1) in lit)]
                           for pin in pins) for common in range(1, format.commons + 1, 2)], chip)


def framed(lines: Sequence[str], chip: Chip) -> str:
    memory = chip.memory
    facts = [chip.name, f"duty {memory.format.duty}"]
    facts += [f"drive {memory.contrast_percent}%"] * bool(memory.contrast_percent)
    facts += ["ports " + "".join(map(str, chip.ports))] * bool(chip.ports)
    facts += ["blank"] * memory.blank + ["power save"] * memory.power_save
    width = max(map(len, lines))
    return "\n".join([f"┌{'─' * (width + 2)}┐", *(f"│ {line:{width}} │" for line in lines),
                      f"└{' ' + ', '.join(facts) + ' ':─^{width + 2}}┘"])
