# SPDX-License-Identifier: GPL-2.0-only
"""Debian's ready-built kernels and their headers, unpacked into the cache."""

import functools
import shutil
from dataclasses import dataclass
from pathlib import Path

from .archive import HOSTS, Suite, for_host, host_suite
from .host import CACHE, cached, digest, need
from .kernels import ARM, Kernel

# Debian's architecture, and the flavour of its kernel
FLAVOURS = {"x86": ("amd64", "amd64"), "arm64": ("arm64", "arm64"), "arm": ("armhf", "armmp")}


@dataclass(frozen=True)
class Stock(Kernel):
    """A kernel that Debian has built. Its series is a regular expression for the version.

    Its suite depends on the host, where its build tools must run.
    """

    suites: tuple[str, str] = HOSTS
    with_image: bool = False
    modpost_of: Kernel = ARM    # for 32-bit ARM, a build of the same series

    @property
    def key(self) -> str:
        return digest(self.build().name)

    @property
    def release(self) -> str:
        return self.build().name.removeprefix("linux-headers-")

    @property
    def root(self) -> Path:
        return self.build().parents[2]

    @functools.cache
    def build(self) -> Path:
        """The headers, to build modules against."""
        need("pahole")
        arch, flavour = FLAVOURS[self.arch]
        root = CACHE / f"{self.name}-{host_suite()}"
        with cached(root, self.series) as stale:
            if stale:
                self._unpack(root, Suite(for_host(self.suites), arch), flavour)
        [headers] = root.glob(f"usr/src/linux-headers-*-{flavour}")
        return headers

    def _unpack(self, root: Path, suite: Suite, flavour: str) -> None:
        release = rf"{self.series}\.\d+(-\d+|\+deb[\d.]+)"
        headers = suite.newest(f"linux-headers-{release}-{flavour}")
        image = headers.replace("headers", "image")
        suite.unpack(root, headers, suite.dependency(headers, r"linux-headers-\S+-common"),
                     *[image] * self.with_image)
        Suite(suite.name).unpack(root, suite.dependency(headers, r"linux-kbuild-[^\s>]+"))
        makefile = root / "usr/src" / headers / "Makefile"
        makefile.write_text(makefile.read_text().replace(" /usr/src/", f" {root}/usr/src/"))
        if self.arch == "arm":
            # The host's modpost takes the tables of a 32-bit module for 64-bit ones.
            shutil.copy(self.modpost_of.build() / "scripts/mod/modpost",
                        makefile.parent / "scripts/mod")


WITH_LINUX_6_12 = ("bookworm-backports", "trixie")
STABLE = Stock("stable", r"\d+\.\d+", "x86", ())
BACKPORTS = Stock("backports", r"\d+\.\d+", "x86", (),
                  suites=("bookworm-backports", "trixie-backports"))
PI = Stock("pi", r"6\.12", "arm64", (), suites=WITH_LINUX_6_12, with_image=True)
ORANGE_PI = Stock("orange-pi", r"6\.12", "arm", (), suites=WITH_LINUX_6_12, with_image=True)
ORANGE_PI_OLD = Stock("orange-pi-6.1", r"6\.1", "arm", (), suites=("bookworm", "bookworm"),
                      with_image=True,
                      modpost_of=Kernel("modpost-6.1", "6.1", "arm", ("base", "arm"),
                                        ("prepare0",)))
PC = Stock("pc", r"6\.12", "x86", (), suites=WITH_LINUX_6_12, with_image=True)


def board_trees() -> list[Path]:
    """All that Debian ships for arm64 and armhf."""
    return sorted(path for kernel in (PI, ORANGE_PI) for path in kernel.root.rglob("*.dtb"))
