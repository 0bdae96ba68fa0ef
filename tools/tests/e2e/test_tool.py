# SPDX-License-Identifier: GPL-2.0-only
"""lc758xxctl against the real module."""

import json
import re
import subprocess
from dataclasses import replace

import pytest

from rig import build
from rig.kernels import ARM, UML
from rig.wiring import ON_GPIO

from .. import glasses
from ..data import GLASSES, shared
from .helpers import ctl, every_format, history
from .nodes import PWM_PORTS, add_example, ports
from .pin_tables import pin_table


def boot_glass(boot, chip, glass):
    """From a glass file to a running display."""
    source = subprocess.check_output([build.tool(UML), "overlay", "--chip", chip, "--ce", "8",
                                      "--cl", "11", "--di", "10", glass], text=True)
    board = boot(build.dtc(source))
    lcd = board.watch(chip, replace(ON_GPIO, inh=None))
    board.insmod()
    board.agent.create("/run/glass.csv", glass.read_bytes())
    return board, lcd


def test_from_the_toyota_glass_file_to_text(boot):
    board, lcd = boot_glass(boot, "lc75853", shared("field/map-lc75853-camry.csv"))
    ctl(board, "text", "BAS 0")
    vectors = shared("field/vectors-lc75853-camry.txt").read_text()
    lit = re.search(r"shown: BAS 0\n(?:.*\n)*?lit: (.*)", vectors)[1]
    assert lcd.chip.lit == set(map(int, lit.split()))


def test_from_the_clarion_glass_file_to_an_image(boot):
    board, lcd = boot_glass(boot, "lc75854", GLASSES / "clarion.csv")
    for phase in (0, 1):
        dots = [(x, y) for y in range(7) for x in range(18)]
        black = [(x * x + 3 * y + x * y) % 5 % 2 == phase for x, y in dots]
        ctl(board, "--glass", "/run/glass.csv", "image",
            stdin=b"P1 18 7 " + bytes(b"01"[dot] for dot in black))
        names = {(f"column{x}", f"row{y}") for (x, y), dot in zip(dots, black) if dot}
        assert lcd.chip.lit == {d for d, part in glasses.read(GLASSES / "clarion.csv").items()
                                if part[1:] in names}


def test_from_a_mapping_to_text(board, boot, tmp_path):
    lcd = board.add("lc75824")
    lcd.light([99])
    seen = history(lcd, lambda chip: frozenset(chip.lit))
    ctl(board, "map", "/run/mapped.csv", "D1-4", stdin=b"digit1 b\nRDS\n\ndigit1 c\n")
    assert lcd.chip.lit == {99}
    assert [lit for lit in dict.fromkeys(seen) if len(lit) == 1 and 99 not in lit] == [
        {1}, {2}, {3}, {4}]

    (tmp_path / "glass.csv").write_text(board.agent.get("/run/mapped.csv"))
    mapped, lcd = boot_glass(boot, "lc75824", tmp_path / "glass.csv")
    ctl(mapped, "text", "1")
    ctl(mapped, "on", "rds")
    assert lcd.chip.lit == {1, 2, 4}


@every_format
def test_crossings(board, format):
    lcd = board.add_format(format, ON_GPIO)
    last = max(pin_table(format.chip, format.commons).values())
    ctl(board, "on", "s2:com1", "S{}:COM{}".format(*last))
    assert lcd.chip.crossings == {(2, 1), last}


@pytest.mark.kernels(UML, ARM)
def test_a_faceplate(board):
    board.plug_keys(ON_GPIO)
    lcd = add_example(board, "toyota-86120-08010", "lc75853")
    ctl(board, "on", "fm", "D1-3")
    ctl(board, "toggle", "D2", "D4")
    assert lcd.chip.lit == {1, 3, 4, 104}
    assert "FM" in ctl(board, "show")
    assert json.loads(ctl(board, "info", "--json"))["label"] == "toyota"

    status, output = board.agent.wait(board.agent.spawn("lc758xxctl", "off", "D1", "D999"))
    assert (status, lcd.chip.lit) == (2, {1, 3, 4, 104}) and "D999" in output
    ctl(board, "text", "A LONG TEXT THAT SCROLLS")
    ctl(board, "clear")
    board.agent.sleep(600)
    assert lcd.chip.lit == set()


@pytest.mark.parametrize("chip, body", [("lc75827", ports(2)), ("lc75878", ""), ("lc75853", ""),
                                        ("lc75879", ports(4) + PWM_PORTS), ("lc75890", ports(3)),
                                        ("nju6432", "")])
def test_check_tries_every_step_and_restores_the_display(board, chip, body):
    lcd = board.add(chip, body)
    lcd.light([30])
    lcd.set("blank", 1)
    if body:
        lcd.set("ports", 1)
    before = {name: bit for name, bit in lcd.memory.bits.items() if name[:2] not in ("PF", "W1",
                                                                                     "W2", "W3")}
    report = ctl(board, "check", stdin=b"y\n" * 200)
    assert "skipped" not in report.replace("0 skipped", "")
    assert before.items() <= lcd.memory.bits.items()


def test_errors_say_what_to_do(board):
    board.install("lc758xxctl")
    status, output = board.agent.wait(board.agent.spawn("lc758xxctl", "fill"))
    assert status == 1 and "lc758xxctl attach" in output

    board.add("lc75847")
    status, output = board.agent.wait(board.agent.spawn(
        "setpriv", "--reuid=1000", "--regid=1000", "--clear-groups", "lc758xxctl", "fill"))
    assert status == 1 and "group" in output
