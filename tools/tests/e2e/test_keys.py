# SPDX-License-Identifier: GPL-2.0-only
import errno
import re
import signal
import struct
from dataclasses import replace

import pytest

from model.tables import KEY_CHIPS
from rig.board import KEYS_PRESENT, KEYS_STUCK_LOW
from rig.wiring import EXPANDER, ON_GPIO, ON_SPI, ON_SPI_CS, gpio

from .helpers import (BUS_FAILED, EV_KEY, EV_MSC, SPI_ERRORS, Keys, every_kernel, fails,
                      finish_load, history, load, one_kernel, suspend)

pytestmark = every_kernel

MSC_SCAN = 4
POLLED = replace(ON_GPIO, do=EXPANDER + 9)
WIRINGS = {"irq": ON_GPIO, "polled": POLLED, "fast": replace(ON_GPIO, hz=3125000),
           "spi0": replace(ON_SPI, hz=3125000), "spi3": replace(ON_SPI, spi_mode=3),
           "spi-cs": replace(ON_SPI_CS, hz=3125000)}
every_wiring = pytest.mark.parametrize("wiring", WIRINGS.values(), ids=WIRINGS)
irq_and_polled = pytest.mark.parametrize("wiring", [ON_GPIO, POLLED], ids=["irq", "polled"])

# KDn has the code 100 + n, but KD29 has none.
CODES = f"linux,keycodes = <{' '.join(str(100 + n) for n in range(1, 29))} 0 130>;"


@pytest.fixture
def add(board):
    opened = []

    def add(wiring=ON_GPIO, body="", chip="lc75853", inverted=False):
        board.plug_keys(wiring)
        board.knob("keys/inverted", int(inverted))
        lcd = board.add(chip, f"do-gpios = {gpio(wiring.do, inverted)}; {CODES} {body}", wiring)
        opened.append(Keys(lcd))
        return lcd, opened[-1]

    yield add
    for keys in opened:
        board.agent.close(keys.fd)


def tap(board, *keys, ms=60):
    board.press(*keys)
    board.agent.sleep(ms)
    board.press()
    board.agent.sleep(150)


def reads(lcd):
    return [transfer for transfer in lcd.take_transfers() if transfer.address == 0x43]


def interrupts(board):
    return int(re.search(r": +(\d+) .*lc758xx", board.agent.get("/proc/interrupts"))[1])


@every_wiring
def test_every_key(board, add, wiring):
    _, keys = add(wiring)
    for kd in range(1, 31):
        tap(board, kd)
        expected = [(EV_MSC, MSC_SCAN, kd), (EV_KEY, 100 + kd, 1),
                    (EV_MSC, MSC_SCAN, kd), (EV_KEY, 100 + kd, 0)]
        assert keys.events() == (expected[::2] if kd == 29 else expected)


@every_wiring
def test_do_behind_an_inverter(board, add, wiring):
    _, keys = add(wiring, inverted=True)
    for kd in (1, 30):
        tap(board, kd)
        assert keys.presses() == [(100 + kd, 1), (100 + kd, 0)]


def test_do_gpios_on_misos_own_pin_gets_one_line(board, add):
    _, keys = add(replace(ON_SPI, do=9))
    tap(board, 1, ms=600)
    assert keys.events() == []
    assert len(board.logged("no key came in on MISO; wire DO both to MISO and to another")) == 1


@pytest.mark.parametrize("chip", KEY_CHIPS)
@pytest.mark.parametrize("lines", [4, 5, 6])
def test_scan_lines_and_sleep(board, add, chip, lines):
    lcd, keys = add(body=f"onnn,key-scan-lines = <{lines}>;", chip=chip)
    lcd.set("power_save", 1)
    assert (lcd.memory.scan_lines, lcd.memory.field("S")) == (lines, "11")
    tap(board, 30)
    assert keys.presses() == [(130, 1), (130, 0)]


def test_the_lc75808_scans_every_line_in_its_sleep_too(board, add):
    lcd, keys = add(chip="lc75808")
    lcd.set("power_save", 1)
    assert (lcd.memory.field("KC", 1, 6), lcd.memory.flag("SP")) == ("111111", True)
    tap(board, 30)
    assert keys.presses() == [(130, 1), (130, 0)]


@irq_and_polled
def test_several_keys_at_once(board, add, wiring):
    _, keys = add(wiring)
    for down, changes in (((1, 7), [(101, 1), (107, 1)]), ((1, 7, 30), [(130, 1)]),
                          ((7,), [(101, 0), (130, 0)]), ((), [(107, 0)])):
        board.press(*down)
        board.agent.sleep(150)
        assert keys.presses() == changes


@pytest.mark.parametrize("body, certain_ms", [("", 32), ("onnn,oscillator-hz = <20000>;", 80)])
def test_a_release_waits_until_it_is_certain(board, add, body, certain_ms):
    lcd, keys = add(body=body)
    board.press(5)
    board.agent.sleep(200)
    assert keys.presses() == [(105, 1)]
    board.press()
    for _ in range(500):
        board.agent.sleep(1)
        if events := keys.presses():
            break
    assert events == [(105, 0)]
    assert certain_ms <= (board.count("now") - reads(lcd)[-1].end) / 1e6 <= 1.5 * certain_ms + 50


