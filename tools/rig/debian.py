# SPDX-License-Identifier: GPL-2.0-only
"""A whole Debian 13 under QEMU, with systemd, udev and the stock kernel.

Its user has a clone of the last commit. The pins are those of guest/card.c.
"""

import os
import re
import shutil
import time
from pathlib import Path
from typing import Callable, Sequence

from model.chip import Chip

from . import build
from .archive import KEYRING, mirror
from .board import SIM, Board, Display, key_knobs
from .guest import Guest
from .host import CACHE, RIG, ROOT, RigError, cached, digest, installed, need, run, say
from .stock import PC
from .wiring import Wiring

FOLDER = CACHE / "debian"
ON_CARD = Wiring(32 + 5, 32 + 6, 32 + 13, 32 + 19, None)     # the README's lines
PLUG = "insmod /home/rig/$(uname -r)/card.ko"
PATIENCE_S = 180

# The board is there before udev looks for devices. The agent outlasts all ordinary services, and
# holds the shutdown up until the rig lets it go.
UNITS = {"rig-board": """
    [Unit]
    DefaultDependencies=no
    After=sys-kernel-debug.mount
    Before=systemd-udevd.service systemd-udev-trigger.service
    [Service]
    Type=oneshot
    RemainAfterExit=yes
    ExecStart=sh -e /home/rig/start
    [Install]
    WantedBy=sysinit.target
""", "rig-agent": """
    [Unit]
    DefaultDependencies=no
    After=rig-board.service systemd-udev-trigger.service
    Before=sysinit.target shutdown.target
    Conflicts=shutdown.target
    [Service]
    ExecStart=/home/rig/agent --serve /dev/virtio-ports/agent
    Restart=on-failure
    IgnoreSIGPIPE=no
    KillMode=process
    KillSignal=SIGCONT
    TimeoutStopSec=infinity
    [Install]
    WantedBy=sysinit.target
"""}


def _root() -> Path:
    script, base = RIG / "guest/make-debian", FOLDER / "base"
    with cached(base, digest(script)) as stale:
        if stale:
            say(f"Installing Debian 13 in {base}; this takes minutes, once")
            need("debian-archive-keyring")
            shutil.rmtree(base / "root", ignore_errors=True)
            run([script, base / "root", *(f"deb [signed-by={KEYRING}] {mirror()} {suite} main"
                                          for suite in ("trixie", "trixie-backports"))])
    return base / "root"


def _put_board(folder: Path) -> None:
    build.mirror(RIG / "sim", folder / "sim")
    shutil.copy(RIG / "guest/card.c", folder / "sim")
    with open(folder / "sim/Makefile", "a") as makefile:
        makefile.write("obj-m += card.o\n")
    shutil.copy(build.program(PC, "agent"), folder)
    knobs = "".join(f"echo {value} >{SIM}/{name}\n" for name, value in key_knobs(ON_CARD).items())
    (folder / "start").write_text(f"insmod /home/rig/$(uname -r)/sim.ko\n{knobs}{PLUG}\n")
    for name, text in UNITS.items():
        (folder / f"{name}.service").write_text(text)


def make_disk(disk: Path) -> None:
    """That of a system on which nothing of ours is installed yet."""
    if os.geteuid():
        raise RigError("only root can install a whole Debian")
    root, home, ccache = _root(), FOLDER / "home", FOLDER / "ccache"
    say("Building the last commit for that Debian")
    shutil.rmtree(home, ignore_errors=True)
    ccache.mkdir(exist_ok=True)
    run(["git", "clone", "-q", f"file://{ROOT}", home / "owner/lc758xx"])
    _put_board(home / "rig")
    run([RIG / "guest/make-disk", root, home, ccache, disk])


class DebianGuest(Guest):
    """Boots the disk's newest kernel, as a boot loader would."""

    def __init__(self, disk: Path, *options: str):
        self._disk = disk
        super().__init__(PC, options=["printk.devkmsg=ratelimit", *options])

    def _command(self, fd: int, overlays: Sequence[bytes], options: list[str]) -> list[str]:
        releases = re.findall(r"vmlinuz-(\S+)", run(["debugfs", "-R", "ls /boot", self._disk]))
        newest = max(releases, key=lambda name: [int(n) for n in re.findall(r"\d+", name)])
        for name in ("vmlinuz", "initrd.img"):
            run(["debugfs", "-R", f"dump /boot/{name}-{newest} {self.work / name}", self._disk])
        return [installed("qemu-system-x86_64"), "-m", "1G", "-nic", "none", "-vga", "none",
                "-display", "none", "-monitor", "none", "-no-reboot", "-serial", "stdio",
                "-drive", f"file={self._disk},format=raw,if=virtio,cache=unsafe",
                "-chardev", f"socket,id=agent,fd={fd}", "-device", "virtio-serial",
                "-device", "virtserialport,chardev=agent,name=agent",
                "-kernel", str(self.work / "vmlinuz"), "-initrd", str(self.work / "initrd.img"),
                "-append", "root=/dev/vda rw console=ttyS0 quiet panic=-1 cryptomgr.notests "
                "mitigations=off " + " ".join(options)]


class DebianBoard(Board):
    """lcd is a Toyota faceplate, whose chip has seen every edge since the boot."""

    def _open_log(self) -> None:
        """With printk.devkmsg=off, /dev/kmsg cannot be read either."""

    def _connect(self) -> None:
        self._record = self.agent.open(f"{SIM}/pins", os.O_RDONLY)
        self.lcd = Display(self, self.pins.tap(Chip("lc75853"), ON_CARD, False), "lc758xx")

    def until(self, happened: Callable[[], object], what: str = "") -> None:
        """The guest's time is the host's."""
        end = time.monotonic() + PATIENCE_S
        while not happened():
            if time.monotonic() > end:
                raise RigError(f"after {PATIENCE_S} s, still waiting {what}")
            time.sleep(0.2)

    def as_owner(self, commands: str) -> str:
        """Runs them in the clone, with the groups of a new login. The first to fail is an error."""
        return self.agent.run(
            "setpriv", "--reuid=owner", "--regid=owner", "--init-groups", "--reset-env",
            "env", "-C", "/home/owner/lc758xx", "bash", "-eo", "pipefail", "-c", commands)

    def unplug(self) -> None:
        self.agent.rmmod("card")

    def plug(self) -> None:
        """The chip has been without power, and has lost its picture."""
        self.lcd = self.watch("lc75853", ON_CARD)
        self.agent.run("sh", "-c", PLUG)
