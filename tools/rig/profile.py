# SPDX-License-Identifier: GPL-2.0-only
"""Whose instructions an update on the emulated Raspberry Pi takes.

QEMU logs the address of each instruction. One outside the module belongs to the function that the
module called last, and the module's relocations have that function's name.
"""

import re
from collections import Counter
from typing import Iterator

from . import build
from .host import run
from .pi import PiBoard, PiGuest
from .stock import PI

OURS, SPI, WAITS, LINES, OTHERS = SHARES = (
    "The driver's own code", "The SPI core and the controller's driver", "Waits around CE",
    "gpiolib and the GPIO driver, for CE", "The system call, copies and locks")


def _share_of(function: str) -> str:
    for pattern, share in (("spi_", SPI), ("__delay", WAITS), ("gpiod_", LINES)):
        if function.startswith(pattern):
            return share
    return OTHERS


def _updates(log: str, start: int) -> Iterator[Counter[str]]:
    """From one entry of the module's write() to the next."""
    module = build.driver(PI)
    listing = run(["readelf", "-rW", module]).split("'.rela.text'")[1].split("\n\n")[0]
    calls = {int(offset, 16): name for offset, name in
             re.findall(r"(?m)^(\w+) +\w+ R_AARCH64_(?:CALL|JUMP)26 +\w+ (\w+)", listing)}
    size = int(re.findall(r"(?m)^\.text +(\d+)", run([f"{PI.cross}size", "-A", module]))[0])
    entry = int(re.findall(r"(\w+) t lc758xx_write_iter", run(["nm", module]))[0], 16)

    counts: Counter[str] = Counter()
    outside = OTHERS
    # An instruction that reaches a device is logged, taken back, and logged again.
    for address in re.findall(r"(?m)^Trace .*?/(\w+)/.*\n(?!cpu_io_recompile|Stopped)", log):
        offset = int(address, 16) - start
        if offset == entry:
            yield counts
            counts = Counter()
        if 0 <= offset < size:
            counts[OURS] += 1
            outside = _share_of(calls.get(offset, ""))
        else:
            counts[outside] += 1


def shares(guest: PiGuest, board: PiBoard) -> Counter[str]:
    """Of the median update. OTHERS has the test program's work between two updates too."""
    start = int(board.agent.get("/sys/module/lc758xx/sections/.text"), 16)
    guest.monitor("one-insn-per-tb on", f"logfile {guest.trace}", "log exec,nochain")
    board.agent.run("update", "driver", "8")
    guest.monitor("log none")
    updates = sorted(list(_updates(guest.trace.read_text(), start))[1:], key=Counter.total)
    return updates[len(updates) // 2]
