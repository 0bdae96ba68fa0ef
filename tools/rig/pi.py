# SPDX-License-Identifier: GPL-2.0-only
"""A Raspberry Pi 3 under QEMU, with Debian's stock kernel and that kernel's device tree."""

import functools
import re
import socket
from pathlib import Path
from typing import Iterator, Sequence

from . import build
from .archive import Suite, for_host
from .board import TracedBoard, overlay
from .guest import Guest, initramfs, merged
from .host import CACHE, cached, need, run
from .stock import PI, WITH_LINUX_6_12

GPSET0, GPCLR0, SPI0_FIFO = 0x3f20001c, 0x3f200028, 0x3f204004
MOSI, SCLK = 10, 11

# The agent talks on the UART that would serve Bluetooth.
FREE_UART = '&uart0 { bluetooth { status = "disabled"; }; };'

# A Pi's firmware passes a seed. Until the kernel has one, each system call costs 12,000
# instructions more, to choose the offset of its stack.
SEED = f"&{{/chosen}} {{ rng-seed = [{bytes(range(64)).hex(' ')}]; }};"

# What the tree of Raspberry Pi OS has in addition, so that its overlays apply.
PI_OS = """
&{/soc/gpio@7e200000} { spi0_pins: spi0-pins { brcm,pins = <9 10 11>; brcm,function = <4>; }; };
spi0: &{/soc/spi@7e204000} {
    status = "okay"; pinctrl-names = "default"; pinctrl-0 = <&spi0_pins>;
    cs-gpios = <&{/soc/gpio@7e200000} 8 1>, <&{/soc/gpio@7e200000} 7 1>;
    spidev0: spidev@0 { compatible = "rohm,dh2228fv"; reg = <0>; spi-max-frequency = <3125000>; };
};"""


@functools.cache
def _qemu() -> list[str]:
    """Debian 12's QEMU has no SPI on the Pi, so a newer one is unpacked to use its libraries."""
    need("qemu-system-arm")
    suite = Suite(for_host(WITH_LINUX_6_12))
    root = CACHE / f"qemu-{suite.name}"
    with cached(root, suite.name) as stale:
        if stale:
            suite.unpack(root, "qemu-system-arm", "qemu-system-common")
    return ["env", f"QEMU_MODULE_DIR={root}/usr/lib/x86_64-linux-gnu/qemu",
            f"{root}/usr/bin/qemu-system-aarch64"]


def _tree(pi_os: bool) -> bytes:
    [path] = PI.root.rglob("bcm2837-rpi-3-b.dtb")
    return build.dtc(run(["dtc", "-qI", "dtb", path]) + PI_OS, "-@") if pi_os else path.read_bytes()


def prepare() -> None:
    _qemu()
    build.driver(PI)


class PiGuest(Guest):
    """An instruction is a nanosecond of its time."""

    def __init__(self, overlays: Sequence[bytes], pi_os: bool = False, traced: bool = True,
                 timer_hz: int = 19200000):
        self._base = _tree(pi_os)
        self._timer_hz = timer_hz
        super().__init__(PI, [overlay(FREE_UART + SEED), *overlays], traced=traced)

    def _command(self, fd: int, overlays: Sequence[bytes], options: list[str]) -> list[str]:
        [spi] = PI.root.rglob("spi-bcm2835.ko.xz")
        files = {"init": build.program(PI, "agent"), "update": build.program(PI, "update"),
                 "spi-bcm2835.ko": spi, **build.products(PI)}
        trace = ["-trace", "memory_region_ops_write", "-D", str(self.trace)]
        return [*_qemu(), "-M", "raspi3b", "-display", "none",
                "-monitor", f"unix:{self.work}/monitor,server=on,wait=off",
                "-icount", "shift=0,sleep=off", "-global",
                f"cortex-a53-arm-cpu.cntfrq={self._timer_hz}",
                "-kernel", str(PI.root / f"boot/vmlinuz-{PI.release}"),
                "-dtb", str(merged(self.work, self._base, overlays)),
                "-initrd", str(initramfs(self.work, files)),
                "-chardev", f"socket,id=agent,fd={fd}", "-serial", "chardev:agent",
                "-serial", "stdio", *(trace if self.traced else []),
                "-append",
                f"CHANNEL=/dev/ttyAMA0 maxcpus=1 quiet cryptomgr.notests {' '.join(options)}"]

    def monitor(self, *commands: str) -> None:
        """Give QEMU orders, and wait until it has carried them out."""
        with socket.socket(socket.AF_UNIX) as channel:
            channel.connect(str(self.work / "monitor"))
            channel.sendall("".join(f"{command}\n" for command in commands).encode())
            said = b""
            while said.count(b"(qemu)") <= len(commands) and (part := channel.recv(4096)):
                said += part


class PiBoard(TracedBoard):
    REGISTERS = r"3f20[04]0\w\w"

    def _connect(self) -> None:
        super()._connect()
        self.agent.insmod("/spi-bcm2835.ko")

    def _levels(self, register: int, value: int) -> Iterator[tuple[int, int]]:
        if register == SPI0_FIFO:
            for bit in f"{value & 0xff:08b}":
                yield from ((MOSI, int(bit)), (SCLK, 1), (SCLK, 0))
        elif register in (GPSET0, GPCLR0):
            yield from ((line, int(register == GPSET0)) for line in range(32) if value >> line & 1)


def pin_function(trace: Path, line: int) -> int:
    """What GPFSEL last made of a pin: 0 is an input, 1 an output and 4 is SPI0's."""
    value = re.findall(rf"addr 0x3f20000{line // 10 * 4:x} value 0x(\w+)", trace.read_text())[-1]
    return int(value, 16) >> line % 10 * 3 & 7
