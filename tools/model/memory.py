# SPDX-License-Identifier: GPL-2.0-only
"""What the bits in a chip's latches mean."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Mapping, Optional, Union

from . import tables
from .formats import Format


@dataclass(frozen=True)
class Pwm:
    steps: int      # of 64
    divider: int


@dataclass(frozen=True)
class Clock:
    divider: int


Port = Union[int, Pwm, Clock]


class Memory:
    """Latches, keyed by their direction data, read as one format.

    A value that no datasheet table has raises KeyError. But commons and contrast_percent are
    then None, and port_pins is 0.
    """

    def __init__(self, format: Format, latches: Mapping[str, str]):
        self.format = format
        self.chip = format.chip
        self.complete = True
        self.misfits = 0    # the frames whose length or fixed bits are not the format's
        self.bits: dict[str, str] = {}
        if format.address is None and "0" in latches:
            self.bits["DP"] = latches["0"][tables.DP_BIT:][:1]
        for layout in format.layouts:
            frame = latches.get(layout.direction, "")
            self.misfits += not layout.matches(frame)
            if layout.has_room_for(frame):
                self.bits.update(zip(layout.names, frame))
            else:
                self.complete = False

    def field(self, name: str, first: int = 0, last: int = 3) -> str:
        """The bits of NAME, or of NAME0 and so on, in wire order; "" if there are none."""
        return self.bits.get(name) or "".join(self.bits.get(f"{name}{n}", "")
                                              for n in range(first, last + 1))

    def flag(self, name: str) -> bool:
        return self.bits.get(name) == "1"

    @property
    def commons(self) -> Optional[int]:
        """What DT or DP asks for, which during a change of duty is not the format's."""
        if "DP" in self.bits:
            return 2 if self.flag("DP") else 1
        if self.chip not in tables.COMMONS:
            return self.format.commons
        return tables.COMMONS[self.chip].get(self.field("DT"))

    @cached_property
    def d_bits(self) -> frozenset[int]:
        return frozenset(d for d in range(1, self.format.segments + 1) if self.flag(f"D{d}"))

    def crossing(self, d: int) -> tuple[int, int]:
        """The S pin and the common of a D bit."""
        pin, common = divmod(d - 1, self.format.commons)
        if self.chip == "lc75823":
            common = 2 - common
        if self.chip == "lc75879" and self.format.commons == 4 and d > 264:
            pin += 1
        return pin + 1, common + 1

    @property
    def blank(self) -> bool:
        return self.flag("SC")

    @property
    def power_save(self) -> bool:
        return self.flag("BU") or self.flag("SP") or "1" in self.field("S")

    @property
    def slow_clock(self) -> bool:
        return self.flag("OC") and self.flag("EXF")

    @property
    def bias(self) -> int:
        if "DR" not in self.bits:
            return 4 if self.format.commons >= 8 else 3
        return 2 if self.flag("DR") != (self.chip == "lc75823") else 3

    @property
    def contrast_percent(self) -> Optional[int]:
        """None where the steps are unknown."""
        if not self.field("CT") or self.bits.get("CTC") == "0":
            return 100
        return tables.CONTRAST_PERCENT.get(self.chip, {}).get(self.field("CT"))

    @property
    def frame_divider(self) -> int:
        return tables.FRAME_DIVIDERS[self.chip][self.field("FC")][self.slow_clock]

    @property
    def blink_divider(self) -> int:
        return tables.BLINK_DIVIDERS[self.field("BF").ljust(3, "0")][self.slow_clock]

    @property
    def blink_seconds(self) -> float:
        return self.blink_divider / (tables.SLOW_HZ if self.slow_clock else tables.OSCILLATOR_HZ)

    @property
    def blinking_pins(self) -> set[int]:
        return {pin for pin in range(1, 38) if self.flag(f"BD{pin}")}

    @property
    def scan_lines(self) -> int:
        return tables.SCAN_LINES[self.field("K").zfill(2)]

    @property
    def port_pins(self) -> int:
        """How many S pins are ports."""
        code = self.field("P")
        if not code:
            return 0
        if self.chip in tables.KEY_CHIPS:
            return tables.KEY_CHIP_PORTS[code.zfill(2)]
        return int(code, 2) if int(code, 2) <= tables.MOST_PORTS[self.chip] else 0

    @property
    def selects_pulses(self) -> bool:
        return any(bit == "1" and re.fullmatch(r"PS\d+|P\d+[AB]", name)
                   for name, bit in self.bits.items())

    def _pwm(self, register: int) -> Port:
        if self.power_save or self.slow_clock:
            return 0
        width = self.field("W", 10 * register, 10 * register + 5)
        return Pwm(int(width[::-1], 2) + 1, tables.PWM_DIVIDERS[self.field("PF").ljust(4, "0")])

    def _port(self, n: int) -> Port:
        selector = self.bits.get(f"P{n}A", "") + self.bits.get(f"P{n}B", "")
        if selector in tables.LC75890_WIDTHS:
            return self._pwm(tables.LC75890_WIDTHS[selector])
        function = self.field("PS", 10, 11) if n == 1 else self.bits.get(f"PS{n}", "")
        if function in tables.LC75879_CLOCK_DIVIDERS:
            return 0 if self.power_save else Clock(tables.LC75879_CLOCK_DIVIDERS[function])
        if "1" in function:
            return self._pwm(tables.LC75879_WIDTHS[n])
        return int(self.flag(f"D{(n - 1) * self.format.commons + 1}"))

    @property
    def ports(self) -> list[Port]:
        if "PC1" in self.bits:
            return [int(bit) for bit in self.field("PC", 1, 4)]
        return [self._port(n) for n in range(1, self.port_pins + 1)]

    @property
    def pins_off_glass(self) -> set[int]:
        pins = set(range(1, self.port_pins + 1))
        if self.field("K"):
            last = self.format.segments // self.format.commons
            pins.update(pin for pin, lines in ((last, 5), (last - 1, 6))
                        if self.scan_lines >= lines)
        if self.flag("OC") and self.chip in tables.OSCI_PIN:
            pins.add(tables.OSCI_PIN[self.chip])
        if self.bits.get("DN") == "0":
            pins.update(tables.PINS_BEHIND_DN[self.chip])
        return pins

    @property
    def lit(self) -> set[int]:
        """The D bits that show, unless INH or RES is low."""
        if self.blank or self.power_save:
            return set()
        off = self.pins_off_glass
        return {d for d in self.d_bits if self.crossing(d)[0] not in off}
