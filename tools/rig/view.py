# SPDX-License-Identifier: GPL-2.0-only
"""Runs in the guest of make shell, and keeps the glass at the top of the terminal."""

import os
import pickle
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from model.chip import Chip
from model.tables import SCANNERS

from .board import SIM
from .glass import Faceplate
from .pins import Pins, Tap, sim_edges
from .wiring import Wiring

RECORD = Path(SIM, "pins")
PICTURE = Path("/run/glass")    # is written anew when the shell has removed it
EVERY_S = 0.05
LEAST_ROWS = 6                  # for the shell
LEAVE = "\0337\033[r\0338\033[?6l\033[999H\n"


@dataclass
class Shown:
    chip: Chip
    wiring: Wiring
    faceplate: Faceplate
    title: str = ""     # of a chip from a layout file, which is named after its compatible
    fault: str = ""     # of the last update, which is then why the glass has not changed

    @property
    def has_keys(self) -> bool:
        return (self.chip.name in SCANNERS and self.chip.formats[0].address is not None and
                self.wiring.do is not None)

    def note_fault(self, tap: Tap) -> None:
        """A whole set of good frames makes up for the faults before it."""
        faults, last = tap.take_faults(), tap.transfers[-len(self.chip.memory.format.layouts):]
        if last:
            self.fault = next((fault.what for fault in faults if fault.time >= last[0].end), "")

    def draw(self, room: int, ghost: str) -> str:
        title = self.title or self.chip.name
        if self.fault:
            title += f" (fault: {self.fault})"
        return self.faceplate.draw(self.chip, room, ghost, title)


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
    for one in shown:
        one.chip.neighbours = {other.chip.formats[0].address or 0 for other in shown}
        pins.tap(one.chip, one.wiring, exact_time=False)
    painted, painted_at, height = "", 0.0, 0

    def draw(ghost: str) -> str:
        return "\n".join(one.draw(columns - 5, ghost) for one in shown)

    while True:
        asked = not PICTURE.exists()
        record = RECORD.read_bytes()
        pins.feed(sim_edges(record))
        for one, tap in zip(shown, pins.taps):
            one.chip.seconds = time.monotonic()
            one.note_fault(tap)
        pins.forget()

        # Another program may have drawn over it.
        is_stale = time.monotonic() > painted_at + 2
        if rows and (record or is_stale or any(one.chip.memory.blinking_pins for one in shown)):
            picture = draw("·")
            if picture != painted or is_stale:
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
