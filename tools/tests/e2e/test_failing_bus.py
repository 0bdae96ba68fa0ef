# SPDX-License-Identifier: GPL-2.0-only
"""One rule for every user of the bus: each step fails once, and all steps fail for a minute."""

import contextlib
import os
from dataclasses import dataclass, replace
from typing import Callable

import pytest

from model.memory import Clock, Pwm as Pulses
from rig.kernels import UML, UML_NEW
from rig.wiring import EXPANDER, ON_GPIO, ON_SPI, gpio

from .helpers import BUS_FAILED, SPI_ERRORS, Keys
from .nodes import GPIO_PORTS, PWM_PORTS, children, digit, led, ports

# Older kernels cannot tell of a failed write to a GPIO line.
pytestmark = pytest.mark.kernels(UML, UML_NEW)

GLASS = children("digits", [digit(0, range(21, 28))]) + children("leds", [led(30)])
LAMP = 'lamps { compatible = "gpio-leds"; lamp { gpios = <&lcd 1 0>; default-state = "on"; }; };'
DIMMER = ('dimmers { compatible = "pwm-leds"; '
          'dimmer { pwms = <&lcd 1 5120000 0>; max-brightness = <64>; }; };')
CLOCK_USER = 'user { compatible = "sim,clock-user"; clocks = <&lcd>; };'
LONGEST_WAIT_MS = 10240


@dataclass
class User:
    """A front end: what it does, given 0 or 1, and whether the chip then is as it should be."""

    body: str
    beside: str
    act: Callable
    is_right: Callable


def put(path, *values):
    return lambda lcd, n: lcd.agent.put(path, values[n])


def is_the_state(lcd, n):
    """A caller who was told of the error has the old state, and the chip must have that too."""
    return (lcd.chip.lit, lcd.chip.ports[0]) == (
        {9} if lcd.read()[1] else set(), int(lcd.get("ports"), 16))


def scrolls(lcd, n):
    seen = set()
    for _ in range(4):
        seen.add(frozenset(lcd.chip.lit))
        lcd.agent.sleep(100)
    return len(seen) > 1


def start_scrolling(lcd, n):
    lcd.set("scroll_step_ms", 100)
    if not lcd.get("message"):
        lcd.set("message", "17")


USERS = {
    "bitmap": User("", "", lambda lcd, n: lcd.light([9] * n), is_the_state),
    "sysfs": User("", "", lambda lcd, n: lcd.set("ports", n), is_the_state),
    "refresh": User("", "", lambda lcd, n: lcd.set("refresh_ms", 25), is_the_state),
    "scrolling": User(GLASS, "", start_scrolling, scrolls),
    "icon": User(GLASS, "", put("/sys/class/leds/lc758xx:D30/brightness", 0, 1),
                 lambda lcd, n: lcd.chip.lit == {30} if n else not lcd.chip.lit),
    "lamp": User(GPIO_PORTS, LAMP, put("/sys/class/leds/lamp/brightness", 0, 1),
                 lambda lcd, n: lcd.chip.ports[1] == n),
    "pwm": User(PWM_PORTS, DIMMER, put("/sys/class/leds/dimmer/brightness", 0, 32),
                lambda lcd, n: isinstance(lcd.chip.ports[1], Pulses) == bool(n)),
    "clock": User("#clock-cells = <0>;", CLOCK_USER, put("/sys/devices/platform/user/enable", 0, 1),
                  lambda lcd, n: lcd.chip.ports[0] == [0, Clock(2)][n]),
}
both_buses = pytest.mark.parametrize("wiring", [replace(ON_GPIO, hz=3125000), ON_SPI],
                                     ids=["gpio", "spi"])
every_user = pytest.mark.parametrize("user", USERS.values(), ids=USERS)


def steps(wiring, writes):
    """Each transfer and each move of CE on SPI. On GPIO lines, the writes around CE's edges."""
    if wiring.spi:
        return [(knob, n) for knob in ("fail_nth", "gpio/fail_nth_write") for n in range(1, 9)]
    return [("gpio/fail_nth_write", n)
            for n in (1, 2, 16, 17, 18, 19, *range(writes - 2, writes + 2))]


def kill(board, dead):
    board.knob("keeps_failing", int(dead))
    board.knob("gpio/dead", int(dead))


def start(board, user, wiring):
    board.allow(*SPI_ERRORS, "Please implement the .get_state")
    lcd = board.add("lc75879", ports(2) + user.body, wiring, user.beside)
    user.act(lcd, 1)
    board.agent.sleep(50)
    return lcd


def forgive_torn_frames(lcd):
    lcd.board.sync()
    lcd.tap.take_faults()
    lcd.board.pins.forget()


@both_buses
@every_user
def test_each_step_fails_once(board, user, wiring):
    lcd = start(board, user, wiring)
    lcd.take_transfers()
    lcd.set("full_updates", 1)
    bits = 88 if "cells" in user.body and "gpio-" not in user.body else 80
    for n, (knob, step) in enumerate(steps(wiring, 2 * (8 + bits) + 2)):
        board.knob(knob, step)
        with contextlib.suppress(OSError):
            user.act(lcd, n % 2)
        board.agent.sleep(150)
        board.knob(knob, 0)
        assert user.is_right(lcd, n % 2), (knob, step)
        forgive_torn_frames(lcd)
    assert len(board.logged(BUS_FAILED)) >= 5


