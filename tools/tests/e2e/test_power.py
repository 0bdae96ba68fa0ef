# SPDX-License-Identifier: GPL-2.0-only
import errno
import random
from dataclasses import replace

import pytest

from model.formats import CHIPS
from model.memory import Pwm as Pulses
from rig.board import overlay
from rig.kernels import ARM
from rig.wiring import ON_GPIO, ON_PL061, ON_SPI

from .helpers import (BUS_FAILED, NO_ADDRESS, SPI_ERRORS, Pwm, every_kernel, fails, history,
                      one_kernel, suspend, unbind)
from .nodes import CLOCKED, OSCI, SUPPLIES, VDD, VLCD, children, clock, digit, ports, supplies

pytestmark = every_kernel

CE, INH = 8, 25
NAMES = {VDD: "vdd", VLCD: "vlcd", OSCI: "clock", INH: "inh", CE: "frames"}


def steps(edges):
    """The order of events, with a run of frames as one."""
    order = []
    for _, line, level in edges:
        step = "frames" if line == CE else f"{NAMES.get(line)}={level}"
        if line in NAMES and (level or line != CE) and order[-1:] != [step]:
            order.append(step)
    return order


def test_the_order_on_and_off(board):
    lcd = board.add("lc75890", SUPPLIES + CLOCKED, beside=supplies() + clock(300000))
    assert steps(board.take_edges()) == ["vdd=1", "vlcd=1", "clock=1", "frames", "inh=1"]
    assert lcd.memory.flag("OC")
    unbind(board)
    assert steps(board.take_edges()) == ["frames", "inh=0", "clock=0", "vlcd=0", "vdd=0"]


def test_the_lc75879_waits_for_its_supply(board):
    lcd = board.add("lc75879", "vdd-supply = <&vdd>;", beside=supplies(5.0))
    [vdd_on] = [time for time, line, _ in board.take_edges() if line == VDD]
    assert lcd.take_transfers()[0].start - vdd_on > 1_000_000


def test_the_lc75883_gets_its_frames_on_both_sides_of_reset(board):
    lcd = board.add("lc75883")
    assert steps(board.take_edges()) == ["frames", "inh=1", "frames"]
    assert len(lcd.take_transfers()) == 6
    unbind(board)
    assert board.level(INH) == 0


@pytest.mark.parametrize("chip", [chip for chip in CHIPS if chip not in NO_ADDRESS])
@one_kernel
def test_removal_leaves_the_glass_dark_without_inh(board, chip):
    lcd = board.add(chip, ports(4) * (chip != "lc75823"), replace(ON_GPIO, inh=None))
    lcd.light([50])
    if chip != "lc75823":
        lcd.set("ports", 15)
    unbind(board)
    assert lcd.memory.blank and lcd.memory.power_save
    assert not any(lcd.chip.ports)


def test_rmmod_leaves_the_glass_dark(boot):
    board = boot(overlay(ON_GPIO.node("lc75847")))
    lcd = board.watch("lc75847")
    board.insmod()
    lcd.light([1])
    assert lcd.chip.lit == {1}
    board.agent.rmmod("lc758xx")
    assert lcd.chip.inhibited and lcd.memory.blank
    assert "lc758xx" not in board.agent.list("/sys/kernel/debug")


@pytest.mark.kernels(ARM)
@pytest.mark.parametrize("spi", [False, True], ids=["gpio", "spi"])
def test_shutdown_leaves_the_glass_dark(boot, spi):
    """QEMU's trace outlives the guest."""
    wiring = replace(ON_SPI, inh=ON_PL061.inh) if spi else ON_PL061
    board = boot(overlay(wiring.node("lc75847")))
    lcd = board.watch("lc75847", ON_PL061)
    board.insmod()
    lcd.light([1])
    assert not lcd.chip.inhibited
    board.guest.power_off()
    board.sync_pl061()
    assert lcd.tap.chip.inhibited
    if not spi:     # the trace has only the PL061's lines
        assert lcd.tap.chip.memory.blank and not lcd.tap.take_faults()


