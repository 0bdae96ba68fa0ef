# SPDX-License-Identifier: GPL-2.0-only
"""What a reader sees of a message, on real glasses and on random ones."""

import errno
import random
import re
import time
from decimal import Decimal

import pytest

from rig.kernels import LEAN, UML

from .. import glasses
from ..glasses import STROKES, font, reads_as, shapes, strokes
from .helpers import ctl, fails
from .nodes import add_faceplate, children, digit

pytestmark = pytest.mark.kernels(UML)


# One character for each cell, with its marks behind it. _ is a blank cell.
CASES = [
    ("toyota", "", "FM107.9", "FM107.9_"), ("toyota", "", "FM 107.9", "FM107.9_"),
    ("toyota", "", "AM 1050", "AM_1050"), ("toyota", "", "5555555", "5555555"),
    ("watermark", "", "7T", "7T______"), ("watermark", "", "afhjkmny", "AFHJKMNY"),
    ("honda", "clock", "12:34", "12:34"), ("honda", "clock", "9:05", "_9:05"),
    ("honda", "clock", "09:05", "_9:05"), ("honda", "clock", "23:59", "ERANGE"),
    ("split-strokes", "clock", "09:05", "_9:05"), ("split-strokes", "clock", "23:59", "23:59"),
    ("split-strokes", "", "8", "8"), ("kenwood", "", "25°C", "25°C____"),
    ("kenwood", "", "Küche", "Kuche___"), ("kenwood", "", "Don’t", "Don't___"),
    ("kenwood", "", "КИНО", "KINO____")]


@pytest.mark.parametrize("glass, field, message, shown", CASES, ids=range(len(CASES)))
def test_messages_on_real_glasses(board, glass, field, message, shown):
    lcd, parts = add_faceplate(board, glass)
    attribute = f"digits-{field}/" * bool(field) + "message"
    lcd.set(attribute, "11:11" if field else "8")
    before = lcd.chip.lit
    if shown == "ERANGE":
        with fails(errno.ERANGE):
            lcd.set(attribute, message)
        assert (lcd.chip.lit, lcd.get(attribute)) == (before, "11:11")
        return

    if message.replace("°", "").isascii():
        lcd.set(attribute, message)
    else:
        ctl(board, "text", message)
    board.agent.sleep(700)
    seen = glasses.cells(parts, field, lcd.chip.lit)
    assert reads_as(seen, shown.replace("Y", "y")), seen    # Y needs l without i
    assert {parts[d][0] for d in lcd.chip.lit} == {field}
    if message == "5555555":
        assert len(set(seen)) == 1
    if message == "afhjkmny":
        assert [shape for shape, _ in seen[:7]] == [font(14)[capital] for capital in shown[:7]]
    if message == "7T":
        assert seen[0][0] == strokes("a+b+c")
    if message == "8":
        assert len(lcd.chip.lit) == 12


def test_a_sign_cell(board):
    lcd = board.add("lc75847", children("digits", [
        digit(0, [0] * 6 + [1]), digit(1, range(11, 18)), digit(2, range(21, 28))]))
    twenty_three = {11, 12, 14, 15, 17, 21, 22, 23, 24, 27}
    for message, lit in (("23", twenty_three), ("-23", twenty_three | {1}), ("+23", twenty_three)):
        lcd.set("message", message)
        assert lcd.chip.lit == lit
    with fails(errno.ERANGE):
        lcd.set("message", "123")


def random_field(rng, name, free):
    """Its node, and its parts as a glass file would have them."""
    parts, nodes = {}, []
    for n in range(1, rng.randint(2, 7) + 1):
        names = rng.choice([list("abcdefg"), STROKES])
        bits = {}
        for stroke in names:
            if bits and rng.random() < 0.06:
                bits[stroke] = [rng.choice(list(bits.values()))[0]]
            elif rng.random() > (0.04 if stroke < "h" else 0.2) or not bits:
                bits[stroke] = [next(free) for _ in range(1 + (rng.random() < 0.1))]
        for d in sum(bits.values(), []):
            parts[d] = name, f"digit{n}", strokes("+".join(s for s in bits if d in bits[s]))
        first, second = ([[*bits.get(s, []), 0, 0][i] for s in names] for i in range(2))
        more = f"more-segments = <{' '.join(map(str, second))}>;"
        for mark in (mark for mark in ("dot", "colon") if rng.random() < 0.3):
            parts[d := next(free)] = name, f"{mark}-after-digit{n}", None
            more += f"{mark} = <{d}>;"
        nodes.append(digit(n, first, more))
    return children(f"digits-{name}", nodes), parts


def read_number(seen):
    """A blank cell between two digits is kept, and so spoils the number."""
    text = "".join((next(c for c in "_0123456789-." if shape in shapes(c))) + marks
                   for shape, marks in seen).strip("_")
    return Decimal(re.sub("^-_+", "-", text))


@pytest.mark.soak
def test_random_glasses(board, effort):
    shown = refused = 0
    for seed in range(effort(25, 1000)):
        rng = random.Random(seed)
        free = iter(rng.sample(range(1, 421), 420))
        fields = {name: random_field(rng, name, free) for name in "abc"}
        lcd = board.add("lc75847", "".join(node for node, _ in fields.values()))
        for _ in range(60):
            name = rng.choice("abc")
            parts, before = fields[name][1], lcd.chip.lit
            room = len(glasses.cells(parts, name, ()))
            value = rng.uniform(-1, 1) * 10 ** rng.randrange(4)
            number = f"{value:0{rng.randrange(4)}.{rng.randrange(3)}f}"
            is_number = len(number) <= room and rng.random() < 0.6
            message = number if is_number else "".join(rng.choices(
                [*sorted(set(font(14)) - {"_"}), *"0123456789 .:°"], k=rng.randint(1, room + 2)))
            lcd.set(f"digits-{name}/scroll_step_ms", 0)
            lcd.set(f"digits-{name}/message", "")
            lcd.set(f"digits-{name}/align", rng.choice(["left", "right"]))
            try:
                lcd.set(f"digits-{name}/message", message)
            except OSError as error:
                assert error.errno == errno.ERANGE and re.search(r"\d", message)
                assert not lcd.chip.lit & set(parts)
                refused += is_number
                continue

            lit = lcd.chip.lit
            seen = glasses.cells(parts, name, lit)
            assert lit - set(parts) == before - set(parts)
            rest = iter(message * 2)
            assert all(any(shape in shapes(character) for character in rest)
                       for shape, _ in seen if shape), (seed, message)
            for d, (_, cell, what) in parts.items():
                assert not what or (d in lit) == bool(what & seen[int(cell[5:]) - 1][0])
            if is_number:
                assert read_number(seen) == Decimal(message), (seed, message)
                shown += 1
        board.reset()
    print(f"{shown} numbers were shown, and {refused} refused")
    assert shown > refused > 0


@pytest.mark.kernels(LEAN)
@pytest.mark.parametrize("piece", [".", ". ", ":", "1", " ", "- ", "0"])
def test_placing_takes_linear_time(board, piece):
    """The guest's clock does not count computing, so this is the host's."""
    lcd = board.add("lc75878", children("digits", [
        digit(n, range(9 * n + 1, 9 * n + 8), f"dot = <{9 * n + 8}>; colon = <{9 * n + 9}>;")
        for n in range(64)]))

    def seconds(length):
        times = []
        for _ in range(9):
            lcd.set("message", "")
            start = time.perf_counter()
            lcd.set("message", (piece * length)[:length])
            times.append(time.perf_counter() - start)
        return min(times)

    assert seconds(4092) < 2 * 4 * seconds(1023)
