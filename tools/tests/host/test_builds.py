# SPDX-License-Identifier: GPL-2.0-only
"""The module against kernels that it is not run on."""

import subprocess

import pytest

from rig import build
from rig.host import ROOT, clean_env, run
from rig.stock import BACKPORTS, STABLE


@pytest.mark.further
@pytest.mark.parametrize("kernel", [STABLE, BACKPORTS], ids=lambda kernel: kernel.name)
def test_debians_headers(kernel):
    aliases = run(["/sbin/modinfo", "-F", "alias", build.driver(kernel)]).split()
    chips = "08 23 24 26 27 47 53 54 74 78 79 83 90".split()
    assert {f"spi:lc758{chip}" for chip in chips} <= set(aliases)
    assert {f"of:N*T*Connn,lc758{chip}" for chip in chips} <= set(aliases)
    assert {"of:N*T*Connn,ccb-gpio", "spi:pt6523"} <= set(aliases)


def fake_headers(path, version):
    a, b, c = map(int, version.split("."))
    (path / "include/generated/uapi/linux").mkdir(parents=True)
    (path / "include/generated/uapi/linux/version.h").write_text(
        f"#define LINUX_VERSION_CODE {a << 16 | b << 8 | c}\n")
    (path / "Makefile").write_text("modules:\n\t@true\n")


@pytest.mark.parametrize("version, too_old", [
    ("5.15.200", True), ("6.1.78", True), ("6.1.79", False), ("6.1.255", False), ("6.2.0", True),
    ("6.4.16", True), ("6.5.0", False), ("7.3.4", False)])
def test_a_kernel_that_is_too_old_gets_one_line(tmp_path, version, too_old):
    fake_headers(tmp_path, version)
    done = subprocess.run(["make", "-sC", ROOT, "modules", f"KDIR={tmp_path}"], text=True,
                          capture_output=True, env=clean_env())
    lines = [line for line in done.stderr.splitlines() if not line.startswith("make")]
    assert bool(done.returncode) == len(lines) == too_old
    assert all(line.startswith(f"lc758xx: Linux {version} is too old") for line in lines)
