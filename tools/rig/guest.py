# SPDX-License-Identifier: GPL-2.0-only
"""Boots a kernel on the simulated board, under UML or QEMU."""

import contextlib
import lzma
import os
import re
import signal
import socket
import subprocess
import tempfile
from pathlib import Path
from typing import Mapping, Sequence

from . import build
from .agent import Agent
from .host import RIG, RigError, installed, run
from .kernels import Kernel

TIMEOUT_S = int(os.environ.get("LC758XX_TIMEOUT", 300))
QEMU = ["qemu-system-arm", "-M", "virt", "-smp", "2", "-m", "256", "-nic", "none",
        "-display", "none", "-monitor", "none", "-no-reboot"]


def merged(work: Path, base: bytes, overlays: Sequence[bytes]) -> Path:
    """A tree with the overlays merged in, as a boot loader would."""
    tree = work / "board.dtb"
    tree.write_bytes(base)
    for overlay in overlays:
        (work / "overlay.dtbo").write_bytes(overlay)
        run(["fdtoverlay", "-i", tree, "-o", tree, work / "overlay.dtbo"])
    return tree


def device_tree(kernel: Kernel, work: Path, overlays: Sequence[bytes]) -> Path:
    """That of the simulated board."""
    base = '/dts-v1/; / { model = "lc758xx rig"; #address-cells = <1>; #size-cells = <1>; };'
    if kernel.arch == "arm":
        run([*QEMU, "-M", f"dumpdtb={work}/virt.dtb"])
        base = run(["dtc", "-q", "-I", "dtb", "-O", "dts", work / "virt.dtb"])
        base = base.replace("pl061@", "pl061: pl061@", 1)
    return merged(work, build.dtc(base + (RIG / "board.dtsi").read_text(), "-@"), overlays)


def uml_command(kernel: Kernel, work: Path, tree: Path, sim_args: str) -> list[str]:
    """The guest sees the host's files, and cannot write to them."""
    for name, path in (("agent", build.program(kernel, "agent")), ("sim.ko", build.sim(kernel))):
        (work / name).write_bytes(path.read_bytes())
        (work / name).chmod(0o755)
    return [str(kernel.build() / "vmlinux"), "mem=512M", f"dtb={tree}", f"uml_dir={work}",
            "root=/dev/root", "rootfstype=hostfs", "rootflags=/", "ro",
            "con=null", "con0=fd:0,fd:1",
            f"init={work}/agent", f"SIM={work}/sim.ko", f'SIM_ARGS="{sim_args}"']


def _symbol(kernel: Kernel, name: str) -> str:
    found = re.search(rf"^(\w+) . {name}$", (kernel.build() / "System.map").read_text(), re.M)
    if not found:
        raise RigError(f"the {kernel.name} kernel has no {name}")
    return f"0x{found[1]}"


def initramfs(work: Path, files: Mapping[str, Path]) -> Path:
    root = work / "root"
    for name in ("dev", "etc", "proc", "sys", "run"):
        (root / name).mkdir(parents=True)
    for name, path in files.items():
        data = path.read_bytes()
        (root / name).write_bytes(lzma.decompress(data) if path.suffix == ".xz" else data)
        (root / name).chmod(0o755)
    subprocess.run([installed("cpio"), "--quiet", "-oH", "newc", "-R", "0:0", "-O", "../initramfs"],
                   cwd=root, input="\n".join(os.listdir(root)).encode(), check=True)
    return work / "initramfs"


class Guest:
    """A running kernel with the agent in it. Under UML, time stands still between calls."""

    def __init__(self, kernel: Kernel, overlays: Sequence[bytes] = (),
                 options: Sequence[str] = (), traced: bool = True):
        self.kernel = kernel
        self.traced = traced
        self._directory = tempfile.TemporaryDirectory(prefix="lc758xx-")
        self.work = Path(self._directory.name)
        self.trace = self.work / "trace"    # QEMU's
        self.trace.touch()
        ours, theirs = socket.socketpair()
        with theirs, open(self.work / "console", "wb") as console:
            options = ["printk.devkmsg=on", "log_buf_len=4M", "kunit.enable=0", *options]
            command = self._command(theirs.fileno(), overlays, options)
            self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=console,
                                             stderr=console, pass_fds=[theirs.fileno()],
                                             start_new_session=True)
        ours.settimeout(TIMEOUT_S)
        try:
            self._skip_boot_loader(ours)
            self.agent = Agent(ours)
        except RigError as error:
            console_text = self.console
            self.close()
            raise RigError(f"{error}. Its console ends with:\n{console_text[-3000:]}") from None

    def _skip_boot_loader(self, channel: socket.socket) -> None:
        """Most guests have none."""

    def _command(self, fd: int, overlays: Sequence[bytes], options: list[str]) -> list[str]:
        return (self._qemu if self.kernel.arch == "arm" else self._uml)(fd, overlays, options)

    def _uml(self, fd: int, overlays: Sequence[bytes], options: list[str]) -> list[str]:
        sim_args = f"host_fd={fd} clock_address={_symbol(self.kernel, 'time_travel_time')}"
        tree = device_tree(self.kernel, self.work, overlays)
        return [*uml_command(self.kernel, self.work, tree, sim_args), "time-travel=inf-cpu",
                "CHANNEL=/sys/kernel/debug/sim/host", *options]

    def _qemu(self, fd: int, overlays: Sequence[bytes], options: list[str]) -> list[str]:
        trace = ["-trace", "pl061_set_output", "-D", str(self.trace), "-msg", "timestamp=on"]
        files = {"init": build.program(self.kernel, "agent"), "sim.ko": build.sim(self.kernel)}
        return [*QEMU, "-kernel", str(self.kernel.build() / "arch/arm/boot/zImage"),
                "-dtb", str(device_tree(self.kernel, self.work, overlays)),
                "-initrd", str(initramfs(self.work, files)), "-serial", "stdio",
                "-chardev", f"socket,id=agent,fd={fd}", "-device", "virtio-serial-device",
                "-device", "virtserialport,chardev=agent", *(trace if self.traced else []),
                "-append", f"SIM=/sim.ko CHANNEL=/dev/vport0p1 quiet panic=-1 {' '.join(options)}"]

    @property
    def console(self) -> str:
        return (self.work / "console").read_text(errors="replace")

    def power_off(self) -> None:
        """Shut down in order, and wait for the end."""
        self.agent.send("halt")
        self.agent.alive = False
        self._process.wait(TIMEOUT_S)

    def close(self) -> None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.communicate()
        self._directory.cleanup()
