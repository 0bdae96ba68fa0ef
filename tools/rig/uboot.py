# SPDX-License-Identifier: GPL-2.0-only
"""Debian's U-Boot on the emulated Orange Pi PC. It and its menu are unpacked, never installed."""

import functools
import socket
import struct
from pathlib import Path
from typing import Sequence

from .archive import Suite, host_suite
from .guest import Guest
from .host import CACHE, RigError, cached, need, run
from .orangepi import qemu
from .stock import Stock

# For each version, its suite and the nearest board that Debian builds it for
VERSIONS = {"2023.01": ("bookworm", "orangepi_plus"), "2025.01": ("trixie", "orangepi_pc_plus")}
MIB = 1 << 20
CARD_MIB = 128
LAST_WORDS = b"Starting kernel ...\r\n\r\n"


def _unpacked(suite: Suite, *packages: str) -> Path:
    root = CACHE / f"{packages[0]}-{suite.name}"
    with cached(root, " ".join(packages)) as stale:
        if stale:
            suite.unpack(root, *packages)
    return root


@functools.cache
def menu() -> Path:
    """The files of u-boot-menu, and of the package that lists the kernels for it."""
    return _unpacked(Suite(host_suite()), "u-boot-menu", "linux-base")


def write_card(path: Path, files: Path, version: str) -> None:
    """An SD card with U-Boot, and with one bootable partition that holds those files."""
    suite, board = VERSIONS[version]
    root = _unpacked(Suite(suite, "armhf"), "u-boot-sunxi")
    with open(path, "wb") as card:
        card.truncate(CARD_MIB * MIB)
        card.seek(446)
        card.write(struct.pack("<B3xB3xII48xH", 0x80, 0x83, MIB // 512, (CARD_MIB - 1) * MIB // 512,
                               0xaa55))
        card.seek(8192)
        card.write((root / f"usr/lib/u-boot/{board}/u-boot-sunxi-with-spl.bin").read_bytes())
    need("e2fsprogs")
    run(["/sbin/mkfs.ext4", "-qF", "-O", "^metadata_csum", "-E", f"offset={MIB},nodiscard",
         "-d", files, path, f"{CARD_MIB - 1}M"])


class UBootGuest(Guest):
    """It boots whatever the files' extlinux.conf says, which should be that kernel."""

    def __init__(self, kernel: Stock, files: Path, version: str):
        self._files, self._version = files, version
        self.said = b""
        super().__init__(kernel)

    def _command(self, fd: int, overlays: Sequence[bytes], options: list[str]) -> list[str]:
        write_card(self.work / "card", self._files, self._version)
        return [*qemu(fd, self.trace), "-drive", f"file={self.work}/card,if=sd,format=raw"]

    def _skip_boot_loader(self, channel: socket.socket) -> None:
        """It talks on the agent's line. After a failure it would try the rescue entry."""
        while not self.said.endswith(LAST_WORDS):
            try:
                byte = channel.recv(1)
            except TimeoutError:
                byte = b""
            self.said += byte
            if not byte or self.said.endswith((b"\n=> ", b"not find a valid device tree")):
                raise RigError(f"U-Boot has started no kernel:\n{self.said.decode()[-3000:]}")