@pytest.mark.kernels(ARM)
@pytest.mark.parametrize("message, lit", [("17", {2, 3, 8, 9, 10}), ("1777", set())])
def test_a_last_word_stays_on_the_glass(boot, message, lit):
    """But not a number that the halt has cut."""
    cells = children("digits", [digit(0, range(1, 8)), digit(1, range(8, 15))])
    board = boot(overlay(ON_PL061.node("lc75847", "retain-state-shutdown;" + cells)))
    lcd = board.watch("lc75847", ON_PL061)
    board.insmod()
    lcd.set("message", message)
    board.guest.power_off()
    board.sync_pl061()
    chip = lcd.tap.chip
    assert not chip.inhibited and not chip.memory.blank and chip.lit == lit


def test_a_last_word_is_refused_with_an_external_clock(board):
    board.allow("probe .*failed with error -22")
    lcd = board.add("lc75879", CLOCKED + "retain-state-shutdown;", beside=clock(300000))
    assert not lcd.exists and board.logged("retain-state-shutdown: must be absent where there is")


@pytest.mark.parametrize("chip, volts, lowest", [
    ("lc75847", 5.0, 0), ("lc75847", 4.0, 0), ("lc75847", 3.3, 6), ("lc75847", 0, 0),
    ("lc75878", 9.0, 0), ("lc75878", 7.0, 1), ("lc75878", 6.9, 11)])
def test_contrast_stays_in_the_operating_range(board, chip, volts, lowest):
    lcd = board.add(chip, SUPPLIES, beside=supplies(3.3, volts))
    lcd.set("contrast", lowest)
    percent = lcd.memory.contrast_percent
    if lowest:
        with fails(errno.EINVAL):
            lcd.set("contrast", lowest - 1)
    assert (lcd.get("contrast"), lcd.memory.contrast_percent) == (str(lowest), percent)


# The operating ranges of the datasheets, in volts.
RANGES = [("lc75827", "vdd", 2.7, 6.0), ("lc75827", "vlcd", 2.7, 6.0),
          ("lc75847", "vdd", 2.7, 6.0), ("lc75847", "vlcd", 2.7, 6.0),
          ("lc75878", "vdd", 2.7, 6.0), ("lc75878", "vlcd", 4.5, 11.0),
          ("lc75879", "vdd", 4.5, 6.3), ("lc75890", "vdd", 2.7, 3.6), ("lc75890", "vlcd", 2.7, 5.5)]


@pytest.mark.parametrize("chip, supply, low, high", RANGES)
@one_kernel
def test_supply_limits(board, chip, supply, low, high):
    for volts in (low - 0.01, low, high, high + 0.01, 0):
        board.allow("probe .*failed with error -22")
        lcd = board.add(chip, f"{supply}-supply = <&{supply}>;", beside=supplies(volts, volts))
        line = f"{supply}-supply: {volts * 1e3:.0f} mV %s.* {low * 1e3:.0f} to {high * 1e3:.0f} mV"
        assert len(board.logged(line % "could destroy")) == (volts > high)
        assert len(board.logged(line % "may leave the glass dark")) == (0 < volts < low)
        switched = {line for _, line, level in board.take_edges() if level} & {VDD, VLCD, CE, INH}
        assert lcd.exists == bool(switched) == (volts <= high)
        board.reset()


@pytest.mark.parametrize("clocked", ["", CLOCKED])
def test_an_external_clock_wants_vlcd_at_vdd_on_the_lc75890(board, clocked):
    assert board.add("lc75890", SUPPLIES + clocked, beside=supplies(3.3, 3) + clock(300000)).exists
    assert len(board.logged("vlcd-supply: 3000 mV .* 3300 to 5500 mV")) == bool(clocked)


