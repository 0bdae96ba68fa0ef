# SPDX-License-Identifier: GPL-2.0-only
"""Debian's packages, unpacked into the cache and never installed.

That keeps kernels off the host, and reaches the suites and the architectures that the host's
own apt does not know. A package is fetched once; delete the cache to get a newer one.
"""

import functools
import platform
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from .host import CACHE, RigError, cached, need, run, say

HOSTS = ("bookworm", "trixie")
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def host_suite() -> str:
    suite = platform.freedesktop_os_release().get("VERSION_CODENAME", "")
    if suite not in HOSTS or platform.machine() != "x86_64":
        raise RigError("the simulated board needs Debian 12 or 13 for amd64")
    return suite


def for_host(suites: Sequence[str]) -> str:
    """Of a suite for Debian 12 and one for Debian 13, the host's."""
    return suites[HOSTS.index(host_suite())]


def mirror() -> str:
    """The one from which the host takes its own packages."""
    targets = run(["apt-get", "indextargets", "--no-release-info", "--format",
                   "$(RELEASE) $(REPO_URI)"])
    found = re.search(rf"^(?:{host_suite()}|(?:old)*stable) (\S+)$", targets, re.M)
    if not found:
        raise RigError(f"apt has no source for {host_suite()}; add a Debian mirror to its sources")
    return found[1]


@dataclass(frozen=True)
class Suite:
    name: str
    arch: str = "amd64"

    @functools.cache
    def _options(self) -> list[str]:
        """Those that point apt at fresh lists of this suite alone."""
        need("debian-archive-keyring")
        state = CACHE / f"apt/{self.name}-{self.arch}"
        source = f"deb [signed-by={KEYRING}] {mirror()} {self.name} main\n"
        settings = {"Dir::Etc::sourcelist": state / "sources.list", "Dir::Etc::sourceparts": "-",
                    "Dir::State::lists": state / "lists", "Dir::State::status": state / "status",
                    "Dir::Cache": state, "APT::Architecture": self.arch,
                    "APT::Architectures": self.arch, "Acquire::Languages": "none",
                    "Acquire::Retries": 3}
        options = [f"-o{name}={value}" for name, value in settings.items()]
        with cached(state, source) as stale:
            if stale:
                (state / "lists/partial").mkdir(parents=True, exist_ok=True)
                (state / "status").touch()
                (state / "sources.list").write_text(source)
            run(["apt-get", *options, "update", "--error-on=any"])
        return options

    def newest(self, pattern: str) -> str:
        """The package whose name fits and has the highest numbers. Backports drop old ones."""
        names = [name for name in run(["apt-cache", *self._options(), "pkgnames"]).split()
                 if re.fullmatch(pattern, name)]
        if not names:
            raise RigError(f"Debian's {self.name} has no package like {pattern}")
        return max(names, key=lambda name: [int(n) for n in re.findall(r"\d+", name)])

    def dependency(self, package: str, pattern: str) -> str:
        listing = run(["apt-cache", *self._options(), "depends", package])
        return str(re.findall(rf"Depends: <?({pattern})>?$", listing, re.M)[0])

    def unpack(self, target: Path, *packages: str) -> None:
        say(f"Fetching {', '.join(packages)} from {self.name}")
        with tempfile.TemporaryDirectory(dir=CACHE) as files:
            run(["env", "-C", files, "apt-get", *self._options(), "download", *packages])
            for file in Path(files).glob("*.deb"):
                run(["dpkg", "-x", file, target])
