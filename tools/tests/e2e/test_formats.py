# SPDX-License-Identifier: GPL-2.0-only
"""Every format, from /dev to the pins."""

import random
import re
from dataclasses import replace

import pytest

from rig.board import bitmap
from rig.wiring import ON_GPIO, ON_SPI, ON_SPI_CS

from ..data import shared
from .helpers import NO_ADDRESS, every_format
from .nodes import CLOCKED, clock
from .pin_tables import LAST_ROWS, pin_table


@pytest.mark.parametrize("name", ["lc75827", "lc75847t", "lc75878w", "lc75879pt", "lc75890w"])
def test_the_expected_tables_are_the_datasheets(name):
    text = shared(f"datasheets/{name}.txt").read_text().replace("|", " ")
    rows = re.findall(r"S(\d+)(?:/\w+)?((?:[ \t]+D\d+)+)", text)
    for key in (key for key in LAST_ROWS if key.startswith(name[:7])):
        commons = int(key.split("-")[1])
        numbers = [(int(pin), [int(d) for d in re.findall(r"\d+", row)]) for pin, row in rows]
        found = {d: (pin, common) for pin, row in numbers
                 if row == list(range(row[0], row[0] + commons))
                 for common, d in enumerate(row, 1)}
        table = pin_table(name[:7], commons)
        # The text of one table has lost its first 16 rows.
        assert found == {d: table[d] for d in table if key != "lc75827-3" or d > 48}


@every_format
def test_each_bit_alone_lights_its_crossing(board, format):
    lcd = board.add_format(format, replace(ON_GPIO, hz=3125000))
    table = pin_table(format.chip, format.commons)
    assert lcd.get("segments") == str(len(table))
    assert lcd.get("layout_evidence") == format.evidence
    assert lcd.chip.crossings == set()
    for d, crossing in table.items():
        lcd.write(bitmap([d], len(table)))
        is_port = format.full and crossing[0] == 1
        assert lcd.chip.crossings == (set() if is_port else {crossing}), f"D{d}"
    assert lcd.memory.format == format


@pytest.mark.parametrize("commons", [3, 4])
def test_first_pin_in_the_full_frames(board, commons):
    lcd = board.add("lc75879", f"onnn,duty = <{commons}>; {CLOCKED}", beside=clock(38000))
    for d in range(1, commons + 1):
        lcd.light([d])
        assert lcd.chip.crossings == {(1, d)}
    assert lcd.memory.format.full


@every_format
@pytest.mark.parametrize("wiring", [ON_GPIO, ON_SPI, replace(ON_SPI_CS, spi_mode=3)],
                         ids=["gpio", "spi", "spi-cs"])
def test_full_update_at_the_limit(board, format, wiring):
    lcd = board.add_format(format, replace(wiring, hz=3125000))
    lcd.set("full_updates", 1)
    lcd.take_transfers()
    board.knob("gpio/writes", 0)
    picture = set(random.Random(1).sample(range(5, format.segments + 1), format.segments // 2))
    lcd.light(picture)

    frames = lcd.take_transfers()
    assert lcd.chip.lit == picture
    assert len(frames) == len(format.layouts)
    assert all(layout.matches(frame.bits) for layout, frame in zip(format.layouts, frames))
    clocks = sum(8 + len(layout.names) for layout in format.layouts)
    floor = 320 * clocks + 160 * len(frames)
    if format.address is None:
        floor = (2000 * 56 + 4000) * len(frames)
    assert frames[-1].end - frames[0].start <= 1.02 * floor
    assert board.count("gpio/writes") <= 2.05 * clocks


@every_format
def test_only_changed_frames_are_sent(board, format):
    """Unless the datasheet's text says that a frame may not go alone."""
    together = (format.chip in ("lc75827", "lc75879") or format.name == "lc75890-1" or
                (format.chip in NO_ADDRESS and format.commons == 2))
    lcd = board.add_format(format, ON_GPIO)
    assert lcd.get("full_updates") == str(int(together))
    lcd.take_transfers()
    lcd.light([format.segments - 1])
    assert len(lcd.take_transfers()) == (len(format.layouts) if together else 1)

    lcd.set("full_updates", 0)
    lcd.light([format.segments])
    assert len(lcd.take_transfers()) == 1

    board.take_edges()
    lcd.light([format.segments])
    lcd.set("blank", 0)
    assert board.take_edges() == []