def test_a_default_contrast_out_of_the_operating_range(board):
    board.allow("probe .*failed with error -22")
    board.add("lc75847", SUPPLIES + "onnn,default-contrast = <3>;", beside=supplies(3.3, 3.3))
    assert board.logged("onnn,default-contrast: must be one of 6, not 3")
    assert board.level(VDD) == 0


@pytest.mark.parametrize("wiring", [ON_GPIO, ON_SPI], ids=["gpio", "spi"])
@pytest.mark.parametrize("dark", [None, "blank", "power_save"])
def test_resume_restores_a_chip_that_lost_its_power(board, wiring, dark):
    lcd = board.add("lc75890", ports(2), wiring)
    lcd.light([20, 148])
    for name, value in (("ports", 2), ("blink", "9"), ("frame_rate_hz", 130), (dark, 1)):
        if name:
            lcd.set(name, value)
    if dark != "power_save":
        Pwm(lcd, 0).start(5120000, 2560000)
    before = dict(lcd.chip.latches)
    slept = []

    def cut_the_power_once_asleep(transfer):
        if not slept and lcd.tap.chip.memory.power_save:
            slept.append(transfer)
            lcd.tap.chip.lose_power()

    lcd.tap.on_latch = cut_the_power_once_asleep
    suspend(board)
    assert lcd.chip.latches == before
    assert slept
    assert lcd.chip.ports == [0 if dark == "power_save" else Pulses(32, 1536), 1]


def test_a_suspend_that_cannot_reach_the_chip_is_refused(board):
    board.allow(*SPI_ERRORS, "PM: ", "failed to suspend")
    lcd = board.add("lc75847", wiring=ON_SPI)
    board.knob("fail_nth", 1)
    with fails(errno.EIO):
        suspend(board)
    lcd.light([7])
    assert lcd.chip.lit == {7}


@pytest.mark.parametrize("dark", [None, "blank", "power_save"])
def test_refresh_heals_and_never_wakes(board, dark):
    lcd = board.add("lc75847")
    lcd.light([1, 420])
    if dark:
        lcd.set(dark, 1)
    before = dict(lcd.chip.latches)
    lcd.set("refresh_ms", 100)
    assert lcd.get("refresh_ms") == "100"
    for seed in range(3):
        lcd.chip.scramble(random.Random(seed))
        board.until(lambda: lcd.chip.latches == before)

    seen = history(lcd, lambda chip: chip.lit)
    board.agent.sleep(1000)
    lcd.set("refresh_ms", 0)
    board.sync()
    assert 8 * 4 <= len(seen) <= 10 * 4
    assert all(lit == (set() if dark else {1, 420}) for lit in seen)
    board.take_edges()
    board.agent.sleep(1000)
    assert board.take_edges() == []


def test_refresh_sleeps_through_a_suspend(board):
    lcd = board.add("lc75847")
    lcd.set("refresh_ms", 100)
    seen = history(lcd, lambda chip: chip.memory.power_save)
    suspend(board)
    board.sync()
    assert seen == [True] * 4 + [False] * 4
    lcd.chip.lose_power()
    board.until(lambda: lcd.memory.complete)


def test_refresh_outlasts_an_error(board):
    board.allow(*SPI_ERRORS)
    lcd = board.add("lc75847", wiring=ON_SPI)
    lcd.light([9])
    lcd.chip.lose_power()
    board.knob("fail_nth", 3)
    lcd.set("refresh_ms", 100)
    board.until(lambda: lcd.memory.complete)
    assert board.logged(BUS_FAILED) and lcd.chip.lit == {9}


def test_unbind_with_a_dead_bus_still_lowers_inh(board):
    board.allow(*SPI_ERRORS)
    lcd = board.add("lc75847", SUPPLIES, ON_SPI, supplies())
    lcd.light([9])
    board.knob("keeps_failing", 1)
    unbind(board, "spi0.0", "spi")
    assert board.logged("cannot turn the glass off: -5")
    assert [board.level(line) for line in (INH, VLCD, VDD)] == [0, 0, 0]
