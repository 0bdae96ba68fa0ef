# SPDX-License-Identifier: GPL-2.0-only
"""An Orange Pi PC under QEMU, with Debian's stock kernel and that kernel's device tree.

QEMU has no model of its GPIO block, which reads as 0. So each line must be in a bank of its own,
and then a write to that bank's data register is the line's level.
"""

from pathlib import Path
from typing import Iterator, Sequence

from . import build
from .board import TracedBoard
from .guest import Guest, initramfs, merged
from .host import installed
from .stock import ORANGE_PI, Stock

PIO, BANK_BYTES, DATA = 0x1c20800, 0x24, 0x10
OPTIONS = "CHANNEL=/dev/ttyS0 console=tty0 maxcpus=1 cryptomgr.notests"


def base_tree(kernel: Stock = ORANGE_PI) -> Path:
    """That of Linux 6.12 has symbols, and that of 6.1 has none."""
    [path] = kernel.root.rglob("sun8i-h3-orangepi-pc.dtb")
    return path


def line(name: str) -> int:
    """The rig's number for a line such as PA6."""
    return 32 * (ord(name[1]) - ord("A")) + int(name[2:])


def qemu(fd: int, trace: Path) -> list[str]:
    return [installed("qemu-system-arm"), "-M", "orangepi-pc", "-nic", "none", "-display", "none",
            "-monitor", "none", "-chardev", f"socket,id=agent,fd={fd}", "-serial", "chardev:agent",
            "-trace", "memory_region_ops_write", "-D", str(trace)]


class OrangePiGuest(Guest):
    def __init__(self, overlays: Sequence[bytes]):
        super().__init__(ORANGE_PI, overlays)

    def _command(self, fd: int, overlays: Sequence[bytes], options: list[str]) -> list[str]:
        files = {"init": build.program(ORANGE_PI, "agent"), **build.products(ORANGE_PI)}
        return [*qemu(fd, self.trace), "-icount", "shift=0,sleep=off",
                "-kernel", str(ORANGE_PI.root / f"boot/vmlinuz-{ORANGE_PI.release}"),
                "-dtb", str(merged(self.work, base_tree().read_bytes(), overlays)),
                "-initrd", str(initramfs(self.work, files)),
                "-append", " ".join([OPTIONS, *options])]


class OrangePiBoard(TracedBoard):
    REGISTERS = r"1c20[89]\w\w"

    def _levels(self, register: int, value: int) -> Iterator[tuple[int, int]]:
        bank, offset = divmod(register - PIO, BANK_BYTES)
        for tap in self.pins.taps if offset == DATA else ():
            yield from ((n, value >> n % 32 & 1) for n in tap.pins if n // 32 == bank)
