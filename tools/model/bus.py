# SPDX-License-Identifier: GPL-2.0-only
"""The CCB bus as a chip sees it: edges become transfers and timing faults."""

from dataclasses import dataclass, field
from typing import Optional

CE, CL, DI, DO = range(4)
LIMIT_NS = 160
ADDRESS_BITS = 8
LONG_AGO = -1 << 62


@dataclass(frozen=True)
class Fault:
    time: int
    what: str

    def __str__(self) -> str:
        return f"{self.what} at {self.time} ns"


def pack(bits: str) -> bytes:
    """Bits in wire order as bytes, the first bit least significant."""
    return bytes(int(bits[at:at + 8][::-1], 2) for at in range(0, len(bits), 8))


@dataclass
class Transfer:
    """An address, and what followed while CE was high. Times are in nanoseconds."""

    address: Optional[int]
    start: int                  # half a clock before the address's first rise
    ce_rise: int
    rests_high: bool            # CL, as CE rose
    asked: bool                 # DO was low as CE rose
    end: int = 0                # the fall of CE
    bits: str = ""              # DI at each rise of CL
    answer: str = ""            # DO at each rise of CL
    rises: list[int] = field(default_factory=list)

    @property
    def data(self) -> bytes:
        return pack(self.bits)

    def hex(self) -> str:
        return (bytes([] if self.address is None else [self.address]) + self.data).hex(" ")


class Bus:
    """Give edge() every change of the four lines, in order.

    The clock may serve other devices while CE is low, so of that time only the
    eight clocks of an address are held to the limits. slack_ns is what a sampled
    capture may be out by.
    """

    def __init__(self, ce: int = 0, cl: int = 0, di: int = 0, do: int = 1, slack_ns: int = 0):
        self.levels = [ce, cl, di, do]
        self.faults: list[Fault] = []
        self._limit = LIMIT_NS - slack_ns
        self._cl_rose = self._cl_fell = self._di_moved = self._ce_rose = LONG_AGO
        self._clocks: list[tuple[int, int, list[Fault]]] = []   # rise, bit, faults
        self._transfer: Optional[Transfer] = None

    def edge(self, time: int, pin: int, level: int) -> Optional[Transfer]:
        """Returns a transfer as CE falls."""
        levels = self.levels
        if levels[pin] == level:
            return None
        levels[pin] = level
        if pin == CL:
            if level:
                self._cl_rise(time)
            else:
                self._check(time, self._cl_rose, "CL high")
                self._cl_fell = time
            if self._transfer:
                self._check(time, self._ce_rose, "CE setup")
        elif pin == DI:
            self._check(time, self._cl_rose, "DI hold")
            self._di_moved = time
        elif pin == CE:
            return self._ce_rise(time) if level else self._ce_fall(time)
        return None

    def _check(self, time: int, since: int, name: str) -> None:
        if time - since < self._limit:
            fault = Fault(time, f"{name} of {time - since} ns")
            if self._transfer or self.levels[CE]:
                self.faults.append(fault)
            elif self._clocks:
                self._clocks[-1][2].append(fault)

    def _cl_rise(self, time: int) -> None:
        transfer = self._transfer
        if transfer:
            transfer.bits += "01"[self.levels[DI]]
            transfer.answer += "01"[self.levels[DO]]
            transfer.rises.append(time)
        else:
            self._clocks.append((time, self.levels[DI], []))
            del self._clocks[:-ADDRESS_BITS]
        self._check(time, self._cl_fell, "CL low")
        self._check(time, self._di_moved, "DI setup")
        self._cl_rose = time

    def _ce_rise(self, time: int) -> Optional[Transfer]:
        clocks, self._clocks = self._clocks, []
        whole = len(clocks) == ADDRESS_BITS
        address = sum(bit << n for n, (_, bit, _) in enumerate(clocks)) if whole else None
        start = clocks[0][0] - (clocks[1][0] - clocks[0][0]) // 2 if whole else time
        self._transfer = Transfer(address, start, time, bool(self.levels[CL]),
                                  not self.levels[DO])
        self.faults += [fault for _, _, faults in clocks if whole for fault in faults]
        self._check(time, max(self._cl_rose, self._cl_fell), "CE wait")
        self._ce_rose = time
        return None

    def _ce_fall(self, time: int) -> Optional[Transfer]:
        transfer = self._transfer
        if transfer:
            self._check(time, self._cl_rose, "CE hold")
            transfer.end = time
        self._transfer = None
        return transfer
