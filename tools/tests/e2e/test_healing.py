# SPDX-License-Identifier: GPL-2.0-only
"""After an error of the bus, the driver brings the chip back to its state by itself."""

import errno

import pytest

from rig.wiring import ON_SPI

from .helpers import BUS_FAILED, SPI_ERRORS, Pwm, every_kernel, fails, suspend, unbind
from .nodes import PWM_PORTS, add_with_layout, compile_layout, ports

PICTURE = {20, 60, 148}


@pytest.fixture
def lcd(board):
    """Its control bits come in the fourth frame of five."""
    board.allow(*SPI_ERRORS, "PM: ", "failed to suspend", "failed to resume")
    lcd = board.add("lc75890", ports(1), ON_SPI)
    lcd.light(PICTURE)
    lcd.set("full_updates", 1)
    return lcd


def fail_at_frame(board, frame):
    """In its address, so that the chip sees nothing of it."""
    board.knob("fail_nth", 2 * frame - 1)


@pytest.mark.parametrize("change, frame", [
    (lambda lcd: suspend(lcd.board), 5), (lambda lcd: lcd.set("blank", 1), 5),
    (lambda lcd: lcd.set("power_save", 1), 5), (lambda lcd: lcd.light([21, 61, 147]), 2),
    (lambda lcd: lcd.set("duty", "static"), 7)],
    ids=["suspend", "blank", "power_save", "picture", "duty"])
@every_kernel
def test_a_change_that_fails_halfway_is_undone(board, lcd, change, frame):
    before = dict(lcd.chip.latches)
    lcd.take_transfers()
    fail_at_frame(board, frame)
    with fails(errno.EIO):
        change(lcd)
    assert len(lcd.take_transfers()) >= frame - 1
    board.agent.sleep(50)
    assert lcd.chip.latches == before and lcd.chip.lit == PICTURE
    assert len(board.logged(BUS_FAILED)) == 1
    board.take_edges()
    board.agent.sleep(10000)
    assert board.take_edges() == []


def test_a_resume_that_fails(board, lcd):
    fail_at_frame(board, 6)
    suspend(board)
    board.agent.sleep(50)
    assert lcd.chip.lit == PICTURE and len(board.logged(BUS_FAILED)) == 1


def test_a_bus_that_is_down_for_a_while(board, lcd):
    fail_at_frame(board, 5)
    with fails(errno.EIO):
        lcd.set("blank", 1)
    board.knob("keeps_failing", 1)
    board.agent.sleep(2000)
    assert lcd.chip.lit == set()
    board.knob("keeps_failing", 0)
    board.agent.sleep(1000)
    assert lcd.chip.lit == PICTURE and len(board.logged(BUS_FAILED)) == 1


def test_a_dead_bus_gets_one_line_and_thirteen_tries_in_a_minute(board, lcd):
    board.knob("keeps_failing", 1)
    for _ in range(2):
        with fails(errno.EIO):
            lcd.light([21])
    board.agent.sleep(60000)
    assert len(board.logged("SPI transfer failed")) == 2 + 13
    assert len(board.logged(BUS_FAILED)) == 1
    board.knob("keeps_failing", 0)
    lcd.light([22])
    assert lcd.chip.lit == {22}


def test_no_try_outlives_the_display(board, lcd):
    fail_at_frame(board, 1)
    with fails(errno.EIO):
        lcd.light([21])
    unbind(board, "spi0.0", "spi")
    board.take_edges()
    board.agent.sleep(1000)
    assert board.take_edges() == []


def test_healing_never_gives_pulses_to_a_chip_that_is_asleep(board):
    """Here the ports' functions are sent before BU."""
    board.allow(*SPI_ERRORS)
    layout = """format lc75890 1/4 0x50 64 user
        W10-15 P1A P1B P0-3 0*50 DD=00\n BU 0*61 DD=01\n D1-60 0*2 DD=10"""
    lcd = add_with_layout(board, compile_layout(layout), "lc75890", ports(1) + PWM_PORTS,
                          wiring=ON_SPI)
    Pwm(lcd, 0).start(5120000, 2560000)
    fail_at_frame(board, 6)
    with fails(errno.EIO):
        lcd.set("power_save", 1)
    lcd.take_transfers()
    board.agent.sleep(50)
    frames = [frame.bits for frame in lcd.take_transfers()]
    assert [(ports[6:8], control[0]) for ports, control in zip(frames[::3], frames[1::3])] == [
        ("00", "0"), ("10", "0")]
    lcd.tap.take_faults()
    board.pins.taps.clear()


def test_healing_never_puts_a_chip_with_pulses_to_sleep(board):
    """Here BU is sent before the ports' functions, and the state has given up its pulses."""
    board.allow(*SPI_ERRORS)
    layout = """format lc75890 1/4 0x50 64 user
        BU 0*61 DD=00\n W10-15 P1A P1B P0-3 0*50 DD=01\n D1-60 0*2 DD=10"""
    lcd = add_with_layout(board, compile_layout(layout), "lc75890", ports(1) + PWM_PORTS,
                          wiring=ON_SPI)
    pwm = Pwm(lcd, 0).start(5120000, 2560000)
    lcd.set("power_save", 1)
    fail_at_frame(board, 6)
    with fails(errno.EIO):
        lcd.set("power_save", 0)
    pwm.set(enable=0)
    assert lcd.take_transfers()[-1].bits[6:8] == "10"
    board.agent.sleep(50)
    frames = [frame.bits for frame in lcd.take_transfers()]
    assert [(control[0], ports[6:8]) for control, ports in zip(frames[::3], frames[1::3])] == [
        ("0", "00"), ("1", "00")]
    lcd.tap.take_faults()
    board.pins.taps.clear()
