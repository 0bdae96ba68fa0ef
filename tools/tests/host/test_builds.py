# SPDX-License-Identifier: GPL-2.0-only
"""The module against kernels that it is not run on."""

import os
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


def test_a_32_bit_system_on_a_64_bit_kernel_is_told_why(tmp_path):
    for name, script in (("uname", '[ "$1" = -m ] && echo aarch64 || echo 6.6.31+rpt-rpi-v8'),
                         ("getconf", 'echo "$BITS"')):
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    for bits, said in (("32", "use the 64-bit Raspberry Pi OS"), ("64", "install them")):
        done = subprocess.run(["make", "-sC", ROOT, "modules"], text=True, capture_output=True,
                              env={"PATH": f"{tmp_path}:/usr/bin", "BITS": bits})
        assert done.returncode and said in done.stderr


@pytest.mark.parametrize("target, folders", [
    ("modules", ["headers"]), ("modules_install", ["headers"]), ("tools", ["lc758xxctl"]),
    ("install", ["headers", "lc758xxctl", "packaging"]),
    ("install-tools", ["lc758xxctl", "packaging"]), ("uninstall", ["lc758xxctl", "packaging"])])
def test_arguments_reach_the_other_makefiles_as_they_are(tmp_path, target, folders):
    """Yocto ends LD and AR with a space. Each make reads the file of MAKEFILES first."""
    arguments = {"CPPFLAGS": "-DX", "CFLAGS": "-O2 ", "LD": "ld.bfd  ", "AR": "ar ",
                 "CC": "gcc  -DNAME='\"a b\"'", "LDFLAGS": "-Wl,-z,relro -Wl,--as-needed "}
    fake_headers(tmp_path / "headers", "6.12.0")
    (tmp_path / "headers/Makefile").write_text("modules modules_install:\n\t@true\n")
    (tmp_path / "spy").write_text("$(info spy|$(notdir $(CURDIR))|$(DESTDIR)|$(INSTALL_MOD_PATH)|"
                                  + "|".join(f"$({name})" for name in arguments) + "|)\n")
    done = subprocess.run(
        ["make", "-n", target, f"KDIR={os.path.relpath(tmp_path / 'headers', ROOT)}",
         "DESTDIR=it's, here", *(f"{name}={value}" for name, value in arguments.items()),
         "INSTALL_MOD_PATH=there"], cwd=ROOT, text=True, capture_output=True,
        env={**clean_env(), "MAKEFILES": str(tmp_path / "spy")})
    assert done.returncode == 0, done.stderr
    seen = [line.split("|")[1:-1] for line in done.stdout.splitlines() if line.startswith("spy|")]
    assert sorted({folder for folder, *_ in seen[1:]}) == folders
    assert all(values == list(arguments.values()) for _, _, _, *values in seen)
    if "install" in target:
        assert seen[-1][1:3] == [f"{ROOT}/it's, here", f"{ROOT}/there"]
