# SPDX-License-Identifier: GPL-2.0-only
"""Reads a compiled device tree or overlay, by way of the source that dtc makes of it."""

import re
from dataclasses import dataclass, field
from typing import Iterator, Optional

from model.formats import CHIPS

from . import build
from .wiring import compatible


@dataclass
class Node:
    path: str
    parent: Optional["Node"] = None
    properties: dict[str, str] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)

    def cells(self, name: str) -> list[int]:
        return [int(cell, 16) for cell in re.findall(r"0x\w+", self.properties.get(name, ""))]

    def strings(self, name: str) -> list[str]:
        text = self.properties.get(name, "")[1:-1].replace('", "', "\\0")
        return [re.sub(r"\\(.)", r"\1", string) for string in text.split("\\0") if string]

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children.values():
            yield from child.walk()

    @property
    def chip(self) -> str:
        """Empty unless the node is a display."""
        return next((chip for chip in CHIPS if compatible(chip) in self.strings("compatible")), "")

    def displays(self) -> list["Node"]:
        return [node for node in self.walk() if node.chip]


def read(blob: bytes) -> Node:
    node = top = Node("")
    for line in map(str.strip, build.decompile(blob).split("/ {\n", 1)[1].splitlines()):
        if line.endswith(" {"):
            name = line[:-2]
            node = node.children.setdefault(name, Node(f"{node.path}/{name}", node))
        elif line == "};":
            node = node.parent or top
        elif line:
            name, _, value = line[:-1].partition(" = ")
            node.properties[name] = value
    return top
