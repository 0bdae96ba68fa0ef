# SPDX-License-Identifier: GPL-2.0-only
import pytest

from rig.kernels import UML_OLD
from rig.wiring import ON_GPIO

from .. import manual
from .helpers import add_example, ports

ELSEWHERE = ["packages", "from-source", "cross", "in-tree", "decoder"]    # host/test_install.py
BLOCKS = [block for block in manual.blocks() if block[1] not in ELSEWHERE]


@pytest.mark.kernels(UML_OLD)
@pytest.mark.parametrize("page, where, commands", BLOCKS, ids=[block[0] for block in BLOCKS])
def test_the_commands_run(board, page, where, commands):
    board.install("lc758xxctl")
    if where == "faceplate":
        board.plug_keys(ON_GPIO)
        add_example(board, "toyota-86120-08010", "lc75853")
    elif where == "backlight":
        add_example(board, "lc75879-backlight", "lc75879")
    else:
        board.add(where, ports(4))
    board.agent.run("bash", "-ec", f'cd "$(mktemp -dp /run)"; sudo() {{ "$@"; }}\n{commands}')
