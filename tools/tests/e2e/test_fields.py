# SPDX-License-Identifier: GPL-2.0-only
"""Several rows of cells, strokes of several bits, and levels."""

import json

import pytest


from .. import glasses
from ..data import GLASSES
from ..glasses import reads_as
from .helpers import ctl, every_kernel, history
from .nodes import add_glass, children, digit
from .test_text import GLASS, strokes

CLOCK = children("digits-clock", [digit(0, range(201, 208), "colon = <208>;"),
                                  digit(1, range(211, 218))])
STEPS = [60, 400, 5, 250]       # one in each frame
LEVEL = 'led@3c { reg = <60 400 5 250>; label = "volume"; }; led@'


@pytest.fixture
def lcd(board):
    return board.add("lc75847", GLASS.replace("led@", LEVEL, 1) + CLOCK)


@every_kernel
def test_each_field_has_its_own_attributes(lcd):
    assert lcd.agent.list(f"{lcd.sysfs}/digits-clock") == {
        "message", "num_chars", "scroll_step_ms", "align"}
    lcd.set("digits-clock/align", "right")
    lcd.set("digits-clock/scroll_step_ms", 7)
    lcd.set("digits-clock/message", "1")
    lcd.set("message", "2")
    assert lcd.chip.lit == {212, 213} | strokes("2")
    assert [lcd.get(folder + name) for folder in ("", "digits-clock/") for name in (
        "message", "num_chars", "scroll_step_ms", "align")] == [
            "2", "4", "500", "left", "1", "2", "7", "right"]
    lcd.set("align", "right")
    assert lcd.chip.lit == {212, 213} | strokes("   2")


def test_a_scrolling_field_leaves_another_alone(lcd):
    lcd.set("digits-clock/message", "1:7")
    lcd.set("message", "123456")
    seen = history(lcd, lambda chip: {d for d in chip.lit if d > 200})
    lcd.agent.sleep(3100)
    lcd.board.sync()
    assert len(seen) >= 6 and all(lit == {202, 203, 208, 211, 212, 213} for lit in seen)


def test_the_same_title_again_scrolls_on(lcd):
    for _ in range(4):
        lcd.set("message", "123456")
        lcd.agent.sleep(400)
    assert lcd.chip.lit == strokes("4561")


@every_kernel
def test_a_level_is_set_in_one_commit(lcd):
    assert lcd.agent.get(f"{lcd.icon('volume')}/max_brightness") == "4"
    for brightness in (3, 1, 4, 0):
        lcd.set_icon("volume", brightness)
        assert lcd.chip.lit == set(STEPS[:brightness])
    lcd.set("full_updates", 1)
    lcd.take_transfers()
    lcd.set_icon("volume", 4)
    assert len(lcd.take_transfers()) == 4


def test_a_16_segment_cell_and_a_level_from_a_glass_file(board, tmp_path):
    names = "a1 a2 b c d1 d2 e f g1 g2 h i j k l m".split()
    (tmp_path / "g.csv").write_text("# lc75847 in duty 4\nd,element,segment,field\n" + "".join(
        f"{d},digit1,{name},Track No\n" for d, name in enumerate(names, 1)) +
        "30,step2,,volume\n31,step1,,volume\n")
    lcd = add_glass(board, tmp_path / "g.csv")
    ctl(board, "text", "--field", "track-no", "Z")
    lcd.set_icon("volume", 1)
    assert lcd.chip.lit == {1, 2, 5, 6, 13, 14, 31}
    assert ctl(board, "show").splitlines() == [
        "track-no:", " -----", "    /", "", "  /", " -----", "volume: #."]
    info = json.loads(ctl(board, "info", "--json"))
    assert info["levels"] == [{"name": "volume", "d": [31, 30]}]
    assert info["fields"] == [{"name": "track-no", "num_chars": 1, "scroll_step_ms": 500,
                               "align": "left", "message": "Z"}]


def test_clear_and_walk_know_of_every_field(lcd):
    lcd.set("digits-clock/message", "123456")
    seen = history(lcd, lambda chip: chip.lit)
    lcd.take_transfers()
    ctl(lcd.board, "walk", "--step", "2000", "D1")
    times = [transfer.end for transfer in lcd.take_transfers()]
    assert times[seen.index({1}) + 1] - times[seen.index({1})] > 1.9e9
    assert lcd.get("digits-clock/message") == "123456"
    ctl(lcd.board, "clear")
    lcd.agent.sleep(1100)
    assert lcd.chip.lit == set()


def test_lines_from_a_pipe(lcd):
    lcd.board.install("lc758xxctl")
    process = lcd.agent.spawn("sh", "-c", "(echo 12; sleep 9; echo 34) | lc758xxctl text -")
    for message in ("12", "34"):
        lcd.board.until(lambda: lcd.chip.lit == strokes(message))
    assert lcd.agent.wait(process) == (0, "")


def test_a_glass_file_is_drawn_as_the_driver_would(board):
    """The same pins twice: without digits in the device tree, and with them."""
    path, (chip, _, parts) = GLASSES / "honda.csv", glasses.example("honda")
    texts = [("", "87.9"), ("", "CD 1 25°"), ("clock", "09:05"), ("clock", "23:59")]
    board.install("lc758xxctl")
    runs = []
    for options in (["-g", str(path)], []):
        lcd = board.add(chip, "onnn,key-scan-lines = <4>;") if options else add_glass(board, path)
        runs.append([(board.agent.wait(board.agent.spawn(
            "lc758xxctl", *options, "text", *[f"--field={field}"] * bool(field), text)),
            lcd.chip.lit) for field, text in texts])
        board.reset()
    assert runs[0] == runs[1]
    for ((status, _), lit), shown in zip(runs[0], ("_____87.9", "CD_1_25°")):
        assert status == 0 and reads_as(glasses.cells(parts, "", lit), shown)
    (status, said), lit = runs[0][-1]
    assert status == 2 and "would lose a digit" in said
    assert reads_as(glasses.cells(parts, "clock", lit), "_9:05")


def test_the_tool_scrolls_a_glass_files_digits_between_lines(board, tmp_path):
    lcd = board.add("lc75847")
    board.install("lc758xxctl")
    board.agent.create("/run/g.csv", b"d,element,segment\n1,digit1,b+c\n2,digit2,b+c\n")
    seen = history(lcd, lambda chip: chip.lit)
    board.agent.run("sh", "-c", "(for i in 1 2 3; do echo '1  '; sleep 1; done; echo 11) |"
                    "lc758xxctl -g /run/g.csv text --step 450 -")
    board.sync()
    assert seen == [{1}, set(), {2}, {1}, set(), {2}, {1}, {1, 2}]
