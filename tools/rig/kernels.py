# SPDX-License-Identifier: GPL-2.0-only
"""The guest kernels, built from Debian's source packages and cached."""

import functools
import os
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .archive import Suite
from .host import CACHE, JOBS, RIG, RigError, cached, digest, installed, need, run, say

BUILD_PACKAGES = ("gcc", "libc6-dev", "make", "flex", "bison", "bc", "perl", "xz-utils")
CROSS = {"um": "", "x86": "", "arm": "arm-linux-gnueabihf-", "arm64": "aarch64-linux-gnu-"}

# Each series' suite and source package. They are the same on every host.
SOURCES = {"6.1": ("bookworm", r"linux-source-6\.1"), "6.12": ("trixie", r"linux-source-6\.12"),
           "newest": ("trixie-backports", r"linux-source-[\d.]+")}


@functools.cache
def source(series: str) -> Path:
    """The unpacked source of Debian's kernel of that series."""
    need(*BUILD_PACKAGES)
    name, pattern = SOURCES[series]
    tree = CACHE / f"source-{series}"
    with cached(tree, name) as stale:
        if stale:
            suite = Suite(name)
            package = suite.newest(pattern)
            with tempfile.TemporaryDirectory(dir=CACHE) as files:
                suite.unpack(Path(files), package)
                run(["tar", "-xf", f"{files}/usr/src/{package}.tar.xz", "--strip-components=1",
                     "--no-same-owner", "-C", tree])
    return tree


@dataclass(frozen=True)
class Kernel:
    name: str
    series: str
    arch: str
    configs: tuple[str, ...]
    targets: tuple[str, ...] = ("vmlinux", "modules")
    gone: tuple[str, ...] = ()      # lines of its configs that its series has no option for

    @property
    def cross(self) -> str:
        return CROSS[self.arch]

    @property
    def compiler(self) -> str:
        """Installed, if it was not."""
        return installed(f"{self.cross}gcc")

    @property
    def flags(self) -> list[str]:
        """For Kbuild, which runs the compiler."""
        return [f"ARCH={self.arch}", f"CROSS_COMPILE={self.compiler.removesuffix('gcc')}"]

    @property
    def options(self) -> list[str]:
        """The lines of its configuration files."""
        text = "".join((RIG / f"configs/{name}.config").read_text() for name in self.configs)
        return [line for line in text.splitlines() if line.startswith("CONFIG_")]

    @property
    def key(self) -> str:
        return digest(source(self.series) / "Makefile", *self.options)

    def configure(self, tree: Path, out: Path) -> None:
        """Turn on the listed options, and no others that can be left off."""
        (out / "wanted.config").write_text("\n".join(self.options) + "\n")
        run(["make", "-C", tree, f"O={out}", *self.flags, JOBS,
             f"KCONFIG_ALLCONFIG={out}/wanted.config", "allnoconfig"])
        got = (out / ".config").read_text().splitlines()
        lost = [line for line in self.options if line not in got and not line.endswith("=n")
                and line not in self.gone]
        if lost:
            raise RigError(f"the {self.name} kernel refuses these options: {' '.join(lost)}")

    @functools.cache
    def build(self) -> Path:
        """Its build directory, made on the first call."""
        tree = source(self.series)
        out = CACHE / self.name
        with cached(out, self.key) as stale:
            if stale:
                say(f"Building the {self.name} kernel in {out}; this takes minutes, once")
                self.configure(tree, out)
                run(["make", "-C", out, *self.flags, JOBS, *self.targets])
        return out


# The demo's kernel, and the proof that the optional subsystems are optional.
LEAN = Kernel("lean", "6.12", "um", ("base", "uml"))
UML = Kernel("uml-6.12", "6.12", "um", ("base", "uml", "subsystems", "debug", "kasan"))
UML_OLD = Kernel("uml-6.1", "6.1", "um", ("base", "uml", "subsystems", "debug", "recipes"))
UML_NEW = Kernel("uml-newest", "newest", "um", ("base", "uml", "subsystems", "debug"),
                 gone=("CONFIG_PROC_SYSCTL=y",))
ARM = Kernel("arm", "6.12", "arm", ("base", "arm", "subsystems"), ("zImage", "modules"))
UMLS = (UML, UML_OLD, UML_NEW)
NAMES = (*(kernel.name for kernel in (*UMLS, LEAN, ARM)), "pi", "orange-pi", "pc")


def wanted(*kernels: Kernel) -> list[Kernel]:
    """Those of them that LC758XX_KERNELS names, if it is set."""
    names = os.environ.get("LC758XX_KERNELS", "").split()
    if not set(names) <= set(NAMES):
        raise RigError(f"LC758XX_KERNELS takes these names, with spaces between: {' '.join(NAMES)}")
    return [kernel for kernel in kernels if kernel.name in names or not names]
