# SPDX-License-Identifier: GPL-2.0-only
"""The module against kernels that it is not run on."""

import re
from pathlib import Path

import pytest

from rig import build
from rig.host import CACHE, DRIVER, cached, digest, run
from rig.kernels import ARM64


def headers(package):
    depends = run(["dpkg-query", "-W", "-f", "${Depends}", package])
    return Path("/usr/src") / re.match(r"[^ ,]+", depends)[0]


def compiled(kdir, target, *flags):
    """The directory of a build without a warning. It is made again only after a change."""
    out = CACHE / "work" / kdir.name / "lc758xx"
    with cached(out, digest(*flags, *build.sources(DRIVER))) as stale:
        if stale:
            build.mirror(DRIVER, out)
            make = ["make", "-C", kdir, f"M={out}", "W=1", "KCFLAGS=-Werror", *flags]
            (out / "output").write_text(run([*make, target]))
    assert not re.findall("(?im).*warning.*", (out / "output").read_text())
    return out


@pytest.mark.parametrize("package", ["linux-headers-amd64", "linux-headers-6.12-amd64"])
def test_debians_headers(package):
    module = compiled(headers(package), "modules") / "lc758xx.ko"
    aliases = run(["/sbin/modinfo", "-F", "alias", module]).split()
    chips = "23 24 26 27 47 53 54 74 78 79 83 90".split()
    assert {f"spi:lc758{chip}" for chip in chips} <= set(aliases)
    assert {f"of:N*T*Connn,lc758{chip}" for chip in chips} <= set(aliases)


def test_arm64():
    """Compiled, not linked: that would take a whole kernel more."""
    out = compiled(ARM64.build(), "lc758xx.o", *ARM64.flags)
    assert "AArch64" in run(["readelf", "-h", out / "lc758xx.o"])
