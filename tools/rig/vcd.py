# SPDX-License-Identifier: GPL-2.0-only
"""Value change dumps of single wires, which sigrok reads and writes."""

import re
from typing import Mapping, Sequence

from .pins import Edge

MARGIN_NS = 1000


def write(names: Mapping[int, str], levels: Sequence[int], edges: Sequence[Edge]) -> str:
    """The named lines, from their levels before the edges."""
    marks = {line: chr(ord("a") + n) for n, line in enumerate(names)}
    text = ["$timescale 1 ns $end", "$scope module ccb $end",
            *(f"$var wire 1 {marks[line]} {name} $end" for line, name in names.items()),
            "$upscope $end", "$enddefinitions $end", "#0",
            *(f"{levels[line]}{mark}" for line, mark in marks.items())]
    origin = now = edges[0][0] - MARGIN_NS
    for time, line, level in edges:
        if line in marks:
            if time != now:
                text.append(f"#{time - origin}")
            text.append(f"{level}{marks[line]}")
            now = time
    return "\n".join([*text, f"#{now - origin + MARGIN_NS}", ""])


def read(text: str) -> list[tuple[int, str, int]]:
    """Nanoseconds, the wire's name, and its level."""
    head, _, body = text.partition("$enddefinitions $end")
    [tick] = re.findall(r"\$timescale (\d+) ns", head)
    names = dict(re.findall(r"\$var wire 1 (\S+) (\S+)", head))
    changes, time = [], 0
    for word in body.split():
        if word[0] == "#":
            time = int(word[1:]) * int(tick)
        else:
            changes.append((time, names[word[1:]], int(word[0])))
    return changes
