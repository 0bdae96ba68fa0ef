# SPDX-License-Identifier: GPL-2.0-only
"""The module against kernels that it is not run on."""

import subprocess

import pytest

from rig import build
from rig.host import JOBS, ROOT, clean_env, run
from rig.kernels import LEAN, source
from rig.stock import BACKPORTS, STABLE


@pytest.mark.further
@pytest.mark.parametrize("kernel", [STABLE, BACKPORTS], ids=lambda kernel: kernel.name)
def test_debians_headers(kernel):
    aliases = run(["/sbin/modinfo", "-F", "alias", build.driver(kernel)]).split()
    chips = "08 23 24 26 27 47 53 54 74 78 79 83 90".split()
    assert {f"spi:lc758{chip}" for chip in chips} <= set(aliases)
    assert {f"of:N*T*Connn,lc758{chip}" for chip in chips} <= set(aliases)
    assert {"of:N*T*Connn,ccb-gpio", "spi:pt6523"} <= set(aliases)


@pytest.mark.further
def test_the_ways_of_kernel_developers_and_of_yocto(tmp_path):
    """Yocto names the kernel's source and its build apart, and its CC cannot build programs."""
    clone, build_folder = tmp_path / "clone", LEAN.build()
    run(["git", "clone", "-q", ROOT, clone])
    run(["make", "-C", build_folder, "ARCH=um", JOBS, f"M={clone}", "modules"])
    assert (clone / "drivers/auxdisplay/lc758xx/lc758xx.ko").exists()

    yocto = ["make", "-C", clone, "ARCH=um", JOBS, f"KERNEL_SRC={source('6.12')}",
             f"O={build_folder}", "DEPMOD=echo"]
    run(yocto)
    assert (clone / "Module.symvers").exists() and not (clone / "build").exists()
    run([*yocto, f"MODLIB={tmp_path}/one/lib/modules/1", "modules_install"])
    run([*yocto, "INSTALL_MOD_PATH=../two", "modules_install"])
    assert [len(list((tmp_path / root).glob("lib/modules/*/updates/**/lc758xx.ko")))
            for root in ("one", "two")] == [1, 1]
    assert run(["git", "-C", clone, "status", "--porcelain"]) == ""
    run(["make", "-C", clone, "clean"])
    assert run(["git", "-C", clone, "status", "--porcelain", "--ignored"]) == ""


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