@every_wiring
@one_kernel
def test_a_busy_display_loses_no_press_and_fakes_no_release(board, add, wiring):
    lcd, keys = add(wiring)
    board.knob("spi/sleeps", 1)
    board.knob("keys/early_looks", 0)
    writer = load(board, 10**9, f"picture:{lcd.dev}")
    board.press(3)
    board.agent.sleep(150)
    assert keys.presses() == [(103, 1)]
    board.press()
    board.agent.sleep(100)
    assert keys.presses() == [(103, 0)]
    tap(board, 4, ms=17)
    assert keys.presses() == [(104, 1), (104, 0)]
    assert finish_load(board, writer, signal=signal.SIGTERM)[0] > 100
    # An SPI controller samples MISO all the time.
    assert wiring.spi or board.count("keys/early_looks") == 0


@pytest.mark.parametrize("wiring", [ON_GPIO, POLLED, ON_SPI], ids=["irq", "polled", "spi"])
def test_a_stuck_line_is_quiet_and_recovers(board, add, wiring):
    lcd, keys = add(wiring)
    board.press(2)
    board.agent.sleep(50)
    board.knob("keys/plug", KEYS_STUCK_LOW)
    board.agent.sleep(50)
    assert keys.presses() == [(102, 1), (102, 0)]

    lcd.take_transfers()
    before = interrupts(board) if wiring == ON_GPIO else 0
    board.agent.sleep(10000)
    assert keys.events() == []
    assert 1 <= len(reads(lcd)) <= 40
    assert wiring != ON_GPIO or interrupts(board) == before

    board.knob("keys/plug", KEYS_PRESENT)
    tap(board, 6)
    board.agent.sleep(300)
    assert keys.presses() == [(106, 1), (106, 0)]


def test_all_keys_at_once_are_a_pull_up(board, add):
    _, keys = add()
    tap(board, *range(1, 31))
    assert keys.events() == []


def test_an_idle_scanner_with_an_interrupt_is_left_alone(board, add):
    add()
    tap(board, 1)
    board.take_edges()
    before = interrupts(board)
    board.agent.sleep(5000)
    assert (board.take_edges(), interrupts(board)) == ([], before)


def test_a_failed_read_is_tried_again(board, add):
    board.allow(*SPI_ERRORS)
    _, keys = add(ON_SPI)
    board.knob("fail_nth", 1)
    tap(board, 8, ms=17)
    assert len(board.logged(BUS_FAILED)) == 1
    assert keys.presses() == [(108, 1), (108, 0)]


def test_a_key_can_be_mapped_while_running(board, add):
    _, keys = add()
    board.agent.ioctl(keys.fd, 0x40084504, struct.pack("2I", 29, 57))     # EVIOCSKEYCODE
    tap(board, 29)
    assert keys.presses() == [(57, 1), (57, 0)]


def test_autorepeat(board, add):
    _, keys = add(body="autorepeat;")
    tap(board, 1, ms=500)
    assert (101, 2) in keys.presses()


def test_evtest_shows_an_unmapped_key(board, add):
    _, keys = add()
    evtest = board.agent.spawn("evtest", keys.dev)
    board.agent.sleep(100)
    tap(board, 29)
    assert "(MSC_SCAN), value 1d" in board.agent.wait(evtest, signal.SIGINT)[1]


@pytest.mark.parametrize("wiring", [ON_GPIO, ON_SPI], ids=["gpio", "spi"])
def test_a_key_wakes_the_system(board, add, wiring):
    lcd, keys = add(wiring, "wakeup-source;")
    lcd.set("refresh_ms", 100)
    asleep = history(lcd, lambda chip: chip.memory.power_save)
    start = board.count("now")
    board.knob("keys/delay_ms", 3000)
    board.press(25)
    suspend(board, "none")
    assert 3000 < (board.count("now") - start) / 1e6 < 3200
    board.sync()
    assert asleep == [True] * 3 + [False] * 3
    board.press()
    board.agent.sleep(150)
    assert keys.presses() == [(125, 1), (125, 0)]
    assert not lcd.memory.power_save


def test_a_key_ends_a_suspend_that_is_being_entered(board, add):
    add(body="wakeup-source;")
    board.agent.put("/sys/power/wakeup_count", board.agent.get("/sys/power/wakeup_count"))
    tap(board, 25)
    board.allow("Freezing", "PM: ")
    with fails(errno.EBUSY):
        suspend(board)


def test_a_key_that_was_tapped_during_a_suspend_and_woke_nothing_is_dropped(board, add):
    _, keys = add()
    board.knob("keys/delay_ms", 1000)
    board.knob("keys/lets_go", 1)
    board.press(9)
    suspend(board)
    board.agent.sleep(200)
    assert any(edge[1:] == (ON_GPIO.do, 0) for edge in board.take_edges()) and not keys.presses()
    tap(board, 8)
    assert keys.presses() == [(108, 1), (108, 0)]


def test_a_key_held_through_a_suspend_is_pressed_again(board, add):
    _, keys = add()
    board.press(9)
    board.agent.sleep(50)
    suspend(board)
    board.agent.sleep(50)
    assert keys.presses() == [(109, 1), (109, 0), (109, 1)]
