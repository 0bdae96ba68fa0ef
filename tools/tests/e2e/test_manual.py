# SPDX-License-Identifier: GPL-2.0-only
"""The manual's commands and nodes, run as they stand."""

import os
import re
import struct

import pytest

from model.chip import Chip
from rig import build
from rig.board import SIM
from rig.host import ROOT
from rig.kernels import UML_OLD
from rig.wiring import ON_GPIO

from .. import glasses, manual
from ..glasses import name_of, reads_as
from ..open_layouts import FAMILIES
from .helpers import own_lib
from .nodes import NO_INH, add_example, add_faceplate, ports

pytestmark = pytest.mark.kernels(UML_OLD)

EXAMPLES = {"faceplate": ("toyota-86120-08010", "lc75853"), "honda": ("honda-accord", "lc75883"),
            "backlight": ("lc75879-backlight", "lc75879")}
ELSEWHERE = ["packages", "from-source", "cross", "in-tree", "kunit", "decoder",     # in ../host
             "any-board", "title", "tutorial", "clock", "layout"]
BLOCKS = [block for block in manual.blocks() if block[1] not in ELSEWHERE]


def bash(board, commands, stdin=b""):
    board.install("lc758xxctl")
    return board.agent.run("bash", "-eo", "pipefail", "-c",
                           f'cd "$(mktemp -dp /run)"; sudo() {{ "$@"; }}\n{commands}\nwait',
                           stdin=stdin)


@pytest.mark.parametrize("page, where, commands", BLOCKS, ids=[block[0] for block in BLOCKS])
def test_the_commands_run(board, page, where, commands):
    if where in EXAMPLES:
        board.plug_keys(ON_GPIO)
        add_example(board, *EXAMPLES[where])
    else:
        board.add(where, ports(4))
    bash(board, commands)


def test_the_worked_example_of_a_layout(board):
    """The chip is one whose second frame ends at D100, as the manual supposes."""
    page = (ROOT / "Documentation/layouts.rst").read_text()
    old, new = (re.search(rf" (D53-{end} .*)\n +(.*)", page).groups() for end in (104, 100))
    first, rest = manual.script("layout").split("\n", 1)
    edits = "".join(f"s/{re.escape(a)}/{b}/;" for a, b in zip(old, new))
    own_lib(board)
    source = bash(board, f"{first}\nsed -i '{edits}' mine.layout\n{{ {rest}\n}} 2>/dev/null\n"
                         "cat mine.dts")
    lcd = board.watch("lc75827", NO_INH)
    lcd.tap.chip = Chip("lc75827", [FAMILIES[0][1]])
    board.agent.put("/sys/module/firmware_class/parameters/path", b"/lib/firmware")
    board.apply(build.dtc(source))
    lcd.light([100, 101, 152])
    assert lcd.chip.lit == {100, 101, 152}


def test_the_tutorial(board):
    """A reboot takes the old overlay away and applies the new one."""
    chip, _, parts = glasses.example("toyota")
    board.plug_keys(ON_GPIO)
    board.allow("OF: overlay: .* /__symbols__/")
    lcd = board.watch(chip)
    bash(board, f"""mkdir -p /run/boot/overlays
        reboot() {{
            printf - >{SIM}/overlay; dd if=/run/boot/overlays/mine.dtbo of={SIM}/overlay bs=1M
        }}
        {manual.script("tutorial").replace("/boot/firmware", "/run/boot")}""",
         "".join(f"{name_of(parts[d]) if d in parts else ''}\n" for d in range(1, 127)).encode())
    board.until(lambda: 104 in lcd.chip.lit, "for FM")
    assert reads_as(glasses.cells(parts, "", lcd.chip.lit), "___87.9_")


def test_the_recipe_for_a_clock(board):
    lcd, parts = add_faceplate(board, "honda")
    bash(board, f"""date() {{ command date -d 21:05 "$@"; }}
        export -f date
        timeout 4 bash <<'END' || [ $? = 124 ]
{manual.script("clock")}
END""")
    assert reads_as(glasses.cells(parts, "clock", lcd.chip.lit), "_9:05")


def events(board, node, changes):
    board.apply(node)
    fd = board.agent.open("/dev/input/event0", os.O_RDONLY | os.O_NONBLOCK)
    for knob, value in changes:
        board.knob(knob, value)
        board.agent.sleep(100)
    data = board.agent.read(fd, 4096)
    board.agent.close(fd)
    return [event for event in struct.iter_unpack("<16xHHi", data) if event[0]]


def test_the_knob(board):
    """The kernel counts down when the second line moves first."""
    board.knob("knob", 3)
    turns = [("knob", levels) for levels in (1, 0, 2, 3, 2, 0, 1, 3)]
    assert events(board, manual.listing("knob"), turns) == [(2, 7, -1), (2, 7, 1)]


def test_the_ladder(board):
    adc = '&{/} { adc: adc { compatible = "sim,adc"; #io-channel-cells = <1>; }; };'
    presses = [("millivolts", value) for value in (620, 3300, 1480, 3300)]
    assert events(board, adc + manual.listing("ladder"), presses) == [
        (1, 163, 1), (1, 163, 0), (1, 164, 1), (1, 164, 0)]
