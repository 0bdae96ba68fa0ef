# SPDX-License-Identifier: GPL-2.0-only
"""From a dark display to the right picture, through identify, layout and firmware-name."""

import errno
import os
import random
import re
import signal

import pytest

from model.chip import Chip
from rig.kernels import LEAN, UMLS
from rig.wiring import ON_GPIO, ON_SPI, Wiring

from ..open_layouts import FAMILIES, KNOWN
from ..owner import MANNERS, Owner, chip_of, converse
from .helpers import BUS_FAILED, SPI_ERRORS, fails, history, suspend, unbind
from .nodes import add_with_layout, compile_layout, example, ports
from .test_shared_bus import add as add_two_chips

WIRING = Wiring(inh=None, hz=3125000)
TRIAL = "/sys/kernel/debug/lc758xx/lc758xx/trial"


def plug(board, formats, manner, body=""):
    """The node names another chip, whose frames this one has no use for."""
    lcd = board.watch("lc75847", WIRING)
    lcd.tap.chip = chip_of(formats, manner)
    lcd.tap.take_faults = lambda: lcd.tap.bus.faults    # nearly all frames are foreign to it
    board.apply(WIRING.node("lc75874" if formats[0].chip == "lc75847" else "lc75847", body))
    return lcd


def identify(lcd, *arguments, **options):
    return converse(Owner(lcd, "identify", *arguments), **options)


def assert_works(board, formats, layout):
    """With that layout, the chip must be right by its own, and get no malformed frame."""
    names = {name for frame in formats[0].layouts for name in frame.names}
    board.remove_overlays()
    board.sync()
    board.pins.taps.clear()
    count = 4 * ("P0" in names or "PC1" in names)
    body = ports(count) + "onnn,key-scan-lines = <4>;" * ("K0" in names)
    compatible = re.search(r"# compatible: \w+,(.*)", layout)[1]
    lcd = add_with_layout(board, compile_layout(layout), compatible, body,
                          Chip(formats[0].chip, formats))
    segments = int(lcd.get("segments"))
    picture = set(random.Random(1).sample(range(41, segments), segments // 3)) | {segments}
    lcd.light(picture)
    assert lcd.chip.lit == picture and lcd.memory.format.segments == segments
    if count:
        lcd.set("ports", 0b0110)
        assert lcd.chip.ports == [0, 1, 1, 0]
    if "SC" in names:
        lcd.set("blank", 1)
        assert (lcd.memory.blank, lcd.memory.power_save, lcd.chip.lit) == (True, False, set())
    assert lcd.tap.take_faults() == []


@pytest.mark.kernels(LEAN)
@pytest.mark.parametrize("formats, manner", [
    pytest.param(formats, manner, id=f"{formats[0].chip}-{manner}") for formats, manner in zip(
        (KNOWN["lc75853"], KNOWN["lc75823"], KNOWN["nju6432"], KNOWN["lc7582"], [FAMILIES[1][2]],
         [FAMILIES[3][1000]]), [*MANNERS] * 3)])
def test_from_a_dark_glass_to_the_right_picture(board, formats, manner):
    lcd = plug(board, formats, manner)
    owner = identify(lcd)
    assert owner.status == 0 and f"answers as an {formats[0].chip}" in owner.printed
    assert lcd.chip.lit == set() and not any(lcd.chip.ports) and not lcd.memory.port_pins
    assert_works(board, formats, owner.printed)


def test_lamps_prove_pwm(board):
    truth = next(one for one in FAMILIES[2] if one.layouts[0].names[68:73] ==
                 ("PS10", "PS11", "0", "0", "0") and one.layouts[2].names[64:70] == ("W10", "W11",
                 "W12", "W13", "W14", "W15") and one.layouts[2].names[70] == "0")
    blind = identify(plug(board, [truth], "ignores", ports(3)), "--chip", "lc75879", "--skip-lamps")
    assert re.search("Unproven: .*the PWM widths", blind.printed)
    owner = identify(blind.lcd, "--chip", "lc75879-full")
    assert "PS10 PS11 0*3 PS2-4" in owner.printed and "W10-15 0*4 W20-25" in owner.printed
    assert "PWM widths" not in owner.printed


def test_a_neighbour_on_the_bus_gets_no_trial(board):
    dots, icons = add_two_chips(board, example("two-chips"))
    icons.light([5])
    seen = history(icons, lambda chip: chip.lit)
    assert "answers as an lc75854" in identify(dots).printed
    board.sync()
    board.pins.taps.clear()
    assert seen == []


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL, signal.SIGSTOP])
def test_no_trial_outlives_a_signal(board, ending):
    lcd = board.add("lc75823")
    lcd.light([7])
    board.install("lc758xxctl")
    lcd.chip.neighbours = {0x00}    # the first two questions ask for a chip without an address
    process = board.agent.spawn("lc758xxctl", "identify", "--chip", "lc75823", stdin=b"n\nn\n")
    board.until(lambda: len(lcd.chip.lit) == 156)
    start = board.count("now")
    board.agent.run("sh", "-c", f"kill -{int(ending)} {process.pid}")
    board.until(lambda: len(lcd.chip.lit) <= 1)
    assert board.count("now") - start < 2.2e9
    board.agent.wait(process, signal.SIGKILL * (ending == signal.SIGSTOP))
    assert lcd.chip.lit == ({7} if ending == signal.SIGTERM else set())


@pytest.mark.kernels(*UMLS)
def test_the_trial_file(board):
    lcd = board.add("lc75847", wiring=ON_GPIO)
    lcd.chip.neighbours = {0x11}
    fd = board.agent.open(TRIAL, os.O_WRONLY)
    lcd.take_transfers()
    for bad in (b"\x11", b"\x11\0", b"\x11\2a", b"\x11\1a\x11", b"\x11\x21" + bytes(33),
                bytes(5000)):
        with fails(errno.EINVAL):
            board.agent.write(fd, bad)
    for frames in (b"\x11\1\0", b"\x11\2ab\x11\1c"):
        board.agent.write(fd, frames)
    board.agent.sleep(2100)
    assert [frame.hex()[:8] for frame in lcd.take_transfers()] == [
        "11 00", "11 61 62", "11 63", "11 00", *["85 00 00"] * 4]

    for stop in (suspend, unbind):
        board.agent.write(fd, b"\x11\1d")
        stop(board)
        assert [frame.hex()[:5] for frame in lcd.take_transfers()[:3]] == [
            "11 64", "11 00", "85 00"]
    board.agent.close(fd)
    board.apply(Wiring.at(32).node("lc75847", label="other"))
    board.agent.run("chmod", "755", "/sys/kernel/debug")
    board.agent.become(1000, 1000)
    with fails(errno.EACCES):
        board.agent.open(TRIAL, os.O_WRONLY)


def test_the_end_of_a_trial_is_tried_again_after_a_bus_error(board):
    lcd = board.add("lc75847", wiring=ON_SPI)
    lcd.chip.neighbours = {0x11}
    fd = board.agent.open(TRIAL, os.O_WRONLY)
    board.agent.write(fd, b"\x11\1\0")
    board.allow(*SPI_ERRORS)
    board.knob("keeps_failing", 1)
    board.agent.sleep(2300)
    assert len(board.logged(BUS_FAILED)) == 1
    board.knob("keeps_failing", 0)
    lcd.take_transfers()
    lcd.tap.take_faults()
    board.agent.sleep(2100)
    assert [frame.hex()[:5] for frame in lcd.take_transfers()][-5:] == ["11 00", *["85 00"] * 4]
    board.agent.close(fd)
    assert not lcd.take_transfers()
