# SPDX-License-Identifier: GPL-2.0-only
"""Text and icons, on a glass of four 7-segment cells."""

import errno

import pytest

from rig.board import d_numbers
from rig.kernels import ARM, UML, UMLS
from rig.wiring import ON_GPIO, ON_SPI, Wiring

from .helpers import BUS_FAILED, SPI_ERRORS, every_kernel, fails, history, suspend
from .nodes import children, digit, led

pytestmark = every_kernel

# The second cell straddles two frames, which meet between D108 and D109.
FIRSTS = [11, 105, 121, 131]
DOT, COLON, STAR, TICK = 19, 119, 300, 301
SHAPES = {" ": "", "-": "g", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg",
          "6": "acdefg", "7": "abc", "8": "abcdefg", ".": "e"}
MARKS = {0: f"dot = <{DOT}>;", 1: f"colon = <{COLON}>;"}
GLASS = (children("digits", [digit(10 * n, range(FIRSTS[n], FIRSTS[n] + 7), MARKS.get(n, ""))
                             for n in (2, 0, 3, 1)]) +
         children("leds", [led(STAR, 'label = "star";'), led(TICK)]))


def strokes(text):
    return {first + "abcdefg".index(stroke) for first, character in zip(FIRSTS, text)
            for stroke in SHAPES[character]}


def windows(lcd, count, step_ms):
    seen = []
    for _ in range(count):
        seen.append(lcd.chip.lit)
        lcd.agent.sleep(step_ms)
    return seen


@pytest.fixture
def lcd(board):
    return board.add("lc75847", GLASS)


@pytest.mark.kernels(*UMLS, ARM)
@pytest.mark.parametrize("message, cells, marks", [
    (b"1234", "1234", []), (b"12\n", "12", []), (b"1234\r\n", "1234", []), (b"\n", "", []),
    (b"1.2:34\n", "1234", [DOT, COLON]), (b"1.23", "123", [DOT]), ("1é€2".encode(), "1  2", []),
    (b"1\t2\x7f", "1 2", []), (b"+5", " 5", []), (b"1:2:34", "1234", [])])
def test_messages(lcd, message, cells, marks):
    lcd.set("message", "8.8:88")
    lcd.set("message", message)
    assert lcd.chip.lit == strokes(cells) | set(marks)
    assert lcd.agent.get_bytes(f"{lcd.sysfs}/message") == message.rstrip(b"\r\n") + b"\n"


def test_defaults(lcd):
    assert (lcd.get("message"), lcd.get("num_chars"), lcd.get("scroll_step_ms")) == ("", "4", "500")
    lcd.set("message", "1234")
    lcd.board.take_edges()
    lcd.agent.sleep(2000)
    assert lcd.board.take_edges() == []


def test_the_longest_message_reads_back(lcd):
    lcd.set("message", "1" * 4093)
    assert lcd.get("message") == "1" * 4093


def test_a_long_message_scrolls_round(lcd):
    lcd.set("message", "123456")
    lcd.agent.sleep(250)
    assert windows(lcd, 8, 510) == [strokes(text) for text in (
        "1234", "2345", "3456", "4561", "5612", "6123", "1234", "2345")]


def test_a_step_of_0_stops_and_a_new_message_starts_over(lcd):
    lcd.set("scroll_step_ms", 100)
    lcd.set("message", "1 2 3 4 ")
    lcd.agent.sleep(150)
    lcd.set("scroll_step_ms", 0)
    assert windows(lcd, 3, 500) == [strokes(" 2 3")] * 3
    lcd.set("scroll_step_ms", 100)
    lcd.agent.sleep(150)
    assert lcd.chip.lit == strokes("2 3 ")
    lcd.set("message", "87654")
    assert windows(lcd, 2, 90) == [strokes("8765")] * 2
    lcd.set("message", "1")
    assert windows(lcd, 3, 500) == [strokes("1")] * 3


@pytest.mark.parametrize("attribute", ["blank", "power_save"])
def test_scrolling_pauses_in_the_dark(lcd, attribute):
    lcd.set("message", "123456")
    lcd.agent.sleep(600)
    lcd.set(attribute, 1)
    lcd.board.take_edges()
    lcd.agent.sleep(5000)
    assert lcd.board.take_edges() == []
    lcd.set(attribute, 0)
    assert windows(lcd, 2, 600) == [strokes("2345"), strokes("3456")]


def test_suspend_in_mid_scroll(lcd):
    lcd.set("message", "123456")
    lcd.agent.sleep(600)
    seen = history(lcd, lambda chip: chip.memory.d_bits)
    suspend(lcd.board)
    assert lcd.chip.lit == strokes("2345")
    assert seen == [strokes("2345")] * 8
    lcd.agent.sleep(600)
    assert lcd.chip.lit == strokes("3456")