@both_buses
@every_user
def test_all_steps_fail_for_a_minute(board, user, wiring):
    """A caller who can be told asks once. All others go on asking, ten times a second."""
    lcd = start(board, user, wiring)
    board.knob("gpio/writes", 0)
    kill(board, True)
    for n in range(600):
        if not n or user.is_right is not is_the_state:
            with contextlib.suppress(OSError):
                user.act(lcd, n % 2 if n < 590 else 0)
        board.agent.sleep(100)
    assert len(board.logged(BUS_FAILED)) == 1
    assert board.count("gpio/writes") <= 2 * 14 and len(board.logged("SPI transfer failed")) <= 14
    kill(board, False)
    board.agent.sleep(LONGEST_WAIT_MS + 100)
    assert user.is_right(lcd, 0)
    forgive_torn_frames(lcd)


KEY_WIRINGS = {"interrupt": ON_GPIO, "polled": replace(ON_GPIO, do=EXPANDER), "spi": ON_SPI}
every_key_wiring = pytest.mark.parametrize("wiring", KEY_WIRINGS.values(), ids=KEY_WIRINGS)


@contextlib.contextmanager
def keypad(board, wiring):
    board.allow(*SPI_ERRORS, "no key came in")
    board.plug_keys(wiring)
    lcd = board.add("lc75853", f"do-gpios = {gpio(wiring.do)}; linux,keycodes = <2 3>;", wiring)
    keys = Keys(lcd)
    yield lcd, keys
    board.agent.close(keys.fd)
    forgive_torn_frames(lcd)


def tap(board, kd):
    board.press(kd)
    board.agent.sleep(100)
    board.press()
    board.agent.sleep(400)


@every_key_wiring
def test_each_step_of_a_key_read_fails_once(board, wiring):
    """A read is 16 writes for the address, CE's rise, 64 for the clocks, and CE's fall."""
    cases = ([(knob, n) for knob in ("fail_nth", "gpio/fail_nth_write") for n in (1, 2)]
             if wiring.spi else [("gpio/fail_nth_write", n) for n in (1, 16, 17, 18, 80, 81, 82)])
    with keypad(board, wiring) as (lcd, keys):
        for knob, step in cases:
            board.knob(knob, step)
            tap(board, 1)
            assert (2, 0) in keys.presses() and board.level(wiring.ce) == 0, (knob, step)
            tap(board, 2)
            assert keys.presses() == [(3, 1), (3, 0)], (knob, step)
    assert len(board.logged(BUS_FAILED)) == len(cases)


@every_key_wiring
def test_a_key_on_a_bus_that_is_dead_for_a_minute(board, wiring):
    with keypad(board, wiring) as (lcd, keys):
        board.press(1)
        board.agent.sleep(100)
        board.knob("gpio/writes", 0)
        kill(board, True)
        board.agent.sleep(60000)
        assert keys.presses() == [(2, 1), (2, 0)] and len(board.logged(BUS_FAILED)) == 1
        assert board.count("gpio/writes") <= 2 * 14
        assert len(board.logged("SPI transfer failed")) <= 14
        kill(board, False)
        board.agent.sleep(LONGEST_WAIT_MS + 100)
        assert keys.presses() == [(2, 1)]
        board.press()
        board.agent.sleep(400)


@every_key_wiring
@pytest.mark.parametrize("ms, presses", [(100, [(2, 1), (2, 0)]), (1000, []), (60000, [])])
def test_a_key_that_was_tapped_while_the_bus_was_dead(board, wiring, ms, presses):
    """The chip keeps it, however old it gets."""
    with keypad(board, wiring) as (lcd, keys):
        kill(board, True)
        board.press(1)
        board.agent.sleep(50)
        board.press()
        board.agent.sleep(ms)
        kill(board, False)
        board.agent.sleep(min(ms, LONGEST_WAIT_MS) + 400)
        assert keys.presses() == presses
        tap(board, 2)
        assert keys.presses() == [(3, 1), (3, 0)]


def test_keys_that_cannot_be_read_while_frames_go_out(board):
    """A try has gone well only if the keys have been read too."""
    with keypad(board, ON_SPI) as (lcd, keys):
        board.knob("spi/reads_fail", 1)
        board.press(1)
        board.agent.sleep(60000)
        lcd.light([5])
        board.knob("spi/reads_fail", 0)
        assert lcd.chip.lit == {5} and len(board.logged(BUS_FAILED)) == 1
        assert len(board.logged("SPI transfer failed")) <= 15
        board.agent.sleep(LONGEST_WAIT_MS + 100)
        assert keys.presses() == [(2, 1)]
        board.press()
        board.agent.sleep(400)


def test_a_callers_success_ends_the_wait(board):
    lcd = start(board, USERS["icon"], ON_SPI)
    kill(board, True)
    USERS["icon"].act(lcd, 0)
    board.agent.sleep(15000)
    kill(board, False)
    fd = board.agent.open(lcd.dev, os.O_WRONLY)
    board.agent.write(fd, b"\1", 1)
    board.agent.close(fd)
    board.agent.sleep(10)
    USERS["icon"].act(lcd, 1)
    board.agent.sleep(10)
    assert lcd.chip.lit == {9, 30}
    forgive_torn_frames(lcd)
