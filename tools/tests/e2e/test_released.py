# SPDX-License-Identifier: GPL-2.0-only
"""What users wrote and stored with earlier versions. The expected results are those versions'."""

import re

import pytest

from model.chip import Chip
from model.formats import parse
from rig import build
from rig.host import ROOT
from rig.wiring import ON_GPIO, ON_SPI

from .helpers import Keys, ctl
from .nodes import NO_INH, add_glass, add_with_layout, compile_layout

RELEASED = ROOT / "tools/tests/released"
PRINTED = """lc75847
mine
318
figure
1/3
1/3 1/4
1/3
6
1
2
D19 S7:COM1 (FM)
  "scroll_step_ms": 300,
  "message": "1.7",
    {"d": 19, "name": "FM"},
/run/new.csv: 3 of 11 segments answered; run the same command to go on
# lc75847 in duty 3
d,element,segment
100,icon,AM
# D101 lights nothing
102,digit1,i+l
\t\tspi-cs-high;
\t\t\t\tsegments = <0 0 0 0 0 0 0 0 0 102 0 0 102 0>;"""


def add(board, name, chip, wiring=ON_GPIO):
    lcd = board.watch(chip, wiring)
    board.apply(build.dtc((RELEASED / f"{name}.dts").read_text()))
    return lcd


def test_the_script(board):
    lcd = add(board, "mapped", "lc75847")
    board.install("lc758xxctl")
    printed = board.agent.run("bash", f"{RELEASED}/script.sh")
    assert re.sub(r"lc758xxctl: .*this row is the icon 'digt1-d'; .*\n", "", printed) == PRINTED
    assert lcd.chip.lit == {5, 6, 11, 12, 13, 14, *range(19, 28), 40, 42, 57, 60, 62, 89}
    assert (lcd.chip.ports, lcd.memory.contrast_percent) == ([1], 90)


def test_a_stored_glass_file_gives_the_same_display(board):
    lcd = add_glass(board, RELEASED / "mapped.csv", "--chip=lc75847", "--duty=1/3")
    lcd.set("message", "1.7")
    lcd.set_icon("'=1", 1)
    assert lcd.chip.lit == {5, 6, 11, 12, 13, 14, 24}


@pytest.mark.parametrize("stored", ["glass file", "overlay"])
def test_fields_and_keys(board, stored):
    board.plug_keys(ON_GPIO)
    lcd = (add(board, "fields", "lc75853") if stored == "overlay" else
           add_glass(board, RELEASED / "fields.csv", "--do=9"))
    lcd.set("message", "1")
    lcd.set("digits-clock/message", "7:1")
    lcd.set_icon("volume", 1)
    assert lcd.chip.lit == {1, 2, 4, 5, 6, 7, 8, 9, 10}

    keys = Keys(lcd)
    board.press(2)
    board.agent.sleep(60)
    assert keys.presses() == [(385, 1)]
    board.agent.close(keys.fd)


@pytest.mark.parametrize("stored", ["glass file", "overlay"])
def test_dots_a_colon_of_two_bits_and_names_that_now_get_a_note(board, stored):
    """The overlay is for a tree without symbols, so it names each line's controller."""
    lcd = (add(board, "dots", "lc75847", NO_INH) if stored == "overlay" else
           add_glass(board, RELEASED / "dots.csv"))
    for message, lit in (("1.1", {1, 3, 4}), ("1:1", {1, 2, 3, 4})):
        lcd.set("digits-clock/message", message)
        assert lcd.chip.lit == lit
    for name in ("______", "lautst-rke", "digt1-c"):
        lcd.set_icon(name, 1)
    ctl(board, "image", stdin=b"P1 2 2 0 1 1 0")
    assert lcd.chip.lit == {*range(1, 8), 10, 11}


@pytest.mark.parametrize("name, compatible", [("corrected", "lc75890"), ("lc75832", "lc75874"),
                                              ("no-address", "nju6432")])
def test_layout_files_as_text_and_compiled(board, name, compatible):
    """The first has the address 0, which is not the same as none."""
    text, data = (RELEASED / f"{name}.layout").read_text(), (RELEASED / f"{name}.bin").read_bytes()
    assert compile_layout(text) == data
    formats = parse(text)
    lcd = add_with_layout(board, data, compatible, chip=Chip(formats[0].chip, formats))
    lcd.light([1, 55, 104])
    assert lcd.chip.lit == {1, 55, 104} and lcd.memory.complete
    assert lcd.memory.format == max(formats, key=lambda format: format.commons)


def test_the_toyota(board):
    board.plug_keys(ON_GPIO)
    lcd = add(board, "toyota-86120-08010", "lc75853")
    lcd.set("message", "     .1")
    lcd.set_icon("ch-a", 1)
    assert lcd.chip.lit == {37, 29, 33, 90}


def test_spi(boot):
    board = boot(build.dtc((RELEASED / "lc75847-spi.dts").read_text()))
    lcd = board.watch("lc75847", ON_SPI)
    board.insmod()
    lcd.light([20, 420])
    assert lcd.chip.lit == {20, 420}


def test_the_backlight(board):
    lcd = add(board, "lc75879-backlight", "lc75879")
    board.agent.put("/sys/class/backlight/backlight/brightness", 0)
    assert lcd.chip.ports[0] == 0
    board.agent.put("/sys/class/backlight/backlight/brightness", 16)
    assert lcd.chip.ports[0].steps == 16
