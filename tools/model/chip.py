# SPDX-License-Identifier: GPL-2.0-only
"""One chip on a bus: it latches the transfers that are meant for it."""

import random
from typing import Optional, Sequence

from . import tables
from .bus import LONG_AGO, Fault, Transfer
from .formats import ALL_FORMATS, Format, Layout
from .memory import Memory, Port

INH_DELAY_NS = 10_000
KEY_BITS = 30
READ_CLOCKS = 32


def keys_of(transfer: Transfer) -> set[int]:
    """The KD numbers in a key read. With CL resting low, a spare bit comes first."""
    bits = transfer.answer[0 if transfer.rests_high else 1:][:KEY_BITS]
    return {n for n, bit in enumerate(bits, 1) if bit == "1"}


class Chip:
    """Nobody knows what a real chip does with a malformed frame. This one ignores it and notes a
    fault, unless it is told to pay no heed to fixed bits, or to keep the last bits of any length.
    """

    def __init__(self, name: str, formats: Sequence[Format] = ()):
        self.name = name
        self.formats = list(formats) or [format for format in ALL_FORMATS if format.chip == name]
        self.heeds_fixed_bits = True
        self.keeps_last_bits = False
        self._shifted = ""
        if not self.formats:
            raise ValueError(f"no such chip: {name}")
        self.faults: list[Fault] = []
        self.inhibited = False
        self.seconds = 0.0                  # the time that blinking goes by; it starts lit
        self.neighbours: set[int] = set()   # the addresses of other chips on its CE
        self.latches: dict[str, str] = {}
        self._memory: Optional[Memory] = None
        self._full = self.formats[0].full
        self._last_latch = self._last_end = LONG_AGO

    def is_key_read(self, transfer: Transfer) -> bool:
        return self.name in tables.SCANNERS and transfer.address == tables.KEY_ADDRESS

    def candidates(self, bits: str) -> list[tuple[Format, Layout]]:
        return [(format, layout) for format in self.formats for layout in format.layouts
                if (layout.matches if self.heeds_fixed_bits else layout.has_room_for)(bits)]

    def _latched_bits(self, bits: str) -> str:
        """The frame itself, or else the end of the shift register, as long as the last frame."""
        self._shifted = (self._shifted + bits)[-256:]
        if self.candidates(bits) or not self.keeps_last_bits:
            return bits
        length = max(map(len, self.latches.values()), default=len(self.formats[0].layouts[0].names))
        return self._shifted.zfill(length)[-length:]

    def receive(self, transfer: Transfer) -> bool:
        """Take a transfer. Returns whether it was latched; a malformed one is a fault."""
        if self.is_key_read(transfer):
            if not transfer.asked:
                self._fault(transfer, "a key read while DO was high")
            elif len(transfer.answer) < READ_CLOCKS:
                self._fault(transfer, f"a key read of {len(transfer.answer)} clocks")
            return False
        if self.formats[0].address is None:
            self._check_pace(transfer)
        elif transfer.address != self.formats[0].address:
            if transfer.bits and transfer.address not in self.neighbours:
                address = "no address" if transfer.address is None else f"{transfer.address:#04x}"
                self._fault(transfer, f"a frame for {address}")
            return False

        bits = self._latched_bits(transfer.bits)
        candidates = self.candidates(bits)
        if not candidates:
            self._fault(transfer, f"a frame of {len(transfer.bits)} bits that fits no layout")
            return False
        format, layout = candidates[0]
        self.latches[layout.direction] = bits
        self._full = format.full
        self._memory = None
        self._last_latch = transfer.end
        if format.has_pulses and self.memory.power_save and self.memory.selects_pulses:
            self._fault(transfer, "PWM or the clock output in power save")
        return True

    def _check_pace(self, transfer: Transfer) -> None:
        """A chip without an address is slower than the others."""
        low, self._last_end = transfer.ce_rise - self._last_end, transfer.end
        periods = [second - first for first, second in zip(transfer.rises, transfer.rises[1:])]
        if low < tables.SLOW_CE_LOW_NS:
            self._fault(transfer, f"CE low of {low} ns")
        if periods and min(periods) < tables.SLOW_CLOCK_NS:
            self._fault(transfer, f"a clock period of {min(periods)} ns")

    def _fault(self, transfer: Transfer, what: str) -> None:
        self.faults.append(Fault(transfer.end, what))

    def inhibit(self, time: int, inhibited: bool) -> None:
        """INH or RES has gone low (inhibited) or high."""
        if self.inhibited and not inhibited:
            if not self.memory.complete:
                self.faults.append(Fault(time, "undefined memory shown"))
            elif time - self._last_latch < INH_DELAY_NS:
                self.faults.append(Fault(time, f"INH delay of {time - self._last_latch} ns"))
        self.inhibited = inhibited

    def load(self, latches: dict[str, str]) -> None:
        self.latches = latches
        self._memory = None

    def lose_power(self) -> None:
        self.load({})

    def scramble(self, generator: random.Random) -> None:
        """Fill the latches with noise, as a brown-out may."""
        for direction, bits in self.latches.items():
            noise = generator.choices("01", k=len(bits) - len(direction))
            self.latches[direction] = "".join(noise) + direction
        self._memory = None

    @property
    def memory(self) -> Memory:
        """The latches, read in the duty that DT selects, or else in the one that they fit."""
        if self._memory is None:
            readings = [Memory(format, self.latches) for format in self.formats
                        if format.full == self._full]
            chosen = [memory for memory in readings if memory.commons == memory.format.commons]
            self._memory = min(chosen or readings, key=lambda memory: memory.misfits)
        return self._memory

    @property
    def lit(self) -> set[int]:
        """The D numbers that show on the glass."""
        memory = self.memory
        if self.inhibited:
            return set()
        if self.seconds and memory.blinking_pins and self.seconds / memory.blink_seconds % 1 >= 0.5:
            blinking = memory.blinking_pins
            return {d for d in memory.lit if memory.crossing(d)[0] not in blinking}
        return memory.lit

    @property
    def crossings(self) -> set[tuple[int, int]]:
        """The same as S pins and commons."""
        return {self.memory.crossing(d) for d in self.lit}

    @property
    def ports(self) -> list[Port]:
        ports = self.memory.ports
        return [0] * len(ports) if self.inhibited else ports
