# SPDX-License-Identifier: GPL-2.0-only
"""The rig's own guards."""

import os
import subprocess

import pytest

from rig import build, guest, host, mutate
from rig.host import ROOT, RigError
from rig.kernels import ARM, UML, wanted
from rig.stock import PI


def test_the_mutants_still_apply():
    mutants = mutate.mutants()
    assert len(mutants) == (ROOT / "tools/tests/mutants.txt").read_text().count("\n- ") >= 30
    for mutant in mutants:
        assert mutant.source() != (mutate.DRIVER / mutant.file).read_text()


def test_a_mistyped_kernel_is_refused(monkeypatch):
    monkeypatch.setenv("LC758XX_KERNELS", "uml6.12")
    with pytest.raises(RigError, match="uml-6.12"):
        wanted(UML)


@pytest.mark.parametrize("step, program, package", [
    (lambda _: build.program.__wrapped__(ARM, "agent"), "arm-linux-gnueabihf-gcc",
     "gcc-arm-linux-gnueabihf"),
    (lambda _: build.tool.__wrapped__(PI), "aarch64-linux-gnu-gcc", "gcc-aarch64-linux-gnu"),
    (lambda work: guest.device_tree(ARM, work, []), "qemu-system-arm", "qemu-system-arm"),
    (lambda work: guest.merged(work, b"", [b""]), "fdtoverlay", "device-tree-compiler"),
    (lambda work: guest.initramfs(work, {}), "cpio", "cpio"),
    (lambda _: build.dtc(""), "dtc", "device-tree-compiler")], ids=range(6))
def test_a_step_asks_for_the_program_that_it_runs(monkeypatch, tmp_path, step, program, package):
    asked = []
    for module in (host, build):
        monkeypatch.setattr(module, "need", lambda *packages: asked.extend(packages))
    monkeypatch.setattr(build, "OWN", tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(RigError, match=f"^the program {program} is missing$"):
        step(tmp_path)
    assert package in asked


def test_steps_that_lack_a_package_at_the_same_time_install_it_once(tmp_path):
    """Like the real apt-get, this one gives up if another is running."""
    fakes = {"id": "echo 0", "dpkg-query": "grep -q install calls && echo installed",
             "apt-get": 'mkdir busy && sleep 0.3 && echo "$*" >>calls && rmdir busy'}
    for name, body in fakes.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)
    steps = [subprocess.Popen([ROOT / "tools/need-packages", "absent"], cwd=tmp_path,
                              env={"PATH": f"{tmp_path}:{os.defpath}"}) for _ in range(3)]
    assert [step.wait() for step in steps] == [0, 0, 0]
    assert (tmp_path / "calls").read_text().count("absent") == 1


def test_a_missing_compiler_gets_one_line(tmp_path):
    with pytest.raises(RigError, match="\nlc758xx: the compiler absent-gcc is missing\nmake"):
        host.run(["make", "-sC", ROOT, "tools", "CROSS_COMPILE=absent-", f"O={tmp_path}"])


def test_a_deleted_source_leaves_the_cached_build(tmp_path):
    for name in ("source/kept.c", "copy/gone.h", "copy/kept.o"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    build.mirror(tmp_path / "source", tmp_path / "copy")
    assert {path.name for path in (tmp_path / "copy").iterdir()} == {"kept.c", "kept.o"}
