# SPDX-License-Identifier: GPL-2.0-only
"""The sigrok decoder, on what the driver sends."""

import re
from dataclasses import replace

import pytest

from rig import vcd
from rig.kernels import UML_OLD
from rig.wiring import ON_GPIO

from ..sigrok import annotations
from .helpers import every_format


@pytest.mark.kernels(UML_OLD)
@every_format
def test_every_format(board, format, tmp_path):
    lcd = board.add_format(format, replace(ON_GPIO, hz=3125000))
    lcd.set("full_updates", 1)
    lcd.set("blank", int(format.address is not None))
    board.take_edges()
    levels = list(board.pins.levels)
    lcd.light([6])
    picture = [5, format.segments // 2, format.segments]
    lcd.light(picture)
    (tmp_path / "pins.vcd").write_text(
        vcd.write({8: "CE", 11: "CL", 10: "DI"}, levels, board.take_edges()))

    text = "\n".join(annotations(tmp_path / "pins.vcd", f"chip={format.chip}"))
    frames = text.split("Bytes " if format.address is None else f"Address {format.address:02X}")[1:]
    assert len(frames) == 2 * len(format.layouts)
    last = "".join(frames[len(format.layouts):])
    assert re.findall(r" D(\d+)", last) == list(map(str, picture))
    assert "\nSC=1\n" in last or format.address is None
    assert " ns" not in text and "no address" not in text
    if format.address is None:
        guessed = "\n".join(annotations(tmp_path / "pins.vcd", "chip=auto"))
        assert re.search(f"The frames so far fit: .*{format.chip}", guessed)
