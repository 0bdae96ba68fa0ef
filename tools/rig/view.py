# SPDX-License-Identifier: GPL-2.0-only
"""Runs in the guest of make shell, and keeps the glass at the top of the terminal."""

import os
import pickle
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from model.tables import SCANNERS

from .board import SIM
from .glass import Faceplate
from .pins import Pins, sim_edges
from .wiring import Wiring

RECORD = Path(SIM, "pins")
PICTURE = Path("/run/glass")    # is written anew when the shell has removed it
EVERY_S = 0.05
LEAST_ROWS = 6                  # for the shell
LEAVE = "\0337\033[r\0338\033[?6l\033[999H\n"


@dataclass
class Shown:
    chip: str
    wiring: Wiring
    faceplate: Faceplate

    @property
    def has_keys(self) -> bool:
        return self.chip in SCANNERS and self.wiring.do is not None


def paint(lines: list[str], first: bool) -> None:
    """The shell scrolls below these lines, and counts its own from there."""
    region = f"\033[{len(lines) + 1}r"
    text = "".join(f"\033[{n}H{line}\033[K" for n, line in enumerate(lines, 1))
    sys.stdout.write(f"\033[2J{region}\033[?6h" * first + f"\0337\033[?6l{region}{text}\0338")
    sys.stdout.flush()


def main() -> None:
    shown = pickle.loads(Path(os.environ["WORK"], "shown").read_bytes())
    columns, rows = map(int, os.environ["SIZE"].split("x"))
    pins = Pins()
    chips = [pins.tap(one.chip, one.wiring, exact_time=False).chip for one in shown]
    painted, painted_at, height = "", 0.0, 0

    def draw(ghost: str) -> str:
        return "\n".join(one.faceplate.draw(chip, columns - 4, ghost)
                         for one, chip in zip(shown, chips))

    while True:
        asked = not PICTURE.exists()
        record = RECORD.read_bytes()
        pins.feed(sim_edges(record))
        pins.forget()
        for tap in pins.taps:
            tap.take_faults()

        # Another program may have drawn over it.
        if rows and (record or time.monotonic() > painted_at + 2):
            picture = draw("·")
            if picture != painted or not record:
                lines = picture.splitlines()[:max(1, rows - LEAST_ROWS)]
                height = max(height, len(lines))
                paint(lines + [""] * (height - len(lines)), not painted)
                if not painted:
                    os.system(f"stty -F /dev/tty0 rows {rows - height} columns {columns}")
                painted, painted_at = picture, time.monotonic()
        if asked:
            PICTURE.with_suffix(".new").write_text(draw(" ") + "\n")
            PICTURE.with_suffix(".new").rename(PICTURE)
        time.sleep(EVERY_S)


if __name__ == "__main__":
    main()
