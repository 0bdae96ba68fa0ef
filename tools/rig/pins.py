# SPDX-License-Identifier: GPL-2.0-only
"""From the board's record of edges to the chips that hang on its lines."""

import array
import re
from typing import Callable, Iterable, Iterator, Optional

from model.bus import CE, CL, DI, DO, LIMIT_NS, Bus, Fault, Transfer
from model.chip import Chip

from .wiring import PL061, Wiring

Edge = tuple[int, int, int]     # nanoseconds, line, level
INH = -1


def sim_edges(record: bytes) -> Iterator[Edge]:
    """See sim/pins.c."""
    return ((word >> 16, word >> 8 & 0xff, word & 1) for word in array.array("Q", record))


def pl061_edges(trace: str) -> Iterator[Edge]:
    """QEMU's trace. Its stamps are the host's microseconds."""
    pattern = r"@(\d+)\.(\d+):pl061_set_output .* output (\d) to (\d)"
    for s, us, line, level in re.findall(pattern, trace):
        yield (int(s) * 1_000_000 + int(us)) * 1000, PL061 + int(line), int(level)


class Tap:
    """A chip on some of the board's lines."""

    def __init__(self, chip: Chip, wiring: Wiring, levels: list[int], exact_time: bool):
        self.chip = chip
        self.transfers: list[Transfer] = []
        self.on_latch: Optional[Callable[[Transfer], None]] = None
        self.pins = {wiring.ce: CE, wiring.cl: CL, wiring.di: DI}
        if wiring.do is not None:
            self.pins[wiring.do] = DO
        inh = wiring.inhibit_line(chip.name)
        if inh is not None:
            self.pins[inh] = INH
            self.chip.inhibited = not levels[inh]
        self.bus = Bus(slack_ns=0 if exact_time else LIMIT_NS)
        for line, pin in self.pins.items():
            if pin != INH:
                self.bus.levels[pin] = levels[line]

    def edge(self, time: int, pin: int, level: int) -> None:
        if pin == INH:
            self.chip.inhibit(time, not level)
        elif transfer := self.bus.edge(time, pin, level):
            self.transfers.append(transfer)
            if self.chip.receive(transfer) and self.on_latch:
                self.on_latch(transfer)

    def take_faults(self) -> list[Fault]:
        faults = self.bus.faults + self.chip.faults
        self.bus.faults, self.chip.faults = [], []
        return faults


class Pins:
    def __init__(self) -> None:
        self.levels = [0] * 256
        self.taps: list[Tap] = []
        self.edges: list[Edge] = []

    def tap(self, chip: Chip, wiring: Wiring, exact_time: bool = True) -> Tap:
        self.taps.append(Tap(chip, wiring, self.levels, exact_time))
        return self.taps[-1]

    def feed(self, edges: Iterable[Edge]) -> None:
        routes = [[(tap.edge, tap.pins[line]) for tap in self.taps if line in tap.pins]
                  for line in range(len(self.levels))]
        for edge in edges:
            time, line, level = edge
            self.edges.append(edge)
            self.levels[line] = level
            for tell, pin in routes[line]:
                tell(time, pin, level)

    def forget(self) -> None:
        """Drop the history, which a long run has no room for."""
        self.edges.clear()
        for tap in self.taps:
            tap.transfers.clear()

    def take_edges(self) -> list[Edge]:
        edges, self.edges = self.edges, []
        return edges
