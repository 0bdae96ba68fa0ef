# SPDX-License-Identifier: GPL-2.0-only
"""The simulated board as tests use it: plug displays in, use them, look at the pins."""

import errno
import itertools
import os
import re
from dataclasses import dataclass
from typing import Callable, Iterable, Iterator, Union

from model.bus import Transfer
from model.chip import Chip
from model.formats import Format
from model.memory import Memory
from model.tables import KEY_CHIPS

from . import build
from .guest import Guest
from .host import RigError
from .pins import Edge, Pins, Tap, pl061_edges, sim_edges
from .wiring import ON_GPIO, Wiring

SIM = "/sys/kernel/debug/sim"
MODULE = "/run/lc758xx.ko"
KERN_WARNING = 4
CHUNK = 1 << 22
KEYS_ABSENT, KEYS_PRESENT, KEYS_STUCK_LOW = range(3)


def bitmap(d_numbers: Iterable[int], segments: int) -> bytes:
    """The contents of /dev/lc758xx that light those D bits."""
    return sum(1 << d - 1 for d in set(d_numbers)).to_bytes((segments + 7) // 8, "little")


def d_numbers(data: bytes) -> set[int]:
    return {n + 1 for n in range(8 * len(data)) if data[n // 8] >> n % 8 & 1}


def key_knobs(wiring: Wiring) -> dict[str, int]:
    """What plugs the key scanner in, in the order to set it."""
    return {**{f"keys/{pin}": getattr(wiring, pin) for pin in ("ce", "cl", "di", "do")},
            "keys/plug": KEYS_PRESENT}


def overlay(fragments: str) -> bytes:
    return build.dtc(f"/dts-v1/; /plugin/; {fragments}")


@dataclass(frozen=True)
class LogLine:
    level: int
    text: str


class Board:
    FILES = "/run"      # the folder of the modules and the programs

    def __init__(self, guest: Guest):
        self.guest = guest
        self.agent = guest.agent
        self.pins = Pins()
        self._traced = 0
        self._open_log()
        self._connect()

    def _open_log(self) -> None:
        self._kmsg = self.agent.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)

    def _connect(self) -> None:
        self._record = self.agent.open(f"{SIM}/pins", os.O_RDONLY)
        for path in (build.driver(self.guest.kernel), build.attacher(self.guest.kernel)):
            self.agent.create(f"{self.FILES}/{path.name}", path.read_bytes())

    def insmod(self, name: str = "lc758xx") -> None:
        self.agent.insmod(f"{self.FILES}/{name}.ko")

    def install(self, name: str) -> None:
        """Put lc758xxctl, or a program of guest/, on the guest's PATH."""
        kernel = self.guest.kernel
        if name not in self.agent.list(f"{self.FILES}/"):
            path = build.tool(kernel) if name == "lc758xxctl" else build.program(kernel, name)
            self.agent.create(f"{self.FILES}/{name}", path.read_bytes())

    def apply(self, fragments: Union[str, bytes]) -> None:
        """Add an overlay. Its devices have probed when this returns, or cannot."""
        self.agent.put(f"{SIM}/overlay",
                       overlay(fragments) if isinstance(fragments, str) else fragments)

    def until(self, happened: Callable[[], object], what: str = "") -> None:
        """Let the guest's time pass, up to the moment when something has happened."""
        for ms in [0.1] * 10 + [1] * 100 + [100] * 300:
            if happened():
                return
            self.agent.sleep(ms)
        raise RigError(f"after 30 s of the guest's time, still waiting {what}")

    def remove_overlays(self) -> None:
        self.agent.put(f"{SIM}/overlay", b"-")

    def knob(self, name: str, value: Union[str, int]) -> None:
        self.agent.put(f"{SIM}/{name}", value)

    def count(self, name: str) -> int:
        return int(self.agent.get(f"{SIM}/{name}"))

    def plug_keys(self, wiring: Wiring) -> None:
        for name, value in key_knobs(wiring).items():
            self.knob(name, value)
        self.until(lambda: self.level(wiring.do or 0), "for DO to rise")

    def press(self, *keys: int) -> None:
        """Hold these KD numbers down, and no others."""
        self.knob("keys/pressed", sum(1 << kd - 1 for kd in keys))

    def watch(self, chip: str, wiring: Wiring = ON_GPIO, name: str = "lc758xx") -> "Display":
        """Put a chip on the lines, for a display that is about to probe."""
        self.sync()
        tap = self.pins.tap(Chip(chip), wiring, self.guest.kernel.arch == "um")
        return Display(self, tap, name)

    def add(self, chip: str, body: str = "", wiring: Wiring = ON_GPIO,
            beside: str = "") -> "Display":
        """Plug a display in. The body goes into its node, and beside into the root node."""
        number = len(self.pins.taps) or ""
        display = self.watch(chip, wiring, f"lc758xx{number}")
        self.apply(wiring.node(chip, body, f"lcd{number}") +
                   (f"&{{/}} {{ {beside} }};" if beside else ""))
        return display

    def add_format(self, format: Format, wiring: Wiring) -> "Display":
        """A display in that format, with as many pins on the glass as can be."""
        body = f"onnn,duty = <{format.commons}>;"
        if format.full:
            body += "onnn,num-ports = <1>; #pwm-cells = <3>;"
        if format.chip in KEY_CHIPS:
            body += "onnn,key-scan-lines = <4>;"
        return self.add(format.chip, body, wiring)

    def sync(self) -> None:
        """Bring the chips up to date with the pins."""
        while True:
            record = self.agent.read(self._record, CHUNK)
            self.pins.feed(sim_edges(record))
            if len(record) < CHUNK:
                break
        if self.guest.kernel.arch == "arm":
            self.sync_pl061()

    def _new_trace(self) -> str:
        with open(self.guest.trace) as trace:
            trace.seek(self._traced)
            whole_lines = "".join(trace.read().rpartition("\n")[:2])
        self._traced += len(whole_lines)
        return whole_lines

    def sync_pl061(self) -> None:
        self.pins.feed(pl061_edges(self._new_trace()))

    def take_edges(self) -> list[Edge]:
        self.sync()
        return self.pins.take_edges()

    def level(self, line: int) -> int:
        self.sync()
        return self.pins.levels[line]

    def take_log(self) -> list[LogLine]:
        lines: list[LogLine] = []
        while True:
            try:
                record = self.agent.read(self._kmsg, 8192).decode(errors="replace")
            except OSError as error:
                if error.errno == errno.EAGAIN:
                    return lines
                raise
            head, _, text = record.splitlines()[0].partition(";")
            lines.append(LogLine(int(head.split(",")[0]) & 7, text))


class TracedBoard(Board):
    """One with a stock kernel, whose pins are read from QEMU's trace of the SoC's registers.

    That has the order of the edges, but not their times. The files are in the initramfs.
    """

    FILES = ""
    REGISTERS: str      # a pattern for the addresses that _levels() wants
    STEP_NS = 10_000    # between any two edges: longer than each limit of the chips

    def _connect(self) -> None:
        self._clock = itertools.count(0, self.STEP_NS)

    def _levels(self, register: int, value: int) -> Iterator[tuple[int, int]]:
        """The lines that a write to a register moves, and where to."""
        raise NotImplementedError

    def sync(self) -> None:
        writes = re.findall(rf"addr 0x({self.REGISTERS}) value 0x(\w+)", self._new_trace())
        self.pins.feed([(next(self._clock), line, level) for register, value in writes
                        for line, level in self._levels(int(register, 16), int(value, 16))])


class Display:
    """Both ends of one display: its files in the guest, and the chip on the pins."""

    def __init__(self, board: Board, tap: Tap, name: str):
        self.board = board
        self.agent = board.agent
        self.tap = tap
        self.name = name

    @property
    def dev(self) -> str:
        return f"/dev/{self.name}"

    @property
    def sysfs(self) -> str:
        return f"/sys/class/misc/{self.name}"

    @property
    def exists(self) -> bool:
        return self.name in self.agent.list("/sys/class/misc")

    def get(self, attribute: str) -> str:
        return self.agent.get(f"{self.sysfs}/{attribute}")

    def set(self, attribute: str, value: Union[bytes, str, int]) -> None:
        self.agent.put(f"{self.sysfs}/{attribute}", value)

    def icon(self, label: str) -> str:
        return f"/sys/class/leds/{self.name}:{label}"

    def set_icon(self, label: str, brightness: int) -> None:
        """The LED core does the write later, in a work item."""
        path = f"{self.icon(label)}/brightness"
        self.agent.put(path, brightness)
        self.board.until(lambda: self.agent.get(path) == str(brightness), f"for {label}")

    def read(self) -> bytes:
        return self.agent.get_bytes(self.dev)

    def write(self, data: bytes) -> int:
        return self.agent.put(self.dev, data)

    def light(self, d_numbers: Iterable[int]) -> None:
        self.write(bitmap(d_numbers, int(self.get("segments"))))

    @property
    def chip(self) -> Chip:
        self.board.sync()
        return self.tap.chip

    @property
    def memory(self) -> Memory:
        return self.chip.memory

    def take_transfers(self) -> list[Transfer]:
        self.board.sync()
        transfers, self.tap.transfers = self.tap.transfers, []
        return transfers