def test_the_maps(lcd):
    seg7 = bytearray(lcd.agent.get_bytes(f"{lcd.sysfs}/map_seg7"))
    seg14 = bytearray(lcd.agent.get_bytes(f"{lcd.sysfs}/map_seg14"))
    assert (len(seg7), seg7[ord("1")]) == (128, 0b110)
    assert (len(seg14), seg14[2 * ord("T"):][:2]) == (256, b"\x12\x01")
    seg7[ord("x")] = 0b11000001
    lcd.set("map_seg7", bytes(seg7))
    lcd.set("message", "x")
    assert lcd.chip.lit == {11, 17}


def test_the_14_segment_map(board):
    lcd = board.add("lc75847", children("digits", [digit(0, range(1, 15))]))
    lcd.set("map_seg14", bytes(2 * ord("x")) + b"\xe0\x01" + bytes(254 - 2 * ord("x")))
    lcd.set("message", "x")
    assert lcd.chip.lit == {1, 14}


def test_text_icons_and_writes_share_the_picture(lcd):
    lcd.light([1, 11, TICK])
    lcd.set_icon("star", 1)
    lcd.set("message", "1")
    assert lcd.chip.lit == d_numbers(lcd.read()) == {1, STAR, TICK} | strokes("1")
    assert lcd.agent.get(f"{lcd.icon('D301')}/brightness") == "1"
    lcd.set_icon("D301", 0)
    assert lcd.chip.lit == {1, STAR} | strokes("1")
    assert lcd.agent.get(f"{lcd.icon('D301')}/brightness") == "0"


def test_a_blinking_colon_costs_one_frame(board):
    body = GLASS.replace(MARKS[1], "").replace(
        "led@", led(COLON, 'linux,default-trigger = "timer";') + "led@", 1)
    lcd = board.add("lc75847", body)
    lcd.set("message", "1234")
    board.until(lambda: COLON in lcd.chip.lit)
    seen = history(lcd, lambda chip: chip.lit)
    board.agent.sleep(3100)
    board.sync()
    assert len(seen) == 6
    assert all(a ^ b == {COLON} and a - {COLON} == strokes("1234") for a, b in zip(seen, seen[1:]))


def test_an_icon_that_starts_lit_is_in_the_first_picture(board):
    lcd = board.add("lc75847", children("leds", [
        led(1, 'default-state = "on"; function = "status"; color = <1>;'),
        led(2, 'default-state = "keep";')]))
    assert (lcd.chip.lit, len(lcd.take_transfers())) == ({1}, 4)
    assert board.agent.get(f"{lcd.icon('red:status')}/brightness") == "1"


def test_two_displays_have_icons_of_their_own(board):
    first, second = (board.add("lc75847", GLASS, wiring) for wiring in (ON_GPIO, Wiring.at(32)))
    second.set_icon("star", 1)
    assert (first.chip.lit, second.chip.lit) == (set(), {STAR})


def test_an_icon_reads_back_what_was_just_written(lcd):
    """The writer is a real-time task, so the LED core's work item cannot run in between."""
    for brightness in "101":
        assert brightness == lcd.agent.run(
            "chrt", "-f", "1", "sh", "-c", 'echo $1 >$0; read now <$0; echo $now',
            f"{lcd.icon('star')}/brightness", brightness)
        assert lcd.chip.lit == ({STAR} if brightness == "1" else set())


@pytest.mark.kernels(UML)
def test_an_icon_takes_no_trigger_while_it_is_removed(board):
    """The writer gets the processor whenever the removal waits. A timer left over is a fault.

    The writer must end by itself, since the guest's clock hardly moves while it is busy.
    """
    for _ in range(3):
        lcd = board.add("lc75847", children("leds", [led(1)]), Wiring(inh=None))
        board.agent.run("sh", "-c", """
            (n=0; while [ $((n += 1)) -lt 500 ] && echo timer >$0; do :; done) 2>/dev/null &
            echo lcd >/sys/bus/platform/drivers/lc758xx/unbind; wait""",
                        f"{lcd.icon('D1')}/trigger")
        board.agent.sleep(1100)
        assert not lcd.exists
        board.reset()


def test_text_on_a_failing_bus(board):
    board.allow(*SPI_ERRORS)
    lcd = board.add("lc75847", GLASS, ON_SPI)
    lcd.set("message", "123456")
    board.knob("fail_nth", 1)
    with fails(errno.EIO):
        lcd.set("message", "8")
    assert lcd.get("message") == "123456"
    board.agent.sleep(50)
    board.knob("fail_nth", 1)
    board.agent.sleep(1100)
    assert len(board.logged(BUS_FAILED)) == 2
    assert lcd.chip.lit == strokes("2345")
