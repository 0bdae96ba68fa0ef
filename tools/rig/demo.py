# SPDX-License-Identifier: GPL-2.0-only
"""make demo: shell commands on the simulated board, and the glass as the pins leave it."""

import contextlib
import html
import os
import struct
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from . import build, tree
from .board import MODULE, Board, overlay
from .glass import Faceplate, draw_matrix
from .guest import Guest
from .host import RigError, need
from .kernels import LEAN
from .wiring import ON_GPIO, Wiring

TOYOTA = (build.OVERLAYS / "toyota-86120-08010.dts").read_text()
MATRIX = Wiring.at(32)
RADIO_FILES = "/sys/class/misc/lc758xx"
MATRIX_FILES = "/sys/class/misc/lc758xx1"
FM_KEY = 19


def overlays() -> list[bytes]:
    """fdtoverlay puts a new node first, so the faceplate probes first and is /dev/lc758xx."""
    return [overlay(MATRIX.node("lc75878")), build.dtc(TOYOTA)]


@dataclass(frozen=True)
class Step:
    command: str
    looks: int = 1
    every_ms: int = 0


MATRIX_STEPS = [
    Step(r"printf '\377\201\201\377\0\252\125\252\125' > /dev/lc758xx1"),
    Step("lc758xxctl --device /dev/lc758xx1 text Hello, CCB"),
    Step(f"cd {MATRIX_FILES}; echo 4 > contrast; echo 0x5 > ports; echo 1/10 > duty"),
    Step(f"echo 1 > {MATRIX_FILES}/blank"),
]
RADIO_STEPS = [
    Step(f"echo 87.9 > {RADIO_FILES}/message; lc758xxctl on FM"),
    Step("echo timer > /sys/class/leds/lc758xx:ST/trigger", 2, 510),
    Step(f"echo 'HELLO 1234 ' > {RADIO_FILES}/message", 3, 510),
]


class Demo:
    def __init__(self, board: Board):
        self.board = board
        board.plug_keys(ON_GPIO)
        board.install("lc758xxctl")
        self.faceplate = Faceplate.of(*tree.read(build.dtc(TOYOTA)).displays())
        self.radio = board.watch("lc75853")
        self.matrix = board.watch("lc75878", MATRIX, "lc758xx1")

    def run(self, step: Step) -> Iterator[None]:
        """Yields whenever the glass is worth a look."""
        self.board.agent.run("sh", "-ec", step.command)
        self.board.agent.sleep(50)
        for look in range(step.looks):
            self.board.agent.sleep(step.every_ms * bool(look))
            yield

    def press(self, kd: int) -> str:
        agent = self.board.agent
        fd = agent.open("/dev/input/event0", os.O_RDONLY | os.O_NONBLOCK)
        self.board.press(kd)
        agent.sleep(100)
        self.board.press()
        agent.sleep(150)
        names = {1: "key {1} is {2}", 4: "scan code {2}"}
        return ", ".join(names[event[0]].format(*event) for event in
                         struct.iter_unpack("<16xHHi", agent.read(fd, 4096)) if event[0])

    def check(self) -> int:
        """Returns how many frames were decoded."""
        self.board.sync()
        if faults := [fault for tap in self.board.pins.taps for fault in tap.take_faults()]:
            raise RigError(f"the chip model found a fault: {faults[0]}")
        return sum(len(tap.transfers) for tap in self.board.pins.taps)


@contextlib.contextmanager
def booted() -> Iterator[Demo]:
    need("kmod")
    guest = Guest(LEAN, overlays())
    try:
        yield Demo(Board(guest))
    finally:
        guest.close()


def show(text: str) -> None:
    print(text, flush=True)
    time.sleep(0.5 * sys.stdout.isatty())


def main() -> int:
    with booted() as demo:
        print("The real module, in User-Mode Linux. Each glass below is decoded from the\n"
              "simulated CE, CL and DI pins alone.\n\n# insmod lc758xx.ko")
        demo.board.agent.run("insmod", MODULE)

        print("\nAn LC75878 with a matrix of dots:")
        for step in MATRIX_STEPS:
            print(f"\n# {step.command}")
            for _ in demo.run(step):
                show(draw_matrix(demo.matrix.chip))

        print("\nThe faceplate of a Toyota radio, with an LC75853:")
        for step in RADIO_STEPS:
            print(f"\n# {step.command}")
            for _ in demo.run(step):
                show(demo.faceplate.draw(demo.radio.chip))

        print(f"\nIts FM key is pressed and let go. /dev/input/event0 says:\n{demo.press(FM_KEY)}")
        print(f"\n{demo.check()} frames, with no timing fault. "
              "For a shell on this board: make shell")
    return 0


def picture(path: Path) -> int:
    with booted() as demo:
        demo.board.insmod()
        panels = []
        for step in RADIO_STEPS:
            looks = [demo.radio.chip.lit for _ in demo.run(step)]
            caption = html.escape(step.command.replace(f"{RADIO_FILES}/", "").replace(
                "/sys/class/leds/", ""))
            panels.append(demo.faceplate.svg(looks[0], caption))
        panels.append(demo.faceplate.svg(looks[-1], "a second later"))
        demo.check()
    path.write_text("\n".join([
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 260" width="800" height="260"'
        ' font-family="monospace" font-size="13">',
        "<!-- SPDX-License-Identifier: GPL-2.0-only -->",
        *(f'<g transform="translate({n % 2 * 400} {n // 2 * 130})">{panel}</g>'
          for n, panel in enumerate(panels)), "</svg>", ""]))
    return 0
