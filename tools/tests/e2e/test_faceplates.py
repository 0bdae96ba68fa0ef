# SPDX-License-Identifier: GPL-2.0-only
"""Real faceplates: the example overlays, and the capture of a Toyota head unit."""

import re

import pytest

from rig.wiring import ON_GPIO, ON_SPI, ON_SPI_CS

from .. import glasses
from ..data import data_lines, glass_rows, shared
from .helpers import EV_MSC, Keys
from .nodes import add_example, example

TOYOTA = "toyota-86120-08010"


def capture():
    rows = [line.split() for line in data_lines("field/capture-lc75853-camry-frames.txt")]
    return [(float(row[0]), bytes.fromhex("".join([row[2], *row[4:]]))) for row in rows]


def send(lcd, change):
    """The bytes on the pins for a change, as the head unit sends it: with every frame."""
    lcd.set("full_updates", 1)
    lcd.take_transfers()
    change()
    return [transfer.hex() for transfer in lcd.take_transfers()[-3:]]


def test_every_state_of_the_capture(board):
    frames = [frame for _, frame in capture() if frame[0] == 0x42]
    states = sorted({tuple(frames[n:n + 3]) for n in range(0, len(frames), 3)})
    assert len(states) >= 5
    lcd = board.add("lc75853")
    for state in states:
        words = [int.from_bytes(frame[1:], "little") for frame in state]
        picture = sum((word & (1 << 42) - 1) << 42 * n for n, word in enumerate(words))
        lcd.write(b"\xff" * 16)
        lcd.set("power_save", words[0] >> 46 & 1)
        lcd.set("blank", words[0] >> 52 & 1)
        assert send(lcd, lambda: lcd.write(picture.to_bytes(16, "little"))) == [
            frame.hex(" ") for frame in state]


def test_the_key_reads_of_the_capture(board):
    """Each read's keys are down for 17 ms before it and, if the next is near, until that."""
    reads = [(time * 1000, int.from_bytes(frame[1:], "little"))
             for time, frame in capture() if frame[0] == 0x43]
    assert len(reads) == 8
    board.plug_keys(ON_GPIO)
    keys = Keys(add_example(board, TOYOTA, "lc75853"))
    for (ms, mask), (next_ms, _) in zip(reads, reads[1:] + [(reads[-1][0] + 500, 0)]):
        board.knob("keys/pressed", mask)
        board.agent.sleep(17)
        if next_ms - ms > 100:
            board.press()
        board.agent.sleep(next_ms - ms - 17)
    events = keys.events()
    board.agent.close(keys.fd)
    assert [value for kind, _, value in events if kind == EV_MSC] == [25, 25, 20, 20]
    assert [event[1:] for event in events[1::2]] == [(116, 1), (116, 0), (0x175, 1), (0x175, 0)]


FM_1 = ["FM", "band-number-part2", "band-number-part3"]


@pytest.mark.parametrize("shown, message, icons", [
    ("FM 1 CH 1 87.9", "   87.9", [*FM_1, "CH", "ch-b", "ch-c"]), ("BAS 0", "BAS 0", []),
    ("BAS 1", "BAS 1", []), ("FM 1 88.1", "   88.1", FM_1), ("FM 1 88.3", "   88.3", FM_1)])
def test_the_text_vectors(board, shown, message, icons):
    vectors = shared("field/vectors-lc75853-camry.txt").read_text()
    expected = re.findall("frame: (.*)", vectors.split(f"shown: {shown}\n")[1])[:3]
    board.plug_keys(ON_GPIO)
    lcd = add_example(board, TOYOTA, "lc75853")

    def show():
        for icon in icons:
            lcd.set_icon(icon, 1)
        lcd.set("message", message)

    assert send(lcd, show) == expected


# What the kernel's maps give, or the 7-segment shape where that glass lacks a stroke.
@pytest.mark.parametrize("overlay, chip, glass, message, cells", [
    (TOYOTA, "lc75853", "lc75853-camry", "7777777", ["a b c"] * 7),
    ("kenwood-kdc-5060r", "lc75883", "lc75883-kenwood-14seg", "7XT-8888",
     ["a j l", "h j k m", "a i l", "g1 g2", *["a b c d e f g1 g2"] * 4]),
    ("h-buster-hbd-2300mp", "lc75823", "lc75823-8x13seg", "7XT-8888",
     ["a b c", "h j k m", "a i+l", "g1 g2", *["a b c d e f g1 g2"] * 4])])
def test_the_overlays_fit_their_glasses(board, overlay, chip, glass, message, cells):
    rows = glass_rows(glass)
    board.plug_keys(ON_GPIO)
    lcd = add_example(board, overlay, chip)
    lcd.set("message", message)
    assert lcd.chip.lit == {d for d, element, segment in rows if element.startswith("digit")
                            and segment in cells[int(element[5:]) - 1].split()}

    lcd.set("message", "")
    icons = [(d, name) for d, element, name in rows if element == "icon"
             and not re.match("(dot|colon)-after-digit", name)]
    for d, name in icons:
        lcd.set_icon(name, 1)
        assert d in lcd.chip.lit, name
    assert len(lcd.chip.lit) == len(icons)


@pytest.mark.parametrize("overlay, chip, wiring", [
    ("lc75847-gpio", "lc75847", ON_GPIO), ("lc75847-spi", "lc75847", ON_SPI),
    ("lc75847-spi-mainline", "lc75847", ON_SPI),
    ("lc75878-spi-cs", "lc75878", ON_SPI_CS), ("kenwood-kdc-5060r", "lc75883", ON_GPIO),
    ("h-buster-hbd-2300mp", "lc75823", ON_GPIO), (TOYOTA, "lc75853", ON_GPIO),
    ("honda-accord", "lc75883", ON_GPIO)])
def test_the_overlays_boot(boot, overlay, chip, wiring):
    board = boot(example(overlay))
    board.plug_keys(wiring)
    lcd = board.watch(chip, wiring)
    board.insmod()
    lcd.light([20, 100])
    assert lcd.chip.lit == {20, 100}


@pytest.mark.parametrize("overlay, glass, field", [
    (f"{TOYOTA}-fields", "toyota", "channel"), ("kenwood-kdc-5060r-fields", "kenwood", "small"),
    ("h-buster-hbd-2300mp-fields", "h-buster", "small"), ("honda-accord", "honda", "clock")])
def test_the_second_fields(board, overlay, glass, field):
    chip, _, parts = glasses.example(glass)
    board.plug_keys(ON_GPIO)
    lcd = add_example(board, overlay, chip)
    for message, strokes in (("2", "a+b+d+e+g"), ("4", "b+c+f+g"), ("5", "a+c+d+f+g")):
        lcd.set(f"digits-{field}/message", message)
        shown = [cell for cell, _ in glasses.cells(parts, field, lcd.chip.lit) if cell]
        assert shown == [glasses.strokes(strokes)]
        assert {parts[d][0] for d in lcd.chip.lit} == {field}
    assert {name.partition(":")[2] for name in board.agent.list("/sys/class/leds")} == {
        name for _, name, what in parts.values() if not what and not re.match("(dot|colon)-", name)}
