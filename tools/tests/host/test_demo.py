# SPDX-License-Identifier: GPL-2.0-only
import pytest

from rig import demo
from rig.host import ROOT, run


@pytest.mark.further
def test_demo():
    output = run(["make", "-C", ROOT, "demo"])
    assert "│ █▀▀█ ▄▀▄▀  " in output
    assert "duty 1/10, drive 76%, ports 1010, blank" in output
    assert "│ ST  FM  " in output
    assert "scan code 19, key 385 is 1, scan code 19, key 385 is 0" in output


@pytest.mark.further
def test_the_readmes_picture_is_current(tmp_path):
    demo.picture(tmp_path / "picture.svg")
    assert (tmp_path / "picture.svg").read_text() == \
        (ROOT / "Documentation/faceplate.svg").read_text(), "run make picture"
