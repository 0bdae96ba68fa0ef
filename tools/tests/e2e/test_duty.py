# SPDX-License-Identifier: GPL-2.0-only
import errno
import itertools
import random

import pytest

from rig.board import d_numbers

from .helpers import fails, history
from .nodes import PWM_PORTS, children, digit, led, ports
from .pin_tables import pin_table

DUTIES = {"lc75827": [3, 4], "lc75847": [3, 4], "lc75878": [8, 9, 10], "lc75879": [3, 4],
          "lc75890": [1, 4]}
CHANGES = [(chip, *pair) for chip, duties in DUTIES.items()
           for pair in itertools.permutations(duties, 2)]


@pytest.mark.parametrize("chip, old, new", CHANGES)
def test_a_change_keeps_the_crossings_and_shows_no_garbage(board, chip, old, new):
    lcd = board.add(chip, f"onnn,duty = <{old}>;")
    size = len(lcd.read())
    lcd.write(random.Random(3).randbytes(size - 4) + b"\xff" * 4)
    kept = lcd.chip.crossings & set(pin_table(chip, new).values())
    lcd.set("full_updates", 0)
    seen = history(lcd, lambda chip: chip.crossings)

    lcd.set("duty", new)
    assert lcd.chip.crossings == kept
    assert lcd.memory.commons == new
    assert all(crossings == set() for crossings in seen[:-1])
    assert lcd.get("duty") == ("static" if new == 1 else f"1/{new}")
    assert d_numbers(lcd.read()) == lcd.chip.lit


@pytest.mark.parametrize("chip, body", [("lc75847", ports(8)), ("lc75827", ports(12)),
                                        ("lc75879", ports(4) + PWM_PORTS), ("lc75890", ports(4))])
@pytest.mark.parametrize("levels", [0b1010, 0b0101, 0b1111])
def test_ports_hold_still(board, chip, body, levels):
    lcd = board.add(chip, body)
    lcd.write(b"\xff" * 16)
    lcd.set("ports", levels)
    before = lcd.chip.ports
    seen = history(lcd, lambda chip: chip.ports)
    for duty in DUTIES[chip]:
        lcd.set("duty", duty)
    board.sync()
    assert len(seen) > 8 and all(now == before for now in seen)


def test_a_blank_display_stays_blank(board):
    lcd = board.add("lc75847")
    lcd.light([1])
    lcd.set("blank", 1)
    seen = history(lcd, lambda chip: chip.memory.blank)
    lcd.set("duty", "1/3")
    board.sync()
    assert seen == [True] * 3


@pytest.mark.parametrize("chip, names", [("lc75878", "1/8 1/9 1/10"), ("lc75890", "static 1/4"),
                                         ("lc75823", "1/3")])
def test_names(board, chip, names):
    lcd = board.add(chip)
    assert lcd.get("duty_available") == names
    for name in names.split():
        lcd.set("duty", name)
        assert lcd.memory.format.duty == name


@pytest.mark.parametrize("body", [children("digits", [digit(0, range(1, 8))]),
                                  children("leds", [led(1)])], ids=["digits", "icons"])
def test_a_described_glass_has_one_duty(board, body):
    lcd = board.add("lc75847", body)
    board.take_edges()
    with fails(errno.EBUSY):
        lcd.set("duty", "1/3")
    lcd.set("duty", "1/4")
    assert board.take_edges() == []


def test_full_updates_follows_the_duty_until_the_user_sets_it(board):
    lcd = board.add("lc75890")
    seen = []
    for name, value in (("duty", 1), ("duty", 4), ("full_updates", 0), ("duty", 1)):
        lcd.set(name, value)
        seen.append(lcd.get("full_updates"))
    assert seen == ["1", "0", "0", "0"]
