# SPDX-License-Identifier: GPL-2.0-only
"""What the rig needs of the host: packages, a cache, and long commands."""

import contextlib
import fcntl
import functools
import hashlib
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import Iterator, Sequence, Union

ROOT = Path(__file__).resolve().parents[2]
RIG = ROOT / "tools/rig"
DRIVER = ROOT / "drivers/auxdisplay/lc758xx"
CACHE = Path(os.environ.get("LC758XX_CACHE")
             or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "lc758xx"
             ).resolve()
CPUS = len(os.sched_getaffinity(0))
JOBS = f"-j{CPUS}"

Command = Sequence[Union[str, Path]]

# The programs that a bare Debian lacks, and their packages.
PACKAGES = {
    "make": "make", "gcc": "gcc", "cpio": "cpio", "git": "git", "nm": "binutils",
    "readelf": "binutils", "qemu-system-arm": "qemu-system-arm", "dtc": "device-tree-compiler",
    "fdtoverlay": "device-tree-compiler", "fdtput": "device-tree-compiler",
    "qemu-system-x86_64": "qemu-system-x86", "iasl": "acpica-tools",
    "arm-linux-gnueabihf-gcc": "gcc-arm-linux-gnueabihf",
    "aarch64-linux-gnu-gcc": "gcc-aarch64-linux-gnu",
}


class RigError(Exception):
    """A failure of the set-up, in words for the user."""


def say(text: str) -> None:
    print(f"==> {text}", file=sys.stderr, flush=True)


@functools.cache
def need(*packages: str) -> None:
    if subprocess.run([str(ROOT / "tools/need-packages"), *packages]).returncode:
        raise RigError("packages are missing")


def installed(program: Union[str, Path]) -> str:
    """A program's name, once it can be run. Each step asks for what it is about to run."""
    name = str(program)
    if not shutil.which(name) and name in PACKAGES:
        need(PACKAGES[name])
    if not shutil.which(name):
        raise RigError(f"the program {name} is missing")
    return name


def clean_env() -> dict[str, str]:
    """The environment less what a calling make would leak into Kbuild."""
    leaks = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "ARCH", "CROSS_COMPILE", "KDIR")
    return {name: value for name, value in os.environ.items() if name not in leaks}


def remembering() -> list[str]:
    """Variables with which the builds of fresh clones reuse what earlier ones have compiled."""
    (CACHE / "ccache").mkdir(parents=True, exist_ok=True)
    return ["PATH=/usr/lib/ccache:/usr/local/bin:/usr/sbin:/usr/bin", f"CCACHE_DIR={CACHE}/ccache",
            "CCACHE_MAXSIZE=1G", "CCACHE_SLOPPINESS=include_file_ctime,include_file_mtime"]


@contextlib.contextmanager
def clone(name: str) -> Iterator[Path]:
    """A fresh one of the last commit. It is always in the same place, which ccache needs."""
    folder = CACHE / "clones" / name
    with cached(folder, ""):
        shutil.rmtree(folder / "lc758xx", ignore_errors=True)
        run(["git", "clone", "-q", f"file://{ROOT}", folder / "lc758xx"])
        yield folder / "lc758xx"


def run(command: Command) -> str:
    """Run a command and return its output. A long one shows that it is alive."""
    installed(command[0])
    start = time.monotonic()
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, env=clean_env()) as process:
        while True:
            try:
                output = process.communicate(timeout=30)[0]
                break
            except subprocess.TimeoutExpired:
                print(f"    still working, {time.monotonic() - start:.0f} s",
                      file=sys.stderr, flush=True)
    if process.returncode:
        raise RigError(f"this command failed: {' '.join(map(str, command))}\n{output[-6000:]}")
    return output


def digest(*parts: Union[str, Path]) -> str:
    """A short hash of strings and of files' contents."""
    state = hashlib.sha256()
    for part in parts:
        state.update(part.read_bytes() if isinstance(part, Path) else part.encode())
        state.update(b"\0")
    return state.hexdigest()[:16]


@contextlib.contextmanager
def cached(directory: Path, key: str) -> Iterator[bool]:
    """Lock a cache directory and yield whether it has to be built for this key."""
    if " " in str(directory):
        raise RigError(f"Kbuild cannot work in a path with a space, as '{CACHE}' is; "
                       "set LC758XX_CACHE to another folder")
    directory.mkdir(parents=True, exist_ok=True)
    stamp = directory / ".rig-key"
    with open(directory.with_name(directory.name + ".lock"), "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        stale = not stamp.exists() or stamp.read_text() != key
        if stale:
            stamp.unlink(missing_ok=True)
        yield stale
        if stale:
            stamp.write_text(key)
