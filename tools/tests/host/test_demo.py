# SPDX-License-Identifier: GPL-2.0-only
import subprocess

import pytest

from rig import demo, mutate
from rig.host import ROOT, clean_env, run


@pytest.mark.further
def test_demo():
    output = run(["make", "-C", ROOT, "demo"])
    assert "│ █▀▀█ ▄▀▄▀  " in output
    assert "duty 1/10, drive 76%, ports 1010, blank" in output
    assert "│ ST  " in output
    assert "scan code 19, key 385 is 1, scan code 19, key 385 is 0" in output


@pytest.mark.further
def test_shell():
    with subprocess.Popen(["timeout", "120", "make", "-C", ROOT, "shell"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env=clean_env(),
                          encoding="utf-8", errors="replace") as shell:
        seen = ""
        while not seen.endswith("board# "):
            seen += shell.stdout.read(1) or pytest.fail(seen)
        print("echo -1 > /sys/class/misc/lc758xx/message; lc758xxctl on ST; glass; "
              "evtest /dev/input/event0 & sleep 1; press 19; sleep 1; kill %1; exit",
              file=shell.stdin, flush=True)
        output = shell.stdout.read()
    assert shell.returncode == 0
    assert "│  ━━━━━    " in output and "│ ST  " in output
    assert "(KEY_RADIO), value 1" in output


@pytest.mark.further
def test_the_readmes_picture_is_current(tmp_path):
    demo.picture(tmp_path / "picture.svg")
    assert (tmp_path / "picture.svg").read_text() == \
        (ROOT / "Documentation/faceplate.svg").read_text(), "run make picture"


def test_the_mutants_still_apply():
    mutants = mutate.mutants()
    assert len(mutants) == (ROOT / "tools/tests/mutants.txt").read_text().count("\n- ") >= 30
    for mutant in mutants:
        assert mutant.source() != (mutate.DRIVER / mutant.file).read_text()
