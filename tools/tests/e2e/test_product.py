# SPDX-License-Identifier: GPL-2.0-only
"""The page that goes from a drawing to a product, followed from its first command to its last."""

import csv
import signal

from rig.host import ROOT, run
from rig.wiring import TUTORIAL

from .. import glasses, manual
from .helpers import child, history

TABLE = [row for row in csv.reader((ROOT / "tables/gdc03849.csv").read_text().splitlines())
         if row[0].startswith("COM")]
# The page wires the glass's pins 5 to 24 to S3 to S22.
NAMES = {(pin - 2, common): row[pin] for common, row in enumerate(TABLE, 1) for pin in range(5, 25)}


def on_the_glass(chip):
    """By the names of the maker's drawing"""
    return {NAMES.get(crossing) for crossing in chip.crossings} - {None, ""}


def number(first_digit, digits):
    return {f"{n}{stroke[0].upper()}" for n, digit in enumerate(digits, first_digit)
            for stroke in glasses.font(7)[digit]}


def test_from_the_drawing_to_the_program(ready, tmp_path):
    agent = ready.agent
    *on_the_board, build = [commands for _, where, commands in manual.blocks()
                            if where == "product"]
    ready.plug_keys(TUTORIAL)
    lcd = ready.watch("lc75854", TUTORIAL)
    seen = history(lcd, lambda chip: (on_the_glass(chip), chip.ports))
    source = agent.run("bash", "-eo", "pipefail", "-c", "\n".join([
        'cd "$(mktemp -dp /run)"; sudo() { "$@"; }',
        f"ln -s '{ROOT}/tables' '{ready.guest.work}/board.dtb' .",
        "{", *on_the_board, "} >said 2>&1 || { cat said; exit 1; }", "cat display.dtsi"]))
    assert not lcd.exists and not lcd.chip.lit
    assert (number(7, "485") | {"P2", "RH"}, [1, 0]) in seen

    ready.apply(source)
    assert {b - a for transfer in lcd.take_transfers()
            for a, b in zip(transfer.rises, transfer.rises[1:])} == {10_000}
    (tmp_path / "thermostat.c").write_text(manual.listing("thermostat", "product"))
    assert run(["sh", "-ec", f"cd '{tmp_path}'; {build} 2>&1"]) == ""
    keys = f"/dev/input/{child(lcd, '/dev/input', 'event')}"
    program = agent.spawn(str(tmp_path / "thermostat"), keys)
    agent.sleep(500)
    assert on_the_glass(lcd.chip) == set(NAMES.values()) - {""}
    agent.sleep(1000)
    assert on_the_glass(lcd.chip) == number(2, "210") | {"P1", "℃"}
    for kd, digits in ((1, "215"), (1, "220"), (2, "215"), (3, "215")):
        ready.press(kd)
        agent.sleep(100)
        ready.press()
        agent.sleep(100)
        assert on_the_glass(lcd.chip) == number(2, digits) | {"P1", "℃"}
    assert agent.wait(program, signal.SIGTERM)[1] == ""
