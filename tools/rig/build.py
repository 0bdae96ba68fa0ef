# SPDX-License-Identifier: GPL-2.0-only
"""Builds what goes into a guest, outside the checkout."""

import functools
import os
import shutil
import subprocess
from pathlib import Path
from typing import Callable, Optional

from .host import (CACHE, DRIVER, JOBS, RIG, ROOT, RigError, cached, digest, installed, need, run,
                   say)
from .kernels import UML, Kernel

# All clones build in one place, so that a new one compiles only what it has changed. Each then
# copies the result into a folder of its own, so that none tests another's code.
WORKSHOP = CACHE / "workshop"
OWN = CACHE / "work" / digest(str(ROOT))

# The mutation runs point these at a changed copy of the driver.
SOURCE = Path(os.environ.get("LC758XX_SOURCE", DRIVER))
WORK = Path(os.environ["LC758XX_WORK"]) if "LC758XX_WORK" in os.environ else None
OVERLAYS = ROOT / "dt-bindings/overlays"
TOOL_LIBRARIES = ("libedit-dev", "libfdt-dev", "libstb-dev")
SWITCHES = ("TEXT", "LEDS", "KEYS", "PWM", "CLK", "SPI", "LAYOUT_FILES", "DEBUGFS")
STATIC_LIBC = {"um": "libc6-dev", "x86": "libc6-dev", "arm": "libc6-dev-armhf-cross",
               "arm64": "libc6-dev-arm64-cross"}


def sources(directory: Path) -> list[Path]:
    return sorted(path for path in directory.rglob("*")
                  if (path.suffix in (".c", ".h", ".mk") or path.name in ("Makefile", "Kconfig"))
                  and not path.name.endswith(".mod.c"))


def mirror(source: Path, target: Path) -> None:
    """Copy the sources that differ, so that make rebuilds no more than it must."""
    for copy in sources(target):
        if not (source / copy.relative_to(target)).exists():
            for suffix in (copy.suffix, ".o", ".gcno"):
                copy.with_suffix(suffix).unlink(missing_ok=True)
    for path in sources(source):
        copy = target / path.relative_to(source)
        if not copy.exists() or copy.read_bytes() != path.read_bytes():
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(path.read_bytes())


def built(name: str, key: str, make: Callable[[Path], None], apart: Optional[Path] = None) -> Path:
    """This clone's copy of a folder that make() fills. With apart, no other shares the work."""
    own, shared = (apart / "own", apart / "workshop") if apart else (OWN, WORKSHOP)
    with cached(own / name, key) as stale:
        if stale:
            with cached(shared / name, key) as unbuilt:
                if unbuilt:
                    make(shared / name)
                shutil.rmtree(own / name)
                shutil.copytree(shared / name, own / name)
    return own / name


def _module(kernel: Kernel, source: Path, name: str, *flags: str, variant: str = "") -> Path:
    def make(out: Path) -> None:
        say(f"Building {out.name} for the {kernel.name} kernel")
        mirror(source, out)
        run(["make", "-C", kernel.build(), *kernel.flags, JOBS, f"M={out}", "W=1",
             "KCFLAGS=-Werror", *flags, "modules"])

    return built(f"{kernel.name}/{name}{variant}", digest(kernel.key, *flags, *sources(source)),
                 make, WORK if source == SOURCE else None) / f"{name}.ko"


@functools.cache
def driver(kernel: Kernel) -> Path:
    flags = ["CONFIG_LC758XX_KUNIT_TEST=m"] if "CONFIG_KUNIT=y" in kernel.options else []
    if kernel == UML:
        flags.append("GCOV_PROFILE=y")
    return _module(kernel, SOURCE, "lc758xx", *flags)


def attacher(kernel: Kernel) -> Path:
    return driver(kernel).with_name("lc758xx-attach.ko")


def driver_without(kernel: Kernel, *switches: str) -> Path:
    return _module(kernel, SOURCE, "lc758xx", *(f"CONFIG_LC758XX_{name}=n" for name in switches),
                   variant="-bare" if switches == SWITCHES else "-without")


@functools.cache
def sim(kernel: Kernel) -> Path:
    return _module(kernel, RIG / "sim", "sim")


@functools.cache
def program(kernel: Kernel, name: str) -> Path:
    """A program of guest/, linked statically."""
    source = RIG / f"guest/{name}.c"
    out = OWN / kernel.arch / name
    with cached(out, digest(source)) as stale:
        if stale:
            need(STATIC_LIBC[kernel.arch])
            run([kernel.compiler, "-O2", "-Wall", "-Wextra", "-Wno-unused-parameter",
                 "-Werror", "-static", "-D_FILE_OFFSET_BITS=64", "-o", out / name, source])
    return out / name


def tool_in(name: str, *arguments: str) -> Path:
    """The folder of that name in which make has run for lc758xxctl, with these arguments."""
    folders = [ROOT / "tools/lc758xxctl", ROOT / "tools/include", DRIVER / "pure"]
    files = [ROOT / "VERSION", *sorted(ROOT.glob("layouts/*"))]

    def make(out: Path) -> None:
        need(*TOOL_LIBRARIES)
        copy = out / "source"
        for folder in folders:
            mirror(folder, copy / folder.relative_to(ROOT))
        shutil.rmtree(copy / "layouts", ignore_errors=True)
        shutil.copytree(ROOT / "layouts", copy / "layouts")
        shutil.copy2(ROOT / "VERSION", copy)
        run(["make", "-C", copy / "tools/lc758xxctl", JOBS, f"O={out}", *arguments])

    return built(f"{name}-{digest(*arguments)[:4]}",
                 digest(*files, *(path for folder in folders for path in sources(folder))), make)


@functools.cache
def tool(kernel: Kernel) -> Path:
    """lc758xxctl, linked statically. A PC's is that of UML."""
    if kernel.arch == "x86":
        return tool(UML)
    need(STATIC_LIBC[kernel.arch])
    return tool_in(f"{kernel.arch}/lc758xxctl", f"CC={kernel.compiler}",
                   "LDFLAGS=-static") / "lc758xxctl"


def products(kernel: Kernel) -> dict[str, Path]:
    """The modules and the tool, by their names."""
    return {path.name: path for path in (driver(kernel), attacher(kernel), tool(kernel))}


def _dtc(data: bytes, *flags: str) -> bytes:
    done = subprocess.run([installed("dtc"), "-q", *flags], input=data, capture_output=True)
    if done.returncode:
        raise RigError(f"dtc: {done.stderr.decode()}")
    return done.stdout


def dtc(source: str, *flags: str) -> bytes:
    return _dtc(source.encode(), "-I", "dts", "-O", "dtb", "-i", str(OVERLAYS), *flags)


def decompile(blob: bytes) -> str:
    return _dtc(blob, "-I", "dtb", "-O", "dts").decode()
