# SPDX-License-Identifier: GPL-2.0-only
"""Transfers that fail as a display starts or stops, when nothing could heal it later."""

import errno
from dataclasses import replace

import pytest

from rig.wiring import ON_GPIO, ON_SPI

from .helpers import PROBE_FAILED, SPI_ERRORS, bind, fails, unbind
from .nodes import children, digit, led

GLASS = (children("digits", [digit(0, range(1, 8)), digit(1, range(8, 15))]) +
         children("leds", [led(30), led(100, 'default-state = "on";')]))
RETAIN = "retain-state-shutdown;"
SPI_DEVICE = ("spi0.0", "spi")
SEVENTEEN = {2, 3, 8, 9, 10}
ERROR = 3


def add_on_spi(board, body=""):
    """Without INH, only the frames can turn the glass off."""
    board.allow(*SPI_ERRORS)
    return board.add("lc75847", body + GLASS, replace(ON_SPI, inh=None))


def halt(board):
    board.knob("spi/halt", "spi0.0")


def fail_in_a_row(board, count, first=1):
    board.knob("spi/more_failures", count - 1)
    board.knob("fail_nth", first)


def lit_on(lcd):
    """A transfer that fails halfway leaves a frame that the chip ignores."""
    lit = lcd.chip.lit
    assert all("frame" in fault.what for fault in lcd.tap.take_faults())
    return lit


def writes_of(board, act):
    board.knob("gpio/writes", 0)
    act(board)
    return board.count("gpio/writes")


@pytest.mark.parametrize("chip", ["lc75823", "lc75883"])
def test_each_kind_of_write_to_a_line_fails_once(board, chip):
    """The first level of each line, a frame, and INH or RES, after which frames come again."""
    board.allow("setup of GPIO")
    lcd = board.add(chip, GLASS, replace(ON_GPIO, hz=3125000))
    down, up = writes_of(board, unbind), writes_of(board, bind)
    frames = up - 7 if chip == "lc75823" else (up - 7) // 2
    for n in (1, 2, 3, 4, 5, 100, frames + 7, up):
        for act, nth, lit in ((unbind, down + 1 - min(n, down), set()), (bind, n, {100})):
            board.knob("gpio/fail_nth_write", nth)
            act(board)
            assert (lit_on(lcd), lcd.chip.inhibited) == (lit, not lit), n
            assert lcd.memory.blank != bool(lit) and not board.count("gpio/fail_nth_write"), n


@pytest.mark.parametrize("first", [1, 8])
def test_a_start_has_four_tries(board, first):
    lcd = add_on_spi(board)
    for count in (1, 3):
        unbind(board, *SPI_DEVICE)
        fail_in_a_row(board, count, 3 + first)  # CE's request and direction, and spi_setup()
        bind(board, *SPI_DEVICE)
        assert lit_on(lcd) == {100}
    assert len(board.logged("SPI transfer failed")) == 1 + 3

    unbind(board, *SPI_DEVICE)
    board.allow(PROBE_FAILED)
    fail_in_a_row(board, 4, 3 + first)
    with fails(errno.EIO):
        bind(board, *SPI_DEVICE)
    assert board.logged("cannot start the chip") and not lit_on(lcd)


@pytest.mark.parametrize("end", [lambda board: unbind(board, *SPI_DEVICE), halt],
                         ids=["unbind", "halt"])
@pytest.mark.parametrize("count, lit", [(1, set()), (3, set()), (4, {100})])
def test_a_stop_has_four_tries(board, end, count, lit):
    lcd = add_on_spi(board)
    fail_in_a_row(board, count)
    end(board)
    assert lit_on(lcd) == lit
    board.logged("cannot turn")
    assert [(line.level, line.text) for line in board.log if "cannot" in line.text] == [
        (ERROR, "lc758xx spi0.0: cannot turn the glass off: -5")] * bool(lit)


def test_a_halt_mends_a_last_word_that_is_torn(board):
    lcd = add_on_spi(board, RETAIN)
    lcd.set("message", "17")
    lcd.set("full_updates", 1)
    board.knob("fail_nth", 3)
    with fails(errno.EIO):
        lcd.set("message", "88")
    assert lit_on(lcd) == {*range(1, 15), 100}
    halt(board)
    assert lit_on(lcd) == SEVENTEEN | {100}


def test_a_halt_sends_an_icon_that_was_set_during_an_outage(board):
    lcd = add_on_spi(board, RETAIN)
    board.knob("keeps_failing", 1)
    lcd.set_icon("D30", 1)
    board.agent.sleep(3000)
    board.knob("keeps_failing", 0)
    fail_in_a_row(board, 3)
    halt(board)
    assert lit_on(lcd) == {30, 100}


@pytest.mark.parametrize("count, stays", [(1, False), (4, True)])
def test_a_halt_takes_a_cut_number_off_the_glass(board, count, stays):
    lcd = add_on_spi(board, RETAIN)
    lcd.set("message", "1777")
    fail_in_a_row(board, count)
    halt(board)
    assert lit_on(lcd) == {100} | (SEVENTEEN if stays else set())
    assert len(board.logged("cannot send the last picture: -5")) == stays
