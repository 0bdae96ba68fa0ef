# SPDX-License-Identifier: GPL-2.0-only
"""A PC under QEMU with Debian's stock kernel, which has ACPI and no CONFIG_OF."""

import os
from typing import Sequence

from . import build
from .board import SIM, Board
from .guest import Guest, initramfs
from .host import installed, run
from .stock import PC


class PcGuest(Guest):
    """The source of a table, if there is one, is added to the machine's own."""

    def __init__(self, table: str = ""):
        self._table = table
        super().__init__(PC)

    def _command(self, fd: int, overlays: Sequence[bytes], options: list[str]) -> list[str]:
        files = {"init": build.program(PC, "agent"), "sim.ko": build.sim(PC), **build.products(PC)}
        tables = []
        if self._table:
            (self.work / "table.asl").write_text(self._table)
            run(["iasl", self.work / "table.asl"])
            tables = ["-acpitable", f"file={self.work}/table.aml"]
        return [installed("qemu-system-x86_64"), "-m", "512", "-nic", "none", "-display", "none",
                "-monitor", "none", "-no-reboot", *tables,
                "-kernel", str(PC.root / f"boot/vmlinuz-{PC.release}"),
                "-initrd", str(initramfs(self.work, files)),
                "-chardev", f"socket,id=agent,fd={fd}", "-serial", "chardev:agent",
                "-serial", "stdio", "-append",
                "SIM=/sim.ko CHANNEL=/dev/ttyS0 console=ttyS1 quiet cryptomgr.notests "
                + " ".join(options)]


class PcBoard(Board):
    FILES = ""

    def _connect(self) -> None:
        self._record = self.agent.open(f"{SIM}/pins", os.O_RDONLY)
