# SPDX-License-Identifier: GPL-2.0-only
import re

from rig import build

from .helpers import every_kernel

pytestmark = every_kernel


def test_kunit(boot, kernel):
    board = boot(options=["kunit.enable=1", "kunit.autorun=1"])
    board.insmod()
    board.agent.insmod(str(build.driver(kernel).with_name("lc758xx_kunit.ko")))
    assert not board.logged("not ok"), board.logged("")
    suites = [re.search(r"ok \d+ (?:- )?(\S+)", line)[1] for line in board.logged(r"^ok \d")]
    assert sorted(suites) == ["lc758xx-cells", "lc758xx-control", "lc758xx-delays",
                              "lc758xx-frames", "lc758xx-properties"]
