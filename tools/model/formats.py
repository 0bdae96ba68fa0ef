# SPDX-License-Identifier: GPL-2.0-only
"""The frame layouts, read from frames.txt."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Optional


@dataclass(frozen=True)
class Field:
    text: str                   # as frames.txt writes it
    offset: int
    names: tuple[str, ...]      # one a bit; "0" and "1" are fixed bits

    @property
    def is_display(self) -> bool:
        return bool(re.fullmatch(r"D\d+(-\d+)?", self.text))


@dataclass(frozen=True)
class Layout:
    fields: tuple[Field, ...]
    names: tuple[str, ...]
    direction: str              # the DD bits, which end the frame

    def has_room_for(self, bits: str) -> bool:
        return len(bits) == len(self.names) and bits.endswith(self.direction)

    def matches(self, bits: str) -> bool:
        """Whether the length and all fixed bits are right."""
        return self.has_room_for(bits) and all(
            bits[f.offset:f.offset + len(f.names)] == "".join(f.names)
            for f in self.fields if f.names[0] in "01")


@dataclass(frozen=True)
class Format:
    chip: str
    full: bool                  # the LC75879's 88-bit frames
    duty: str
    address: Optional[int]
    evidence: str
    layouts: tuple[Layout, ...]

    @property
    def name(self) -> str:
        return f"{self.chip}{'-full' * self.full}-{self.commons}"

    @property
    def commons(self) -> int:
        return 1 if self.duty == "static" else int(self.duty[2:])

    @cached_property
    def has_pulses(self) -> bool:
        return any("W10" in layout.names for layout in self.layouts)

    @cached_property
    def segments(self) -> int:
        return sum(len(f.names) for layout in self.layouts for f in layout.fields if f.is_display)


def _names(word: str) -> tuple[str, ...]:
    if word.startswith("DD="):
        return tuple(word[3:])
    if fixed := re.fullmatch(r"([01])\*(\d+)", word):
        return (fixed[1],) * int(fixed[2])
    if run := re.fullmatch(r"([A-Z]+)(\d+)-(\d+)", word):
        return tuple(f"{run[1]}{n}" for n in range(int(run[2]), int(run[3]) + 1))
    return (word,)


def _layout(line: str) -> Layout:
    fields = []
    names: tuple[str, ...] = ()
    for word in line.split():
        fields.append(Field(word, len(names), _names(word)))
        names += fields[-1].names
    return Layout(tuple(fields), names, line.partition("DD=")[2].strip())


def parse(text: str) -> list[Format]:
    formats = []
    for block in re.sub(r"#.*", "", text).split("format ")[1:]:
        head, *lines = block.strip().splitlines()
        name, duty, address, bits, evidence = head.split()
        layouts = tuple(_layout(line) for line in lines)
        if len(layouts[0].names) != int(bits):
            raise ValueError(f"{name} {duty}: the first frame does not have {bits} bits")
        formats.append(Format(name.removesuffix("-full"), name.endswith("-full"), duty,
                              None if address == "none" else int(address, 16), evidence, layouts))
    return formats


FORMATS = parse(Path(__file__).with_name("frames.txt").read_text())
# The chips of the shipped layout files
MORE_FORMATS = parse(Path(__file__).with_name("more-frames.txt").read_text())
ALL_FORMATS = FORMATS + MORE_FORMATS
CHIPS = sorted({format.chip for format in FORMATS})
