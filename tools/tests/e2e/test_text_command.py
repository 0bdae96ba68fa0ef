# SPDX-License-Identifier: GPL-2.0-only
"""What the tool's text does beyond handing a message to the driver"""

import signal

import pytest

from rig.wiring import ON_GPIO

from .. import glasses
from ..data import GLASSES
from ..glasses import reads_as
from .helpers import Keys, ctl, gpiochip, gpiod, history
from .nodes import add_faceplate, add_glass

LETTER_H = {(x, y) for x in (0, 4) for y in range(7)} | {(x, 3) for x in range(5)}


@pytest.fixture(params=["kenwood", "kenwood-matrix"])
def lcd(request, board):
    """It shows FM, on digits or on dots. pictures has what each text of these tests lights."""
    lcd, _ = add_faceplate(board, request.param)
    lcd.pictures = {}
    for text in ("1", "2", "AM", "FM"):
        ctl(board, "text", text)
        lcd.pictures[text] = lcd.chip.lit
    assert len(set(map(frozenset, lcd.pictures.values()))) == 4
    return lcd


def start(board, text, seconds=2):
    process = board.agent.spawn("lc758xxctl", "text", f"--for={seconds}", text)
    board.agent.sleep(1000)
    return process


def test_the_text_before_comes_back(board, lcd):
    process = start(board, "1")
    assert lcd.chip.lit == lcd.pictures["1"]
    board.agent.sleep(1500)
    assert lcd.chip.lit == lcd.pictures["FM"] and board.agent.wait(process) == (0, "")


@pytest.mark.parametrize("first, second", [(2, 2), (9, 2)])
@pytest.mark.parametrize("text", ["1", "2"])
def test_two_in_a_row_end_on_the_first_message(board, lcd, first, second, text):
    processes = start(board, "1", first), start(board, text, second)
    board.agent.sleep(500)
    assert lcd.chip.lit == lcd.pictures[text]
    assert [board.agent.wait(process) for process in processes] == [(0, "")] * 2
    assert lcd.chip.lit == lcd.pictures["FM"]


def test_a_signal_puts_the_text_back(board, lcd):
    board.agent.wait(start(board, "1", 1000), signal.SIGTERM)
    assert lcd.chip.lit == lcd.pictures["FM"]


@pytest.mark.parametrize("passes", [1, 2])
def test_a_title_scrolls_a_number_of_times(board, passes):
    lcd, parts = add_faceplate(board, "kenwood")
    seen = history(lcd, lambda chip: glasses.cells(parts, "", chip.lit))
    ctl(board, "text", f"--repeat={passes}", "ABCDEFGHIJ")
    board.agent.sleep(5000)
    board.sync()
    windows = [cells for n, cells in enumerate(seen) if cells not in seen[n - 1:n]]
    assert sum(reads_as(cells, "BCDEFGHI") for cells in windows) == passes
    assert reads_as(seen[-1], "ABCDEFGH")


def test_a_dot_matrix_from_its_file_to_text_lamps_and_keys(board, tmp_path):
    path = tmp_path / "mine.csv"
    path.write_text((GLASSES / "kenwood-matrix.csv").read_text() + "P2,gpo,lamp\n")
    parts = glasses.read(path)
    board.plug_keys(ON_GPIO)
    lcd = add_glass(board, path, "--do=9", "--key-scan-lines=4")
    keys = Keys(lcd)

    def dots(chip):
        return {(int(parts[d][1][6:]), int(parts[d][2][3:])) for d in chip.lit}

    seen = history(lcd, dots)
    ctl(board, "text", " " * 11 + "H  ")
    assert dots(lcd.chip) == {(66 + x, y) for x, y in LETTER_H}
    assert all({(left + x, y) for x, y in LETTER_H} in seen for left in (60, 54))

    board.agent.run(*gpiod("gpioset", gpiochip(lcd), "1=1"))
    assert lcd.chip.ports == [0, 1, 0, 0]
    board.press(4)
    board.agent.sleep(200)
    assert keys.presses() == [(113, 1)]
    board.agent.close(keys.fd)
